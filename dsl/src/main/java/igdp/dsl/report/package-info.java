/** A result or a comparison as one HTML page that needs no other file. */
@igdp.Internal
package igdp.dsl.report;
