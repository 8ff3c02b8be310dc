package igdp.analysis;

import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Some rows of a program without guards, as a program of their own that shares only fixed columns with the rest. */
public final class Piece {
    public final Program program;

    /** The whole program's number for each of this one's columns, and rows. */
    public final int[] columns;

    public final int[] rows;

    private Piece(Program program, int[] columns, int[] rows) {
        this.program = program;
        this.columns = columns;
        this.rows = rows;
    }

    /** Which free columns are tied together, by rows or by nonlinear terms of the objective. */
    public static Clusters coupling(Program program) {
        Clusters clusters = new Clusters(program.columnCount());
        for (int row = 0; row < program.rows.count(); row++) {
            tie(program, program.rows.columnsOf(row), clusters);
        }
        for (Term term : program.objective.terms) {
            tie(program, term.columns, clusters);
        }
        return clusters;
    }

    private static void tie(Program program, int[] columns, Clusters clusters) {
        int first = firstFree(program, columns);
        for (int column : columns) {
            if (program.lower[column] < program.upper[column]) {
                clusters.join(first, column);
            }
        }
    }

    private static int firstFree(Program program, int[] columns) {
        for (int column : columns) {
            if (program.lower[column] < program.upper[column]) {
                return column;
            }
        }
        return -1;
    }

    /** Splits a program into its independent parts, with neighbours put together if there are more than {@code most}. */
    public static List<Piece> split(Program whole, int most) {
        Clusters clusters = coupling(whole);
        int[] leaders = IntStream.range(0, whole.columnCount())
                .filter(c -> whole.lower[c] < whole.upper[c] && clusters.leader(c) == c)
                .toArray();
        int count = Math.max(1, Math.min(most, leaders.length));
        IntUnaryOperator pieceOf = column -> column < 0
                ? 0
                : (int) ((long) Arrays.binarySearch(leaders, clusters.leader(column)) * count / leaders.length);
        Index rows =
                index(count, whole.rows.count(), r -> pieceOf.applyAsInt(firstFree(whole, whole.rows.columnsOf(r))));
        Rows objective = whole.objective;
        Index entries = index(
                count, objective.start[1], e -> pieceOf.applyAsInt(firstFree(whole, new int[] {objective.column[e]})));
        Index terms = index(
                count, objective.terms.length, t -> pieceOf.applyAsInt(firstFree(whole, objective.terms[t].columns)));
        int[] places = new int[whole.columnCount()];
        List<Piece> pieces = new ArrayList<>();
        for (int piece = 0; piece < count; piece++) {
            pieces.add(extract(whole, rows.get(piece), entries.get(piece), terms.get(piece), places));
        }
        return pieces;
    }

    private static Index index(int keyCount, int size, IntUnaryOperator key) {
        Ints keys = new Ints();
        Ints values = new Ints();
        for (int i = 0; i < size; i++) {
            keys.add(key.applyAsInt(i));
            values.add(i);
        }
        return new Index(keyCount, keys, values);
    }

    /** Renumbers through {@code places}, whose stale entries are told from fresh ones by looking them up. */
    private static Piece extract(Program whole, int[] rows, int[] entries, int[] terms, int[] places) {
        Ints columns = new Ints();
        IntUnaryOperator local = column -> {
            if (places[column] >= columns.size() || columns.get(places[column]) != column) {
                places[column] = columns.size();
                columns.add(column);
            }
            return places[column];
        };
        RowsBuilder constraints = new RowsBuilder();
        for (int row : rows) {
            constraints.add(whole.rows, row, 1, local).endRow(whole.rows.lower[row], whole.rows.upper[row], Guard.NONE);
        }
        RowsBuilder objective = new RowsBuilder();
        for (int entry : entries) {
            objective.add(local.applyAsInt(whole.objective.column[entry]), whole.objective.coefficient[entry]);
        }
        for (int index : terms) {
            Term term = whole.objective.terms[index];
            objective.add(new Term(
                    term.template,
                    term.scale,
                    IntStream.of(term.columns).map(local).toArray(),
                    term.data));
        }
        int[] own = columns.toArray();
        boolean[] integer = new boolean[own.length];
        IntStream.range(0, own.length).forEach(column -> integer[column] = whole.integer[own[column]]);
        Program program = new Program(
                gather(whole.lower, own),
                gather(whole.upper, own),
                integer,
                constraints.build(),
                objective.endRow(0, 0, Guard.NONE).build(),
                0);
        return new Piece(program, own, rows);
    }

    private static double[] gather(double[] values, int[] places) {
        return IntStream.of(places).mapToDouble(place -> values[place]).toArray();
    }

    /** This piece's part of a point of the whole program. */
    public double[] own(double[] point) {
        return gather(point, columns);
    }
}
