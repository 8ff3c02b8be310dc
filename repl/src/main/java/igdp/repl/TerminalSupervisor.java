package igdp.repl;

import igdp.algorithm.Comparison;
import igdp.algorithm.Method;
import igdp.algorithm.Options;
import igdp.algorithm.Result;
import igdp.dsl.Supervisor;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Shows the progress of solves on standard error, and lets Ctrl-C stop them. */
final class TerminalSupervisor implements Supervisor {
    private final PrintWriter err;
    private final Interrupts interrupts;
    private final boolean quiet;
    private volatile @Nullable ProgressDisplay display;

    TerminalSupervisor(PrintWriter err, Interrupts interrupts, boolean quiet) {
        this.err = err;
        this.interrupts = interrupts;
        this.quiet = quiet;
    }

    @Override
    public Result solve(Options options, Function<Options, Result> solve) {
        Result result = interrupts.during(options, stoppable -> watched(SolveState.SOLVING, stoppable, solve));
        if (interrupts.stoppedASolve()) {
            err.println("igdp: interrupted at "
                    + result.summary().lines().findFirst().orElse(""));
        }
        return result;
    }

    @Override
    public <T> T watch(String activity, Options options, Function<Options, T> work) {
        T outcome = interrupts.during(options, stoppable -> watched(activity, stoppable, work));
        if (interrupts.stoppedASolve()) {
            err.println("igdp: interrupted while " + activity + "; this is as far as it got.");
        }
        return outcome;
    }

    /** Takes the live line off the screen, for a solve that nobody waits for any more. */
    void hideProgress() {
        ProgressDisplay shown = display;
        if (shown != null) {
            shown.close();
        }
    }

    /** The whole comparison counts as one solve, so that Ctrl-C between two methods loses no rows. */
    @Override
    public List<Comparison.Row> compare(
            List<Method> methods, Options options, BiFunction<Method, Options, Comparison.Row> solve) {
        return interrupts.during(options, stoppable -> inTurn(methods, stoppable, solve));
    }

    private List<Comparison.Row> inTurn(
            List<Method> methods, Options options, BiFunction<Method, Options, Comparison.Row> solve) {
        List<Comparison.Row> rows = new ArrayList<>();
        for (Method method : methods) {
            String place = method.name() + " (" + (rows.size() + 1) + " of " + methods.size() + ")";
            if (!quiet) {
                err.println("running " + place);
                err.flush();
            }
            rows.add(watched(method.name(), options, all -> solve.apply(method, all)));
            if (interrupts.stoppedASolve()) {
                err.println("igdp: interrupted at " + place + "; the comparison has the rows so far.");
                break;
            }
        }
        return rows;
    }

    private <T> T watched(String activity, Options options, Function<Options, T> solve) {
        return options.mayLog()
                ? shown(activity, options, solve)
                : StandardOutput.mutingSolvers(() -> shown(activity, options, solve));
    }

    private <T> T shown(String activity, Options options, Function<Options, T> solve) {
        if (quiet) {
            return solve.apply(options);
        }
        ProgressDisplay started = new ProgressDisplay(err, activity, options.mayLog());
        display = started;
        return started.during(options, solve);
    }
}
