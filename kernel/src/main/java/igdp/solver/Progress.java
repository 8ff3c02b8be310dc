package igdp.solver;

import igdp.Pace;
import igdp.program.Program;
import igdp.program.Tolerances;
import igdp.solver.Outcome.Ending;
import java.lang.reflect.UndeclaredThrowableException;
import org.jspecify.annotations.Nullable;

/**
 * One solve's clock, best point and best bound. It stands between a solver's callbacks and the monitor, and holds any
 * exception until the native frames have returned.
 */
final class Progress {
    static final String TIME_LIMIT = "the time limit was reached";
    static final String STOP_REQUEST = "the solve was interrupted";

    /** Solvers do arithmetic on their infinity of 1e20, and so state bounds a little short of it. */
    private static final double NO_BOUND = Screening.INFINITE / 10;

    /** About what a round of a search takes for each coefficient, in seconds, and its fixed cost in coefficients. */
    private static final double USUAL_POLL = 1e-7;

    private static final int SETUP_COEFFICIENTS = 1000;

    private final long began = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private final Pace pace = Pace.current();
    private final Program program;
    private final Settings settings;
    private final Monitor monitor;
    private double workPerPoll;
    private double @Nullable [] best;
    private double bestValue = Double.POSITIVE_INFINITY;
    private double bound = Double.NEGATIVE_INFINITY;
    private double boundCap = Double.POSITIVE_INFINITY;
    private @Nullable String doubt;
    private boolean stopRequested;
    private @Nullable Throwable thrown;

    Progress(Program program, Settings settings, Monitor monitor) {
        this.program = program;
        this.settings = settings;
        this.monitor = monitor;
        pollsAfter(USUAL_POLL);
    }

    /** Says how many nominal seconds for each coefficient pass between two questions whether to stop. */
    void pollsAfter(double seconds) {
        workPerPoll = seconds * (SETUP_COEFFICIENTS + program.rows.column.length + program.rows.terms.length);
    }

    /** Runs the body of a callback, and says whether it returned normally. If not, the solve is to stop. */
    boolean shielded(Runnable body) {
        try {
            body.run();
            return true;
        } catch (Throwable failure) {
            thrown = thrown == null ? failure : thrown;
            stopRequested = true;
            return false;
        }
    }

    /** Throws what a callback threw, if anything. */
    void rethrow() {
        if (thrown != null) {
            throw unchecked(thrown);
        }
    }

    static RuntimeException unchecked(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException exception ? exception : new UndeclaredThrowableException(failure);
    }

    double secondsLeft() {
        return Math.max(0, settings.timeLimit - (System.nanoTime() - began) * 1e-9);
    }

    /** Whether a stop was asked for, whatever the clock says. */
    boolean isStopRequested() {
        if (!stopRequested) {
            shielded(() -> {
                pace.point(workPerPoll);
                stopRequested = caller.isInterrupted() || monitor.shouldStop();
            });
        }
        return stopRequested;
    }

    boolean shouldStop() {
        return isStopRequested() || secondsLeft() == 0;
    }

    String stopReason() {
        return stopRequested ? STOP_REQUEST : TIME_LIMIT;
    }

    /** Takes a point within the bounds if it satisfies the rows, and says whether it does. */
    boolean offer(double[] point) {
        for (double value : point) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        boolean feasible =
                Screening.satisfies(program, point, settings.strict ? Tolerances.TINY : Tolerances.FEASIBILITY);
        if (feasible) {
            found(point);
        }
        return feasible;
    }

    void relaxed(double[] point) {
        monitor.relaxed(point);
    }

    /** A solution from elsewhere, if the monitor has one that is feasible and the best yet. */
    double @Nullable [] supplied() {
        double[] answer = monitor.supplied();
        if (answer == null || !(program.objectiveValue(answer) < bestValue)) {
            return null;
        }
        double[] point = program.snapped(answer);
        return offer(point) ? point : null;
    }

    /** Takes a point that the solver holds feasible. */
    void found(double[] point) {
        double value = program.objectiveValue(point);
        if (value < bestValue && Double.isFinite(value)) {
            best = point;
            bestValue = value;
            tell(() -> monitor.improved(point.clone()));
        }
    }

    double @Nullable [] best() {
        return best;
    }

    /** From now on the solver's bounds hold only up to {@code cap}, as when it discards all that is worse. */
    void capBounds(double cap) {
        boundCap = Math.min(boundCap, cap);
    }

    /** Nothing that the solver claims to prove is to be believed, for this reason. */
    void distrust(String reason) {
        doubt = reason;
        boundCap = Double.NEGATIVE_INFINITY;
        bound = Double.NEGATIVE_INFINITY;
    }

    /** Takes a bound as the solver states it. */
    void bounded(double stated) {
        double valid = Math.min(stated, Math.min(boundCap, bestValue));
        if (valid > Math.max(bound, -NO_BOUND) && stated < NO_BOUND) {
            bound = valid;
            tell(() -> monitor.bounded(valid));
        }
    }

    /** Whether the best point is within the gap of the best bound. */
    boolean isGapClosed() {
        return isWithinGap(Tolerances.ABSOLUTE_GAP / 2);
    }

    private boolean isWithinGap(double absolute) {
        return best != null && bestValue - bound <= Math.max(absolute, settings.gap * Math.abs(bestValue));
    }

    /** A global solver's outcome, squared with all that was heard on the way to it. */
    Outcome concluded(Outcome stated) {
        if (stated.point != null) {
            found(stated.point);
        }
        if (doubt != null && stated.ending != Ending.STOPPED && stated.ending != Ending.FAILED) {
            return new Outcome(Ending.STOPPED, best, Double.NEGATIVE_INFINITY, null, doubt);
        }
        if (stated.ending == Ending.UNBOUNDED || stated.ending == Ending.UNBOUNDED_OR_INFEASIBLE) {
            return new Outcome(stated.ending, best, Double.NEGATIVE_INFINITY, null, stated.reason);
        }
        if (stated.ending == Ending.INFEASIBLE) {
            return best == null ? stated : doubted("the solver called the problem infeasible, though it has a point");
        }
        bounded(stated.bound);
        Ending ending = stated.ending;
        String reason = stated.reason;
        if (ending == Ending.OPTIMAL && best == null) {
            return doubted("the objective is undefined at the solver's point");
        } else if (ending == Ending.STOPPED && isGapClosed()) {
            ending = Ending.OPTIMAL;
            reason = "the gap was closed";
        } else if (ending == Ending.OPTIMAL && !isWithinGap(optimalSlack())) {
            ending = Ending.STOPPED;
            reason = "the solver's " + (settings.options.isEmpty() ? "tolerances" : "options")
                    + " let it stop short of the gap";
        }
        // A start may beat the optimum by a tolerance, but the multipliers belong to the solver's own point.
        double[] point = stated.multipliers != null ? stated.point : best;
        return new Outcome(ending, point, Math.min(bound, bestValue), stated.multipliers, reason);
    }

    /** How far a solver's own tolerances may leave an optimum from its bound. */
    private double optimalSlack() {
        double size = Math.abs(bestValue);
        return settings.gap * size + Tolerances.ABSOLUTE_GAP + Tolerances.FEASIBILITY * Math.max(1, size);
    }

    private Outcome doubted(String reason) {
        return new Outcome(Ending.FAILED, best, Double.NEGATIVE_INFINITY, null, reason);
    }

    private void tell(Runnable call) {
        if (thrown == null) {
            shielded(call);
        }
    }
}
