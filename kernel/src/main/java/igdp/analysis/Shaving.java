package igdp.analysis;

import igdp.expression.Interval;
import igdp.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Tightens the bounds of states along their dynamics. It cuts a slice off a state's range, propagates through the rows,
 * stencils and disjuncts around that support, and drops the slice if nothing in it survives. A narrow slice escapes the
 * overestimate that interval arithmetic makes when a state appears several times. Sweeps go forward and backward until
 * they gain little.
 */
public final class Shaving {
    /** The narrowest slice, as a share of the range that the column had at first. */
    private static final double FINEST = 1.0 / 4096;

    /** A bound is looked at further only if a slice of this share of its range can be dropped. */
    private static final double WORTH_A_LOOK = 1.0 / 512;

    /** A state's bounds are swept again while a pair of sweeps takes this share off their ranges. */
    private static final double WORTH_A_SWEEP = 2e-3;

    private static final int MOST_SWEEPS = 6;

    /** How far a slice's consequences are followed, in multiples of the work of one support. */
    private static final int REACH = 8;

    private final Program program;
    private final Propagation propagation;
    private final BooleanSupplier stop;
    private boolean consistent = true;

    private record Target(int first, int count, int side) {}

    /** The columns of one state, which lie together in the order of its supports. */
    public record State(int first, int count) {}

    private Shaving(Program program, List<Alternatives> disjunctions, BooleanSupplier stop) {
        this.program = program;
        this.stop = stop;
        propagation = new Propagation(program, disjunctions);
    }

    /** Bounds that every solution satisfies. They carry a conflict if it turns out that there is none. */
    public static Bounds of(
            Program program, List<Alternatives> disjunctions, List<State> states, BooleanSupplier stop) {
        Shaving shaving = new Shaving(program, disjunctions, stop);
        List<Target> targets = new ArrayList<>();
        for (State state : states) {
            targets.add(new Target(state.first, state.count, 1));
            targets.add(new Target(state.first, state.count, -1));
        }
        Bounds bounds = shaving.propagation.runAll();
        for (int sweep = 0; sweep < MOST_SWEEPS && !targets.isEmpty() && bounds.conflict() == null; sweep++) {
            targets.removeIf(target -> shaving.sweep(target, true) + shaving.sweep(target, false) < WORTH_A_SWEEP);
            bounds = shaving.propagation.runAll();
        }
        return bounds;
    }

    /** Shaves one side of a state at every support, and returns the mean share of the ranges that it took off. */
    private double sweep(Target target, boolean forward) {
        long work = Math.max(200, REACH * propagation.size() / target.count);
        double gained = 0;
        for (int i = 0; i < target.count && consistent && !stop.getAsBoolean(); i++) {
            int column = target.first + (forward ? i : target.count - 1 - i);
            double width = program.upper[column] - program.lower[column];
            if (Double.isFinite(width) && width > 0) {
                gained += shave(column, target.side, width, work) / width;
            }
        }
        return gained / target.count;
    }

    /** Drops what slices it can from a column's upper (1) or lower (-1) end, and returns their width. */
    private double shave(int column, int side, double width, long work) {
        Interval range = propagation.range(column).times(side);
        double end = range.upper();
        boolean growing = true;
        for (double slice = WORTH_A_LOOK * width; slice >= FINEST * width && end > range.lower(); ) {
            double from = Math.max(range.lower(), end - slice);
            Interval left = propagation.suppose(column, new Interval(from, end).times(side), work);
            if (!left.isEmpty() && end == range.upper()) {
                return 0;
            }
            end = left.isEmpty() ? from : left.times(side).upper();
            growing &= left.isEmpty();
            slice *= growing ? 4 : left.isEmpty() ? 0.7 : 0.35;
        }
        if (end < range.upper()) {
            consistent = propagation.narrow(column, new Interval(range.lower(), end).times(side), work);
        }
        return range.upper() - end;
    }
}
