package igdp.program;

import java.util.List;

/** Some neighbouring rows: those from {@code first} up to {@code end}. */
public record Slice(Rows rows, int first, int end) {
    public int count() {
        return end - first;
    }

    /** The rows of these slices, one after the other. */
    public static Rows join(List<Slice> slices) {
        int count = slices.stream().mapToInt(Slice::count).sum();
        int entries = slices.stream()
                .mapToInt(s -> s.rows.start[s.end] - s.rows.start[s.first])
                .sum();
        int terms = slices.stream()
                .mapToInt(s -> s.rows.termStart[s.end] - s.rows.termStart[s.first])
                .sum();
        Rows joined = new Rows(
                new int[count + 1],
                new int[entries],
                new double[entries],
                new int[count + 1],
                new Term[terms],
                new double[count],
                new double[count],
                new int[count]);
        int row = 0;
        for (Slice slice : slices) {
            slice.copyTo(joined, row);
            row += slice.count();
        }
        return joined;
    }

    private void copyTo(Rows target, int row) {
        int entry = rows.start[first];
        int term = rows.termStart[first];
        int entryShift = target.start[row] - entry;
        int termShift = target.termStart[row] - term;
        for (int i = 1; i <= count(); i++) {
            target.start[row + i] = rows.start[first + i] + entryShift;
            target.termStart[row + i] = rows.termStart[first + i] + termShift;
        }
        System.arraycopy(rows.column, entry, target.column, entry + entryShift, rows.start[end] - entry);
        System.arraycopy(rows.coefficient, entry, target.coefficient, entry + entryShift, rows.start[end] - entry);
        System.arraycopy(rows.terms, term, target.terms, term + termShift, rows.termStart[end] - term);
        System.arraycopy(rows.lower, first, target.lower, row, count());
        System.arraycopy(rows.upper, first, target.upper, row, count());
        System.arraycopy(rows.guard, first, target.guard, row, count());
    }
}
