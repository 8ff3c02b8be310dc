package igdp.algorithm;

import igdp.solver.Monitor;
import igdp.Numbers;
import igdp.reformulation.Effort;
import igdp.solver.Settings;

/** The wall time of one call, and whether it has been asked to stop. */
final class Clock {
    /** The share of the time limit, and the most seconds, held back from the solver for checking what it returns. */
    private static final double RESERVED_SHARE = 0.02;

    private static final double MOST_RESERVED = 0.5;

    private final Thread caller = Thread.currentThread();
    private final Options options;
    private long start = System.nanoTime();

    Clock(Options options) {
        this.options = options;
    }

    /** Grants the time limit anew, for work that is no part of the solve. */
    void restart() {
        start = System.nanoTime();
    }

    /** Stops a solver on an interruption; the time limit is in its settings. */
    Monitor monitor() {
        return new Effort(false, 1, this::isInterrupted).monitor();
    }

    double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    /** The seconds that a solver may still use. */
    double remaining() {
        return options.timeLimit - Math.min(MOST_RESERVED, RESERVED_SHARE * options.timeLimit) - seconds();
    }

    boolean isInterrupted() {
        return options.interruption.isRequested() || caller.isInterrupted();
    }

    boolean isOver() {
        return isInterrupted() || remaining() <= 0;
    }

    /** Why the time is over, for a note. */
    String whyOver() {
        return isInterrupted()
                ? "The solve was interrupted"
                : "The time limit of " + Numbers.format(options.timeLimit) + " s was reached";
    }

    /** A reformulation may refine for half of the time limit; the solver needs the rest. */
    Effort effort() {
        int threads =
                options.threads > 0 ? options.threads : Runtime.getRuntime().availableProcessors();
        return new Effort(options.plain, threads, () -> isInterrupted() || seconds() > options.timeLimit / 2);
    }

    /** The user's settings, with the time that is left. */
    Settings settings() {
        return new Settings(Math.max(0, remaining()), options.gap, options.threads, options.seed, options.verbose);
    }
}
