package igdp.solver;

import igdp.program.Tolerances;
import igdp.solver.Outcome.Ending;
import igdp.solver.Settings.Accuracy;
import igdp.solver.StepProgram.Step;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@link SequentialLinear}. Each iteration solves a {@link StepProgram} within a {@link TrustRegion}, corrects
 * the step for the curvature of the rows, and takes it if it lowers the {@link Merit}. When little is left to gain, the
 * region closes in on the iterate, which turns the steps into Newton's for the rows.
 */
final class Descent implements AutoCloseable {
    private static final String DIVERGED = "the steps diverged, so the problem may be unbounded";
    private static final int USUAL_LIMIT = 3000;

    /** The iterations before the limit that are kept for meeting the rows. */
    private static final int RESERVE = 10;

    /** At every so many iterations a step is corrected until it is feasible, so that a stop loses little. */
    private static final int FEASIBLE_EVERY = 10;

    private static final int FEW_CORRECTIONS = 2;
    private static final int MOST_CORRECTIONS = 8;
    private static final double SHORTEST_FRACTION = 0.125;

    // Shares of the objective: what a step must promise, what the last steps must gain, and both in a rough solve.
    private static final double LEAST_PROMISE = 1e-9;
    private static final double LEAST_GAIN = 1e-8;
    private static final double ROUGH_GAIN = 1e-5;

    /** The radius of the last steps, as a multiple of the violation that they must remove. */
    private static final double CLOSING_ROOM = 100;

    /** At an optimum, a column with a larger imbalance than this is no farther than this from the bound that holds it. */
    private static final double BALANCED = 1e-2;

    /** How often the region is opened again, and to what radius, if it has closed on a point that is no optimum. */
    private static final int MOST_REOPENINGS = 2;

    private static final double REOPENED = 1e-2;

    private final Reduction reduction;
    private final Settings settings;
    private final Progress progress;
    private final Nonlinearity nonlinearity;
    private final TrustRegion region;
    private final Merit merit;
    private final StepProgram program;
    private final double feasibility;
    private Linearization here;
    private Trend trend = new Trend();
    private boolean closing;
    private int reopenings;

    Descent(Reduction reduction, Nonlinearity nonlinearity, Iterate start, Settings settings, Progress progress) {
        this.reduction = reduction;
        this.nonlinearity = nonlinearity;
        this.settings = settings;
        this.progress = progress;
        double[] lower = reduction.lower.clone();
        double[] upper = reduction.upper.clone();
        Domains.narrow(reduction.program, lower, upper);
        // This also holds the problem's spare columns at zero.
        region = new TrustRegion(start.x, start.problem.reduced(lower), start.problem.reduced(upper), nonlinearity);
        here = new Linearization(start);
        merit = new Merit(here);
        feasibility = isRough() ? 1e-5 : settings.strict ? Tolerances.TINY / 2 : Tolerances.FEASIBILITY / 100;
        program = new StepProgram(here, nonlinearity, settings, progress);
    }

    private boolean isRough() {
        return settings.accuracy == Accuracy.ROUGH;
    }

    Outcome run() {
        int limit = settings.workLimit > 0 ? settings.workLimit : USUAL_LIMIT;
        for (int iteration = 1; iteration <= limit; iteration++) {
            Step step = progress.shouldStop() ? null : steeredStep();
            if (step == null) {
                return withoutStep();
            }
            merit.follow(here.at, step);
            if (settings.verbose) {
                log(iteration);
            }
            boolean consistent = step.totalViolation() <= feasibility;
            boolean feasible = here.at.largestViolation() <= feasibility;
            closing |= (consistent || feasible) && isSettled(step, feasible);
            if (closing && feasible) {
                if (isOptimum(step)) {
                    return converged(step);
                }
                if (reopenings == MOST_REOPENINGS) {
                    return unfinished(Ending.FAILED, "the steps became too small to make progress");
                }
                reopen();
                continue;
            }
            if (!feasible && (trend.isBlocked() || (!consistent && isStranded(step)))) {
                return unfinished(Ending.FAILED, "the steps ended at a point that is not feasible");
            }
            if (!consistent && step.totalViolation() > here.at.totalViolation() / 2) {
                merit.raisePenalty();
            }
            boolean finishing = closing || (consistent && limit - iteration < Math.min(RESERVE, limit / 4));
            advance(step, finishing || (consistent && iteration % FEASIBLE_EVERY == 0));
            if (finishing && here.at.largestViolation() > feasibility) {
                region.shrinkTo(CLOSING_ROOM * here.at.largestViolation());
            }
            if (Arrays.stream(here.at.x).anyMatch(value -> Math.abs(value) > Tolerances.HUGE)) {
                return unfinished(Ending.FAILED, DIVERGED);
            }
        }
        return unfinished(Ending.STOPPED, "the iteration limit was reached");
    }

    private void log(int iteration) {
        System.err.printf(
                Locale.ROOT,
                "SLP %4d  objective %.9g  violation %.1e  penalty %.0e%n",
                iteration,
                here.at.objective,
                here.at.largestViolation(),
                merit.penalty());
    }

