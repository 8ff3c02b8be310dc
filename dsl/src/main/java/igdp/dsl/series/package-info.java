/** From a table's dated rows to the steps of a timeline, and to one value for each step. */
@igdp.Internal
package igdp.dsl.series;
