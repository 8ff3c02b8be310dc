/** A result, a comparison or a sweep as one HTML page that needs no other file. */
@igdp.Internal
package igdp.dsl.report;
