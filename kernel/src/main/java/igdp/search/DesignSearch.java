package igdp.search;

import igdp.model.InfiniteParameter;
import igdp.program.Program;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A compass search over a few sizes, each try of which chooses all modes anew. A solve with the modes fixed cannot do that:
 * a larger tank pays only with another schedule.
 */
public final class DesignSearch {
    private static final int MOST_SIZES = 6;

    /** The steps, as shares of a size, or of this share of its range if it is smaller. */
    private static final double[] STEPS = {0.4, 0.15};

    private static final double LEAST_OF_RANGE = 0.1;

    private final Context context;
    private final Program program;

    /** The continuous decisions that do not vary along the parameter; none if they are too many. */
    public final int[] sizes;

    public DesignSearch(Context context, InfiniteParameter along) {
        this.context = context;
        program = context.gdp.tightened();
        int[] nodes = context.gdp.columns().nodesAlong(along);
        int[] all = context.gdp.columns().ofDecisions().stream()
                .filter(column ->
                        nodes[column] < 0 && !program.integer[column] && program.lower[column] < program.upper[column])
                .toArray();
        sizes = all.length > MOST_SIZES ? new int[0] : all;
    }

    /**
     * Gives the best solution that it comes to.
     *
     * @param trial gives a solution from a point with other sizes, or null
     */
    public Candidate from(Candidate start, Function<double[], @Nullable Candidate> trial) {
        Candidate best = start;
        for (double step : STEPS) {
            for (int size : sizes) {
                Candidate raised = along(best, size, step, trial);
                best = raised.equals(best) ? along(best, size, -step, trial) : raised;
            }
        }
        return best;
    }

    private Candidate along(Candidate start, int size, double step, Function<double[], @Nullable Candidate> trial) {
        Candidate best = start;
        double range = program.upper[size] - program.lower[size];
        while (context.isOpen()) {
            double[] point = best.point.clone();
            double unit = Math.max(Math.abs(point[size]), LEAST_OF_RANGE * (Double.isFinite(range) ? range : 1));
            point[size] = Math.max(program.lower[size], Math.min(program.upper[size], point[size] + step * unit));
            Candidate found =
                    Math.abs(point[size] - best.point[size]) < Math.abs(step) * unit / 10 ? null : trial.apply(point);
            if (found == null
                    || found.objective > best.objective - Thresholds.PAYING_GAIN / 2 * Math.abs(best.objective)) {
                break;
            }
            best = found;
        }
        return best;
    }
}
