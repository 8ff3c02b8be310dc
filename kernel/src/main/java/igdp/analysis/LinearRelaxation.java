package igdp.analysis;

import igdp.expression.Interval;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Linear rows, with the same guards, that every solution of a program satisfies, convex or not. A convex row is held
 * by tangents, which {@link #refine} adds to; any other by its {@link Envelope}. The program's columns come first.
 */
public final class LinearRelaxation {
    private static final double[] FIRST_TANGENTS = {0.5, 0.05, 0.95};

    private final Program source;
    private final Boxes known;
    private final Envelope envelope;
    private final RowsBuilder linear = new RowsBuilder();

    /** Convex rows with an upper side only. */
    private final Rows curved;

    /** A point, and the box around it in which one row is convex. */
    private final double[] scratch;

    private final double[] scratchLower;
    private final double[] scratchUpper;

    /** The value of a column where a guard is true, or NaN if that guard is to be passed over. */
    @FunctionalInterface
    public interface Trial {
        double value(int column, int guard);
    }

    /** Relaxes a program within these bounds, which must cover its columns. */
    public LinearRelaxation(Program program, Boxes boxes) {
        source = Epigraph.of(program);
        known = (column, guard) ->
                (column < program.columnCount() ? boxes : Boxes.declaredIn(source)).of(column, guard);
        RowsBuilder convex = new RowsBuilder();
        envelope = new Envelope(source.columnCount(), known, linear, convex);
        Convexity convexity = new Convexity(source);
        Rows rows = source.rows;
        for (int row = 0; row < rows.count(); row++) {
            int guard = rows.guard[row];
            if (guard != Guard.NONE && Guard.isForced(-guard, source.lower, source.upper)) {
                continue;
            }
            if (rows.isLinear(row)) {
                linear.add(rows, row, 1).endRow(rows.lower[row], rows.upper[row], guard);
            } else if (Double.isInfinite(rows.lower[row]) && convexity.isConvex(row)) {
                convex.add(rows, row, 1).endRow(rows.lower[row], rows.upper[row], guard);
            } else {
                envelope.relax(rows, row);
            }
        }
        curved = convex.build();
        scratch = new double[envelope.columnCount()];
        scratchLower = new double[scratch.length];
        scratchUpper = new double[scratch.length];
        Arrays.stream(FIRST_TANGENTS).forEach(this::refineAt);
    }

    /** Adds a tangent to each convex row, this share of the way through the ranges of its columns. */
    public void refineAt(double share) {
        refine((column, guard) -> within(boxes().of(column, guard), share), Double.NEGATIVE_INFINITY);
    }

    private static double within(Interval box, double share) {
        double low = Double.isFinite(box.lower()) ? box.lower() : Math.min(box.upper(), 1) - 2;
        double high = Double.isFinite(box.upper()) ? box.upper() : Math.max(low, -1) + 2;
        return low + share * (high - low);
    }

    /** The bounds of all columns, the added ones too. */
    public Boxes boxes() {
        return envelope::bounds;
    }

    /** Adds a tangent to each convex row that a trial point violates by more than this, and counts them. */
    public int refine(Trial trial, double tolerance) {
        int added = 0;
        for (int row = 0; row < curved.count(); row++) {
            int guard = curved.guard[row];
            if (!load(row, column -> trial.value(column, guard), 0)
                    || !(curved.value(row, scratch) - curved.upper[row] > tolerance)) {
                continue;
            }
            Tangent tangent = Tangent.of(curved, row, 1, scratch, scratchLower, scratchUpper);
            // At the edge of a domain the slope is infinite, and a little further in it is not.
            for (double inward = 1e-6; tangent == null && inward < 1; inward *= 30) {
                load(row, column -> trial.value(column, guard), inward);
                tangent = Tangent.of(curved, row, 1, scratch, scratchLower, scratchUpper);
            }
            if (tangent != null) {
                tangent.addTo(linear).endRow(Double.NEGATIVE_INFINITY, tangent.limit(), guard);
                added++;
            }
        }
        return added;
    }

    /** Puts a row's part of a point in the scratch array, within its box and moved by this share toward the middle. */
    private boolean load(int row, IntToDoubleFunction point, double inward) {
        for (int column : curved.columnsOf(row)) {
            Interval box = envelope.bounds(column, curved.guard[row]);
            double value = Math.max(box.lower(), Math.min(box.upper(), point.applyAsDouble(column)));
            if (Double.isNaN(value)) {
                return false;
            }
            scratch[column] = value + inward * (within(box, 0.5) - value);
            scratchLower[column] = box.lower();
            scratchUpper[column] = box.upper();
        }
        return true;
    }

    /** The relaxation as it stands. Integer columns stay integer. */
    public Program program() {
        double[] lower = new double[envelope.columnCount()];
        double[] upper = new double[lower.length];
        Arrays.setAll(lower, column -> envelope.bounds(column, Guard.NONE).lower());
        Arrays.setAll(upper, column -> envelope.bounds(column, Guard.NONE).upper());
        return new Program(
                lower,
                upper,
                Arrays.copyOf(source.integer, lower.length),
                linear.build(),
                source.objective,
                source.offset);
    }
}
