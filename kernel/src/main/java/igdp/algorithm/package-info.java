/**
 * Solving: {@link igdp.algorithm.Optimizer} takes a model and {@link igdp.algorithm.Options} and gives a
 * {@link igdp.algorithm.Result}. Everything that loops over solves lives here, with the rules for what a status may
 * claim.
 */
package igdp.algorithm;
