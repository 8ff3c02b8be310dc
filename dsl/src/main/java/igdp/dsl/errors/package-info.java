/** Catches whatever a running script throws, and words it as the line, the cause and a remedy. */
@igdp.Internal
package igdp.dsl.errors;