    /** The next step, under a penalty that is high enough for it to lessen the violation, if any is. */
    private @Nullable Step steeredStep() {
        while (true) {
            Step step = program.solve(here, region, merit.penalty());
            boolean weak = step == null
                    ? program.isUnbounded()
                    : step.totalViolation() > Math.max(feasibility, 0.999 * here.at.totalViolation());
            if (!weak || merit.isPenaltyHighest()) {
                return step;
            }
            merit.raisePenalty();
        }
    }

    private boolean isSettled(Step step, boolean feasible) {
        double size = 1 + Math.abs(here.at.objective);
        double promised = feasible ? -here.objectiveChange(step.moves) : merit.predicted(here, step);
        return promised <= (isRough() ? ROUGH_GAIN : LEAST_PROMISE) * size
                || trend.isLevel((isRough() ? ROUGH_GAIN : LEAST_GAIN) * size);
    }

    private boolean isOptimum(Step step) {
        double[] imbalances = here.imbalances(step.multipliers);
        return isRough() || region.blocksAll(here.at.x, imbalances, BALANCED);
    }

    private void reopen() {
        reopenings++;
        closing = false;
        trend = new Trend();
        region.growTo(REOPENED);
    }

    /** Whether the violation no longer falls, however high the penalty. */
    private boolean isStranded(Step step) {
        boolean stalled =
                settings.accuracy == Accuracy.IMPATIENT ? trend.staysViolated(5, 0.05) : trend.staysViolated(20, 0.01);
        return merit.isPenaltyHighest() && (stalled || step.totalViolation() >= (1 - 1e-7) * here.at.totalViolation());
    }

    /** Takes a step, corrected or shortened, if it lowers the merit, and lets the region learn from it. */
    private void advance(Step step, boolean toFeasibility) {
        Linearization from = here;
        double before = merit.of(from.at);
        double predicted = merit.predicted(from, step);
        Iterate plain = from.at.moved(step.moves, 1);
        if (plain.isDefined()) {
            Iterate trial = toFeasibility
                    ? corrected(plain, MOST_CORRECTIONS, Double.NEGATIVE_INFINITY)
                    : corrected(plain, FEW_CORRECTIONS, before - TrustRegion.GOOD * predicted);
            double noise = 1e-13 * (1 + Math.abs(before));
            double ratio = closing && trial.largestViolation() < from.at.largestViolation() / 2
                    ? 1
                    : (before - merit.of(trial) + noise) / (Math.max(0, predicted) + noise);
            Linearization reached = from.movedTo(plain);
            double[] errors = from.errors(reached, merit.weights);
            region.adapt(step.moves, from.reducedCosts(step.multipliers), errors, predicted, ratio);
            if (ratio > 0) {
                accept(trial.equals(plain) ? reached : from.movedTo(trial), before);
                return;
            }
        } else {
            region.retreat(step.moves, nonlinearity.undefinedAt(plain));
        }
        for (double fraction = 0.5; fraction >= SHORTEST_FRACTION; fraction /= 2) {
            Iterate shorter = from.at.moved(step.moves, fraction);
            if (before - merit.of(shorter) > Math.max(0, 0.1 * fraction * predicted)) {
                accept(from.movedTo(shorter), before);
                return;
            }
        }
        trend.rejected();
    }

    /**
     * Second-order corrections: each solves the step's program again, with the tangents shifted to pass through the last
     * trial. They end at a feasible point, at a merit that is good enough, or when they no longer halve the violation.
     */
    private Iterate corrected(Iterate plain, int most, double goodEnough) {
        Iterate trial = plain;
        for (int made = 0;
                made < most && trial.largestViolation() > feasibility && merit.of(trial) > goodEnough;
                made++) {
            Step step = program.solveWith(here.valuesThrough(trial));
            if (step == null) {
                break;
            }
            Iterate next = here.at.moved(step.moves, 1);
            if (!next.isDefined() || (merit.of(next) >= merit.of(trial) && next.largestViolation() > feasibility)) {
                break;
            }
            if (next.totalViolation() > trial.totalViolation() / 2) {
                return next;
            }
            trial = next;
        }
        return trial;
    }

    private void accept(Linearization next, double meritBefore) {
        here = next;
        trend.accepted(meritBefore - merit.of(next.at), next.at.totalViolation());
        if (next.at.largestViolation() <= Tolerances.FEASIBILITY) {
            progress.offer(next.at.point());
        }
    }

    private Outcome converged(Step last) {
        double[] point = here.at.point();
        progress.offer(point);
        double[] multipliers = reduction.restore(point, here.at.problem.spread(last.multipliers));
        return new Outcome(Ending.LOCALLY_OPTIMAL, point, Double.NEGATIVE_INFINITY, multipliers, "the steps converged");
    }

    private Outcome withoutStep() {
        return progress.shouldStop()
                ? unfinished(Ending.STOPPED, progress.stopReason())
                : unfinished(
                        Ending.FAILED, program.isUnbounded() ? DIVERGED : "no step was found: " + program.failure());
    }

    /** Ends with the last iterate, unless only an earlier one was feasible. */
    private Outcome unfinished(Ending ending, String reason) {
        double[] point = here.at.point();
        double[] best = progress.offer(point) ? point : progress.best();
        return new Outcome(ending, best == null ? point : best, Double.NEGATIVE_INFINITY, null, reason);
    }

    @Override
    public void close() {
        program.close();
    }
}
