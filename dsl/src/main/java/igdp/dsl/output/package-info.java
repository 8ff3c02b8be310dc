/** What is written: results and comparisons as text, JSON, CSV and workbooks, and models for other solvers. */
@igdp.Internal
package igdp.dsl.output;
