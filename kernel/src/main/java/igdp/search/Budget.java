package igdp.search;

import igdp.Halt;
import igdp.Numbers;
import igdp.reformulation.Effort;
import igdp.solver.Monitor;
import igdp.solver.Settings;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The wall time of one call, and whether it has been asked to stop. */
public final class Budget {
    /** The share of the time limit, and the most seconds, held back from the solver for checking what it returns. */
    private static final double RESERVED_SHARE = 0.02;

    private static final double MOST_RESERVED = 0.5;

    private static final double GRACE = 0.3;

    public final Request request;

    private final Thread caller = Thread.currentThread();
    private long start = System.nanoTime();
    private double overSince = Double.POSITIVE_INFINITY;

    public Budget(Request request) {
        this.request = request;
    }

    /** Grants the time limit anew, for work that is no part of the solve. */
    public void restart() {
        start = System.nanoTime();
    }

    /** Stops a solver on an interruption; the time limit is in its settings. */
    public Monitor monitor() {
        return new Effort(false, 1, this::isInterrupted).monitor();
    }

    /** Tells whoever watches that a phase has begun. */
    public void begin(String phase) {
        report(phase, 0, 0);
    }

    private void report(String phase, int done, int total) {
        request.watcher().advanced(phase, done, total);
    }

    public double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    /** The seconds that a solver may still use. */
    public double remaining() {
        return request.timeLimit() - Math.min(MOST_RESERVED, RESERVED_SHARE * request.timeLimit()) - seconds();
    }

    public boolean isInterrupted() {
        return request.interruption().getAsBoolean() || caller.isInterrupted();
    }

    public boolean isOver() {
        return isInterrupted() || remaining() <= 0;
    }

    /**
     * Runs a step, or gives null if it has to be cut short. One that ends soon after the time is over is let finish.
     */
    public <T> @Nullable T unlessHalted(Supplier<? extends @Nullable T> step) {
        try {
            return Halt.when(this::isLongOver, step);
        } catch (CancellationException halted) {
            if (isOver()) {
                return null;
            }
            throw halted;
        }
    }

    public boolean isLongInterrupted() {
        return isInterrupted() && isLongOver();
    }

    private synchronized boolean isLongOver() {
        overSince = isOver() ? Math.min(overSince, seconds()) : Double.POSITIVE_INFINITY;
        return seconds() - overSince > GRACE;
    }

    /** Why the time is over, for a note. */
    public String whyOver() {
        return isInterrupted()
                ? "The solve was interrupted"
                : "The time limit of " + Numbers.format(request.timeLimit()) + " s was reached";
    }

    /** A reformulation may refine for half of the time that is left; the solver needs the rest. */
    public Effort effort() {
        return effort(0.5);
    }

    /** Effort that is exhausted after this share of the time that is left. */
    public Effort effort(double share) {

        double end = seconds() + share * remaining();
        return new Effort(request.plain(), request.cores(), () -> isInterrupted() || seconds() > end, this::report);
    }

    /** Settings for a small solve whose log would only be clutter. */
    public Settings unwatchedSettings() {
        return Settings.exact().withTimeLimit(Math.max(0, remaining()));
    }

    /** The user's settings, with the time that is left. */
    public Settings settings() {
        return new Settings(
                Math.max(0, remaining()), request.gap(), request.threads(), request.seed(), request.verbose());
    }
}
