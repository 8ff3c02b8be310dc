/** Tables as people save them: the cells of a text file or a workbook, their header, and the numbers in them. */
@igdp.Internal
package igdp.dsl.input;
