package igdp.chain;

import igdp.analysis.Alternatives;
import igdp.expression.Interval;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.RowsBuilder;
import igdp.program.Term;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Some neighbouring stages as a program of their own. It has their rows and columns, and a copy of each other column
 * that those rows read.
 */
public final class Window {
    public final Program program;
    public final List<Alternatives> disjunctions;

    /** The whole program's number for each of this one's columns. */
    public final int[] columns;

    /** Collects a window's rows and objective, and numbers the columns as they come. */
    static final class Builder {
        final RowsBuilder rows = new RowsBuilder();
        final RowsBuilder objective = new RowsBuilder();
        double offset;

        private final Program whole;
        private final Map<Integer, Integer> places = new LinkedHashMap<>();

        Builder(Program whole) {
            this.whole = whole;
        }

        int local(int column) {
            return places.computeIfAbsent(column, any -> places.size());
        }

        private int localGuard(int guard) {
            return guard == Guard.NONE ? guard : Guard.of(local(Guard.column(guard)), guard > 0);
        }

        Term local(Term term, double factor) {
            return new Term(
                    term.template,
                    factor * term.scale,
                    Arrays.stream(term.columns).map(this::local).toArray(),
                    term.data);
        }

        /** Ends a row as one of the whole program's, of which a constant part has been left out. */
        void endAs(int row, double constant) {
            rows.endRow(
                    whole.rows.lower[row] - constant,
                    whole.rows.upper[row] - constant,
                    localGuard(whole.rows.guard[row]));
        }

        /** The window with these disjunctions, in which each column has the range that a function gives. */
        Window build(List<Alternatives> disjunctions, IntFunction<Interval> ranges) {
            List<Alternatives> own = disjunctions.stream()
                    .map(one -> one.renumbered(this::localGuard))
                    .toList();
            int[] columns = places.keySet().stream().mapToInt(Integer::intValue).toArray();
            boolean[] integer = new boolean[columns.length];
            IntStream.range(0, columns.length).forEach(place -> integer[place] = whole.integer[columns[place]]);
            Program program = new Program(
                    Arrays.stream(columns)
                            .mapToDouble(column -> ranges.apply(column).lower())
                            .toArray(),
                    Arrays.stream(columns)
                            .mapToDouble(column -> ranges.apply(column).upper())
                            .toArray(),
                    integer,
                    rows.build(),
                    objective.endRow(0, 0, Guard.NONE).build(),
                    offset);
            return new Window(program, own, columns);
        }
    }

    private Window(Program program, List<Alternatives> disjunctions, int[] columns) {
        this.program = program;
        this.disjunctions = disjunctions;
        this.columns = columns;
    }

    /** This window's part of a point of the whole program. */
    public double[] own(double[] point) {
        return Arrays.stream(columns).mapToDouble(column -> point[column]).toArray();
    }
}
