package igdp.program;

import igdp.Halt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Builds {@link Rows} one row at a time: add its entries and terms, then end it. */
public final class RowsBuilder {
    private final Ints start = new Ints().add(0);
    private final Ints column = new Ints();
    private final Doubles coefficient = new Doubles();
    private final Ints termStart = new Ints().add(0);
    private final List<Term> terms = new ArrayList<>();
    private final Doubles lower = new Doubles();
    private final Doubles upper = new Doubles();
    private final Ints guard = new Ints();

    /** For each column, the entry that it last had: how a repeat within a row is found without a search. */
    private int[] lastEntry = new int[16];

    public int count() {
        return guard.size();
    }

    public RowsBuilder add(int index, double value) {
        if (index >= lastEntry.length) {
            lastEntry = Arrays.copyOf(lastEntry, Math.max(index + 1, 2 * lastEntry.length));
        }
        int entry = lastEntry[index];
        if (entry >= start.get(count()) && entry < column.size() && column.get(entry) == index) {
            coefficient.set(entry, coefficient.get(entry) + value);
        } else {
            lastEntry[index] = column.size();
            column.add(index);
            coefficient.add(value);
        }
        return this;
    }

    public RowsBuilder add(Term term) {
        if (term.scale != 0) {
            terms.add(term);
        }
        return this;
    }

    /** Adds {@code factor} times the body of another row. */
    public RowsBuilder add(Rows source, int row, double factor) {
        return add(source, row, factor, IntUnaryOperator.identity());
    }

    /** Adds {@code factor} times the body of another row, with its columns renumbered. */
    public RowsBuilder add(Rows source, int row, double factor, IntUnaryOperator renumber) {
        for (int entry = source.start[row]; entry < source.start[row + 1]; entry++) {
            add(renumber.applyAsInt(source.column[entry]), factor * source.coefficient[entry]);
        }
        for (int index = source.termStart[row]; index < source.termStart[row + 1]; index++) {
            Term term = source.terms[index];
            int[] columns = term.columns.clone();
            Arrays.setAll(columns, slot -> renumber.applyAsInt(term.columns[slot]));
            add(new Term(term.template, factor * term.scale, columns, term.data));
        }
        return this;
    }

    /** Adds {@code factor} times the linear part of another row. */
    public RowsBuilder addLinear(Rows source, int row, double factor) {
        for (int entry = source.start[row]; entry < source.start[row + 1]; entry++) {
            add(source.column[entry], factor * source.coefficient[entry]);
        }
        return this;
    }

    public RowsBuilder endRow(double rowLower, double rowUpper, int rowGuard) {
        Halt.check(count());
        int kept = start.get(count());
        for (int entry = kept; entry < column.size(); entry++) {
            if (coefficient.get(entry) != 0) {
                column.set(kept, column.get(entry));
                coefficient.set(kept++, coefficient.get(entry));
            }
        }
        column.truncate(kept);
        coefficient.truncate(kept);
        start.add(kept);
        termStart.add(terms.size());
        lower.add(rowLower + 0.0);
        upper.add(rowUpper + 0.0);
        guard.add(rowGuard);
        return this;
    }

    /** Adds all of {@code source}'s rows as they are. */
    public RowsBuilder addAll(Rows source) {
        for (int row = 0; row < source.count(); row++) {
            add(source, row, 1).endRow(source.lower[row], source.upper[row], source.guard[row]);
        }
        return this;
    }

    public Rows build() {
        return new Rows(
                start.toArray(),
                column.toArray(),
                coefficient.toArray(),
                termStart.toArray(),
                terms.toArray(new Term[0]),
                lower.toArray(),
                upper.toArray(),
                guard.toArray());
    }
}
