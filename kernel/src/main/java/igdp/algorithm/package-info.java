/**
 * The public face of solving: {@link igdp.algorithm.Optimizer} takes a model and {@link igdp.algorithm.Options}, and
 * gives a {@link igdp.algorithm.Result}. The work is done in internal packages.
 */
package igdp.algorithm;
