/** Chooses the charts that suit a result, a comparison or plain data, by the parameters that each value varies with. */
@igdp.Internal
package igdp.dsl.charts;
