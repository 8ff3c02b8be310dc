/** Tables as people save them: the cells of a text file or a workbook, their header, numbers and dates. */
@igdp.Internal
package igdp.dsl.input;
