package igdp.dsl;

import igdp.algorithm.Comparison;
import igdp.algorithm.Method;
import igdp.algorithm.Options;
import igdp.algorithm.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Stands around a session's solves, to show their progress or let them be interrupted. Any method may end the script
 * by throwing a {@link java.util.concurrent.CancellationException}.
 */
public interface Supervisor {
    /** Calls {@code solve}. */
    default Result solve(Options options, Function<Options, Result> solve) {
        return solve.apply(options);
    }

    /** Calls {@code work}, which is long and no solve. {@code activity} is a word for it, such as "explaining". */
    default <T> T watch(String activity, Options options, Function<Options, T> work) {
        return work.apply(options);
    }

    /** Calls {@code solve} for each method in turn, and gives the rows so far if it is interrupted. */
    default List<Comparison.Row> compare(
            List<Method> methods, Options options, BiFunction<Method, Options, Comparison.Row> solve) {
        List<Comparison.Row> rows = new ArrayList<>();
        for (Method method : methods) {
            rows.add(solve.apply(method, options));
            if (Thread.currentThread().isInterrupted()) {
                break;
            }
        }
        return rows;
    }
}
