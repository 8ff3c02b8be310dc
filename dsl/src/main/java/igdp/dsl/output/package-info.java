/** Results and comparisons as text, JSON and CSV. */
@igdp.Internal
package igdp.dsl.output;
