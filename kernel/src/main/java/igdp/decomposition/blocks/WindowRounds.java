package igdp.decomposition.blocks;

import igdp.search.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves a long horizon from the relaxation of the whole. Its point gives a solution, by {@link Lanes}, and its prices a bound,
 * by {@link Windows}. Where the relaxation is a poor guide, a search forward gives the solution.
 *
 * <p>The relaxation of a large model, or of a fleet of units, takes seconds on one core. So there the prices
 * first come from a relaxation around each seam, and the windows' own solutions are joined.
 */
final class WindowRounds {
    private static final int LEAST_MARGIN = 16;
    private static final int WINDOWS_ON_TRIAL = 4;

    /** With more coefficients than this, the whole relaxation takes longer than all the windows, which run side by side. */
    private static final int MOST_ENTRIES_TO_RELAX_FIRST = 300_000;

    /** A solution that is this far from the bound may well be a poor one. */
    private static final double FAR = 0.03;

    /** A round that leaves more than this share of the gap is the last. */
    private static final double STALLED = 0.8;

    /** So is one that leaves this gap: the prices say too little of such a model. */
    private static final double HOPELESS = 0.05;

    private final Work work;
    private final Places places;
    private final double[] multipliers;
    private final Stretches stretches;
    private @Nullable Runnable forward;

    /** Whether the best solution is from the search forward, so that short stretches will not improve it. */
    private boolean foundForward;

    /** The nodes on each side of a seam that are solved with it. */
    private int margin;

    WindowRounds(Work work, @Nullable Runnable forward) {
        this.work = work;
        this.forward = forward;
        places = work.places;
        multipliers = new double[work.program.rows.count()];
        stretches = new Stretches(work, multipliers);
        margin = Math.max(LEAST_MARGIN, 2 * places.reach);
    }

    void run() {
        Windows first = new Windows(work, multipliers, margin);
        if ((places.isWide() || work.program.rows.column.length > MOST_ENTRIES_TO_RELAX_FIRST)
                && places.spanning.length == 0
                && places.freeShared().length == 0
                && first.count > WINDOWS_ON_TRIAL) {
            solveUnderLocalPrices(first);
        }
        double[] relaxed = work.isOpen() ? relaxWhole() : null;
        if (relaxed == null) {
            return;
        }
        if (work.isRelaxation()) {
            work.context.exchange.suggest(relaxed);
        }
        if (work.isOpen() && (work.best == null || !(work.gap() < FAR))) {
            roll(relaxed);
        }
        for (double before = Double.POSITIVE_INFINITY; work.isOpen(); margin *= 2) {

            if (!(work.gap() < FAR)) {
                goForward();
            }
            if (!foundForward) {
                stretches.improve(2 * margin);
            }
            Windows windows = new Windows(work, multipliers, margin);
            if (windows.count > 1 && work.isOpen()) {
                windows.bound();
            }
            goForward();
            if (windows.count <= 2 || !(work.gap() < Math.min(STALLED * before, HOPELESS))) {
                return;
            }
            before = work.gap();
        }
    }

    /** Tries the first few windows, and goes on only if they can be joined. */
    private void solveUnderLocalPrices(Windows windows) {
        double[] point = new double[work.program.columnCount()];
        List<Work.Solved> solved = new ArrayList<>();
        Windows.Priced priced = solveMore(windows, WINDOWS_ON_TRIAL, solved, point) == null
                ? null
                : solveMore(windows, windows.count, solved, point);
        if (priced != null) {
            work.offer(point);
        }
        if (priced != null && work.gap() < HOPELESS) {
            stretches.improve(2 * margin);
            work.tighten(priced.jobs(), solved, priced.offset());
            margin *= 2;
        }
    }

    /** Solves and joins the next windows up to an end, and gives them as priced; null if that fails. */
    private Windows.@Nullable Priced solveMore(Windows windows, int end, List<Work.Solved> solved, double[] point) {
        int first = solved.size();
        windows.priceSeams(first + 1, Math.min(end + 1, windows.count));
        Windows.Priced priced = windows.priced(BlockTask.Goal.SOLUTION);
        solved.addAll(work.solve(
                "solving window by window", end - first, window -> priced.jobs().apply(first + window)));
        if (end == windows.count) {
            work.prove(solved, priced.offset());
        }
        int[] seams = Arrays.copyOfRange(windows.edges, Math.max(1, first), end);
        return solved.subList(first, end).stream().allMatch(window -> window.copyTo(point))
                        && stretches.join(
                                        seams, margin, first == 0 ? Stretches.Start.TRIAL : Stretches.Start.NONE, point)
                                < 0
                ? priced
                : null;
    }

    /** Prices every row by the whole relaxation, and gives a point of it at which the shared integers are whole; or null. */
    private double @Nullable [] relaxWhole() {
        work.context.budget.begin("solving the relaxation");
        BlockAnswer root = work.relaxation(work.program);
        work.prove(root.bound);
        BlockAnswer whole = SharedIntegers.madeWhole(places, root, work::relaxation);
        if (whole.multipliers == null) {
            return null;
        }
        System.arraycopy(whole.multipliers, 0, multipliers, 0, multipliers.length);
        return whole.point;
    }

    /** Rolls a little on trial. If that goes badly the search forward is first, and the rest is rolled only if it may do better. */
    private void roll(double[] relaxed) {
        Lanes lanes = new Lanes(work, stretches, margin, relaxed);
        double least = work.program.objectiveValue(relaxed);
        if (!lanes.areDone() && (!lanes.haveJoined() || lanes.promise - least > FAR * Math.abs(least))) {
            goForward();
        }
        Candidate known = work.context.findings.best();
        if (work.isOpen() && (known == null || lanes.promise < known.objective)) {
            lanes.finish();
            foundForward &= Objects.equals(known, work.context.findings.best());
        }
    }

    private void goForward() {
        Runnable search = forward;
        if (search != null && work.isOpen()) {
            forward = null;
            Candidate before = work.context.findings.best();
            search.run();
            foundForward = !Objects.equals(before, work.context.findings.best());
            work.adopt();
        }
    }
}
