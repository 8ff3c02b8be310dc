/** Results as files: JSON and CSV. */
@igdp.Internal
package igdp.dsl.output;
