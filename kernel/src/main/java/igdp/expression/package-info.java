/**
 * Immutable expression graphs, with interval arithmetic and curvature. {@link igdp.expression.Expression},
 * {@link igdp.expression.Relation} and {@link igdp.expression.Functions} are the public face. Every walk is iterative,
 * so a sum of any length is safe.
 */
package igdp.expression;
