/** Spock specifications of models that are written in the igdp language. */
package igdp.spock;
