package igdp.solver;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one solve is asked to do. */
public final class Settings {
    /** Wall seconds, or infinity. */
    public final double timeLimit;

    /** The relative gap, over the objective's magnitude, at which to stop. */
    public final double gap;

    /** The most threads to use; 0 leaves it to the solver. */
    public final int threads;

    public final int seed;

    /** Whether to write the solver's log to standard error. */
    public final boolean verbose;

    /** Whether to tighten the feasibility and integrality tolerances as far as the solver bears. */
    public final boolean strict;

    /** The most nodes of a search, or iterations of a local solver; 0 leaves it to the solver. */
    public final int workLimit;

    /** A value or NaN for each column. A complete feasible start becomes the first incumbent. */
    public final double @Nullable [] start;

    /** Options in the solver's own names. They are set last, so they override all of the above. */
    public final Map<String, Object> options;

    final Accuracy accuracy;

    enum Accuracy {
        ROUGH,
        IMPATIENT,
        USUAL,
        STRICT
    }

    final Path path;

    /** Which way a global solver goes about its search. */
    enum Path {
        USUAL,
        REORDERED,
        CONTRARY,
        BOUNDING
    }

    public Settings(double timeLimit, double gap, int threads, int seed, boolean verbose) {
        this(timeLimit, gap, threads, seed, verbose, Accuracy.USUAL, Path.USUAL, 0, null, Map.of());
    }

    private Settings(
            double timeLimit,
            double gap,
            int threads,
            int seed,
            boolean verbose,
            Accuracy accuracy,
            Path path,
            int workLimit,
            double @Nullable [] start,
            Map<String, Object> options) {
        this.timeLimit = timeLimit;
        this.gap = gap;
        this.threads = threads;
        this.seed = seed;
        this.verbose = verbose;
        this.accuracy = accuracy;
        this.path = path;
        strict = accuracy == Accuracy.STRICT;
        this.workLimit = workLimit;
        this.start = start;
        this.options = options;
    }

    /** One thread, no log, no time limit and no gap. */
    public static Settings exact() {
        return new Settings(Double.POSITIVE_INFINITY, 0, 1, 0, false);
    }

    public Settings withTimeLimit(double seconds) {
        return new Settings(seconds, gap, threads, seed, verbose, accuracy, path, workLimit, start, options);
    }

    public Settings withGap(double relativeGap) {
        return new Settings(timeLimit, relativeGap, threads, seed, verbose, accuracy, path, workLimit, start, options);
    }

    public Settings withWorkLimit(int limit) {
        return new Settings(timeLimit, gap, threads, seed, verbose, accuracy, path, limit, start, options);
    }

    public Settings strict() {
        return new Settings(timeLimit, gap, threads, seed, verbose, Accuracy.STRICT, path, workLimit, start, options);
    }

    /** For a local solve whose point is only to be rounded. */
    public Settings rough() {
        return new Settings(timeLimit, gap, threads, seed, verbose, Accuracy.ROUGH, path, workLimit, start, options);
    }

    /** For a local solve that should give up at the first sign that there is no solution. */
    public Settings impatient() {
        return new Settings(
                timeLimit, gap, threads, seed, verbose, Accuracy.IMPATIENT, path, workLimit, start, options);
    }

    /** For a search that should take another path through the same techniques. */
    public Settings reordered() {
        return new Settings(
                timeLimit, gap, threads, seed, verbose, accuracy, Path.REORDERED, workLimit, start, options);
    }

    /** For a search that should share as few faults with the usual one as it can: it has no presolve. */
    public Settings contrary() {
        return new Settings(timeLimit, gap, threads, seed, verbose, accuracy, Path.CONTRARY, workLimit, start, options);
    }

    /** For a search on HiGHS that has a good start, and should spend its time on the bound. */
    public Settings forBound() {
        return new Settings(timeLimit, gap, threads, seed, verbose, accuracy, Path.BOUNDING, workLimit, start, options);
    }

    public Settings quiet() {
        return new Settings(timeLimit, gap, threads, seed, false, accuracy, path, workLimit, start, options);
    }

    public Settings withStart(double @Nullable [] point) {
        return new Settings(timeLimit, gap, threads, seed, verbose, accuracy, path, workLimit, point, options);
    }

    public Settings withOptions(Map<String, Object> solverOptions) {
        return new Settings(timeLimit, gap, threads, seed, verbose, accuracy, path, workLimit, start, solverOptions);
    }
}
