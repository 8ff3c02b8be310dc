/** The igdp language. A {@code Session} evaluates scripts and holds the model that they build. */
package igdp.dsl;
