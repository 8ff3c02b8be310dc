/** What is written: results and comparisons as text, JSON and CSV, and models for other solvers. */
@igdp.Internal
package igdp.dsl.output;
