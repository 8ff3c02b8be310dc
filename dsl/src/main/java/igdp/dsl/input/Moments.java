package igdp.dsl.input;

import java.util.List;

/**
 * When a table's rows are, in the file's order and in seconds since 1970. The arrays must not be written to.
 *
 * @param rows without the empty ones of an hour that the clocks skipped
 * @param ends empty unless every row gives the end of its period too
 */
@SuppressWarnings("ArrayRecordComponent") // A year has tens of thousands, and nothing compares them.
public record Moments(List<Row> rows, long[] stamps, long[] ends) {}
