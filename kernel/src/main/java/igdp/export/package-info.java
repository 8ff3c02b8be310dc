/** A transcribed model as a file that another solver reads: MPS, LP or CIP. */
package igdp.export;
