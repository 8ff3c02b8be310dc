/** What a picture shows, in the units of its data: charts of lines, boxes and cells. Nothing here draws. */
@igdp.Internal
package igdp.dsl.figure;
