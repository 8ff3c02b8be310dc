package igdp.heuristic;

import igdp.program.Guard;
import igdp.program.Program;
import igdp.search.Context;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fixes the open choices of the hull relaxation and solves it again, so that the others adapt, until a rounding has a solution. */
final class Dive {
    private static final int MOST_DIVES = 10;

    /** A share this close to 1 is a choice already made. */
    private static final double SURE = 2e-2;

    private final Context context;
    private final HullRelaxation hull;
    private final Rounding rounding;
    private final ModeTrials trials;

    Dive(Context context, HullRelaxation hull, Rounding rounding, ModeTrials trials) {
        this.context = context;
        this.hull = hull;
        this.rounding = rounding;
        this.trials = trials;
    }

    void run(double[] first) {
        Program relaxation = hull.program;
        double[] point = first;
        double share = 1;
        for (int dive = 0; context.isOpen(); dive++) {
            double[] rounded = rounding.round(point, rounding.nearest(point));
            if (rounded == null || trials.attempt(rounded) || dive == MOST_DIVES || !context.isOpen()) {
                return;
            }
            Program deeper = withSurestFixed(relaxation, point, rounded, share);
            if (deeper == null) {
                return;
            }
            double[] next = hull.solve(deeper, point);
            if (next != null && holds(deeper, next)) {
                relaxation = deeper;
                point = next;
            } else {
                share /= 2;
            }
        }
    }

    private static boolean holds(Program program, double[] point) {
        return IntStream.range(0, program.rows.count())
                .allMatch(
                        row -> program.rows.violation(row, point) <= 1e-4 * (1 + program.rows.largestTerm(row, point)));
    }

    /** Fixes this share of the choices that are still open as they were rounded, the surest first. Null if none is. */
    private @Nullable Program withSurestFixed(Program relaxation, double[] point, double[] rounded, double share) {
        List<Integer> favourites = rounding.chosenIn(rounded)
                .filter(guard -> Guard.share(guard, point) < 1 - SURE)
                .boxed()
                .sorted(Comparator.comparingDouble(guard -> -Guard.share(guard, point)))
                .toList();
        double[] lower = relaxation.lower.clone();
        double[] upper = relaxation.upper.clone();
        for (int guard : favourites.subList(0, (int) Math.ceil(share * favourites.size()))) {
            lower[Guard.column(guard)] = Guard.value(guard);
            upper[Guard.column(guard)] = Guard.value(guard);
        }
        return favourites.isEmpty() ? null : relaxation.withBounds(lower, upper);
    }
}
