package igdp.dsl.input;

import java.util.List;
import java.util.regex.Pattern;

/** The rows at the top and the bottom of a table's data that are unlike the rest: units, totals and footers. */
final class Margins {
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum|summe|gesamt):?");
    private static final Pattern MEAN = Pattern.compile("(?i)(average|mean):?");

    /** These are ordinary keys, unless the other rows start with numbers. */
    private static final Pattern STATISTIC =
            Pattern.compile("(?i)(min(imum)?|max(imum)?|avg|median|std(ev)?|count|mittel(wert)?)[.:]?");

    private static final int SAMPLE_ROWS = 6;

    private final List<Row> rows;
    private final boolean stamped;
    private final boolean numbered;

    /** The first row of the body, and the one after its last. */
    private final int from;

    private final int to;

    Margins(List<Row> rows) {
        this.rows = rows;
        List<Row> sample = rows.subList(0, Math.min(rows.size(), SAMPLE_ROWS));
        stamped = sample.stream().anyMatch(row -> row.isStamp(0));
        numbered = !stamped && sample.stream().anyMatch(row -> row.isNumber(0));
        int first = 0;
        while (first < rows.size() && isForeign(rows.get(first))) {
            first++;
        }
        int end = rows.size();
        while (end > first && isForeign(rows.get(end - 1))) {
            end--;
        }
        from = first == rows.size() ? 0 : first;
        to = end;
    }

    private boolean isForeign(Row row) {
        return stamped ? !row.isStamp(0) : numbered ? !row.isNumber(0) : !row.hasNumber() || isSummary(row);
    }

    /** Whether a row of the margins has numbers that would pass for data. */
    private boolean isSummary(Row row) {
        return row.hasNumber()
                && (stamped
                        || TOTAL.matcher(row.text(0)).matches()
                        || (MEAN.matcher(row.text(0)).matches() && (numbered || !row.equals(rows.get(0))))
                        || (numbered && STATISTIC.matcher(row.text(0)).matches()));
    }

    /** The rows without a legend: text with no number in it, below a blank row under a time series. */
    List<Row> withoutLegend() {
        boolean legend = stamped
                && to < rows.size()
                && rows.get(to).number() > rows.get(to - 1).number() + 1
                && rows.subList(from, to).stream().anyMatch(Row::hasNumber)
                && rows.subList(to, rows.size()).stream().noneMatch(Row::hasNumber);
        return legend ? rows.subList(0, to) : rows;
    }

    void warnOfSummaries(Cells cells) {
        for (int i = from; stamped && i < to; i++) {
            Row row = rows.get(i);
            String key = row.text(0);
            if (!key.isEmpty()
                    && Character.isLetter(key.charAt(0))
                    && TOTAL.matcher(key).matches()) {
                cells.warn("Row " + row.number() + " of " + cells.file() + " starts with '" + key
                        + "' among the dates, and is read as data. Remove such rows from the file.");
                break;
            }
        }
        if (cells.options().firstRow() == null) {
            warn(cells, rows.subList(0, from), "firstRow", rows.get(from), rows.get(0));
        }
        if (cells.options().lastRow() == null) {
            warn(cells, rows.subList(to, rows.size()), "lastRow", rows.get(to - 1), rows.get(rows.size() - 1));
        }
    }

    private void warn(Cells cells, List<Row> margin, String option, Row without, Row with) {
        margin.stream()
                .filter(this::isSummary)
                .findFirst()
                .ifPresent(row -> cells.warn("Row " + row.number() + " of " + cells.file()
                        + (row.isFilled(0) ? " starts with '" + Cells.brief(row.text(0)) + "'" : " has no date")
                        + ", and is read as data. Give " + option + ": " + without.number()
                        + " to readTable to leave it out, or " + option + ": " + with.number() + " to keep it."));
    }

    /** How to leave out a row of the margins, with a space before it. Empty for any other row. */
    String adviceOn(Row row) {
        if (row.number() < rows.get(from).number()) {
            String holding = row.isStamp(1) ? "an initial state" : row.hasNumber() ? "totals" : "units";
            return " If the row holds " + holding + ", give firstRow: "
                    + rows.get(from).number() + " to readTable.";
        }
        long last = rows.get(to - 1).number();
        return row.number() > last ? " If the row is in a footer, give lastRow: " + last + " to readTable." : "";
    }
}
