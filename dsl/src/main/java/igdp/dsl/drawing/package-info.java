/** Draws figures with JFreeChart, as PNG or SVG. It is the only package that touches Java's graphics. */
@igdp.Internal
package igdp.dsl.drawing;
