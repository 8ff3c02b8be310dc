package igdp.algorithm;

import igdp.Halt;
import igdp.program.Tolerances;
import igdp.reformulation.Gdp;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one call has established so far, in terms of minimising. This is the only place where a status is decided: from
 * checked points and proven bounds, never from a solver's own word.
 */
final class Findings {
    /** Objectives this close, relative to their size, differ only by what tolerances allow. */
    private static final double NOISE = 1e-7;

    /** How much objective may be given up for a point that violates less, and by how much a bound may overshoot. */
    private static final double TOLERATED = 1e-5;

    private static final double EXACT = 1e-12;

    /** Small gains in the bound that come closer together than this, in seconds, share one entry of the progress. */
    private static final double PROGRESS_INTERVAL = 0.1;

    final Gdp gdp;
    final Clock clock;

    private final Options options;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> doubts = new LinkedHashSet<>();
    private final List<Progress> progress = new ArrayList<>();
    private Judge judge;
    private @Nullable Candidate best;
    private @Nullable Candidate rejected;
    private double bound = Double.NEGATIVE_INFINITY;
    private boolean infeasible;
    private boolean unbounded;
    private @Nullable String solver;
    private @Nullable String runaway;

    Findings(Gdp gdp, Options options, Clock clock) {
        this.gdp = gdp;
        judge = Judge.ofModel(gdp);
        this.options = options;
        this.clock = clock;
        notes.addAll(gdp.notes());
    }

    /** Has points checked against another problem than the model. */
    synchronized void judgeBy(Judge other) {
        judge = other;
    }

    /** Checks a point, and keeps it if it is a solution and the best so far. */
    synchronized Candidate offer(double[] point) {
        Candidate candidate = Halt.never(() -> judge.assess(point));
        if (!candidate.verdict.passes()) {
            rejected = candidate;
        } else if (best == null || isPreferable(candidate, best)) {
            boolean improves = best == null || candidate.objective < best.objective - slack(NOISE, best);
            best = candidate;
            report(improves);
        }
        return candidate;
    }

    /** A better objective wins. Between two that differ by little, the point that leans less on tolerances does. */
    private boolean isPreferable(Candidate challenger, Candidate holder) {
        double gain = holder.objective - challenger.objective;
        boolean closes = gap(challenger) <= options.gap;
        if (closes != (gap(holder) <= options.gap) || Math.abs(gain) > slack(TOLERATED, holder)) {
            return gain > 0;
        }
        double cleaner = holder.verdict.maxViolation() - challenger.verdict.maxViolation();
        return cleaner > EXACT || gain > (cleaner < -EXACT ? slack(NOISE, holder) : 0);
    }

    private static double slack(double relative, Candidate candidate) {
        return relative * Math.max(1, Math.abs(candidate.objective));
    }

    synchronized void proveBound(double proven) {
        if (proven > bound && Math.abs(proven) < Tolerances.HUGE) {
            bound = proven;
            report(progress.isEmpty()
                    || clock.seconds() - progress.get(progress.size() - 1).seconds() > PROGRESS_INTERVAL);
        }
    }

    synchronized void proveInfeasible() {
        infeasible = true;
    }

    synchronized void proveUnbounded() {
        unbounded = true;
    }

    /** Notes how the objective improves without limit, or seems to. */
    synchronized void noteRunaway(String note) {
        runaway = note;
        note(note);
    }

    synchronized @Nullable String runaway() {
        return runaway;
    }

    /** Whether a checked point shows that a solver's proof was wrong. */
    synchronized boolean isContradicted() {
        return best != null && (infeasible || bound > best.objective + slack(TOLERATED, best));
    }

    /** Forgets all that solvers have claimed to prove. */
    synchronized void retractProofs() {
        infeasible = false;
        bound = Double.NEGATIVE_INFINITY;
        progress.replaceAll(entry -> new Progress(entry.seconds(), entry.objective(), null));
        progress.removeIf(entry -> entry.objective() == null);
    }

    synchronized void note(String note) {
        notes.add(note);
    }

    /** Records why a proof is missing. It is reported only if one still is at the end. */
    synchronized void doubt(String reason) {
        doubts.add(reason);
    }

    synchronized void solvedBy(String name) {
        solver = name;
    }

    private void report(boolean newEntry) {
        if (newEntry) {
            Progress entry = new Progress(clock.seconds(), objective(), bound());
            progress.add(entry);
            options.listener.accept(entry);
        }
    }

    synchronized Status status() {
        if (best == null) {
            return infeasible ? Status.INFEASIBLE : Status.NO_SOLUTION;
        }
        if (unbounded) {
            return Status.UNBOUNDED;
        }
        return !isContradicted() && gap(best) <= options.gap ? Status.OPTIMAL : Status.FEASIBLE;
    }

    boolean isSettled() {
        Status status = status();
        return status != Status.FEASIBLE && status != Status.NO_SOLUTION;
    }

    private double gap(Candidate candidate) {
        return Progress.gap(candidate.objective - bound, candidate.objective);
    }

    synchronized @Nullable Candidate best() {
        return best;
    }

    /** The best objective, in the model's own sense. */
    synchronized @Nullable Double objective() {
        return best == null || unbounded ? null : inModelSense(best.objective);
    }

    /** The proven bound, in the model's own sense. */
    synchronized @Nullable Double bound() {
        if (bound == Double.NEGATIVE_INFINITY || infeasible || unbounded || isContradicted()) {
            return null;
        }
        return inModelSense(best == null ? bound : Math.min(bound, best.objective));
    }

    synchronized @Nullable Double gap() {
        return best == null || bound() == null ? null : gap(best);
    }

    double inModelSense(double minimised) {
        return (gdp.model().objective().maximize() ? -minimised : minimised) + 0.0;
    }

    synchronized @Nullable String solver() {
        return solver;
    }

    synchronized List<String> notes() {
        List<String> all = new ArrayList<>(notes);
        if (!isSettled()) {
            all.addAll(doubts);
            if (clock.isOver()) {
                all.add(clock.whyOver() + (best == null ? " before a solution was found." : "."));
            }
        }
        if (best == null && rejected != null && !infeasible) {
            all.add("The last point that a solver gave was rejected: it " + rejected.verdict.failure() + ".");
        }
        return List.copyOf(all);
    }

    /** The entries so far, ending with the present state. */
    synchronized List<Progress> progress() {
        List<Progress> all = new ArrayList<>(progress);
        Progress now = new Progress(clock.seconds(), objective(), bound());
        Progress last = all.isEmpty() ? new Progress(0, null, null) : all.get(all.size() - 1);
        if (!now.equals(new Progress(now.seconds(), last.objective(), last.bound()))) {
            all.add(now);
        }
        return List.copyOf(all);
    }
}
