package igdp.decomposition.blocks;

import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.RowsBuilder;
import igdp.program.Tolerances;
import igdp.proof.Prover;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Proofs;
import igdp.solver.LinearSession;
import igdp.solver.Monitor;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves many samples through a {@link Master}, which proposes a first stage and what to give up, and learns from the
 * samples' answers. It is first relaxed. From each proposal comes a solution, by holding what it gives up and moving the
 * design until the other samples are served.
 */
final class CutRounds {
    static final boolean LOG = Boolean.getBoolean("cutlog");
    private static final int MOST_RELAXED_ROUNDS = 60;
    private static final int MOST_REFINEMENTS = 30;
    private static final int MOST_PUSHES = 30;

    /** With costs, a first solution is sought after this many rounds. */
    private static final int EARLY_ROUNDS = 2;

    /** The share of the gap that each of the master's approximations may lose. */
    private static final double LOSS = 0.1;

    /** The samples are asked this share of the way from the last design to the master's, which damps its swings. */
    private static final double STEP = 0.5;

    private static final int MOST_LINKS_TO_NARROW = 60;

    /** Searching the samples' integers goes on while each round leaves no more than this share of the gap. */
    private static final double PAYS = 0.8;

    /** Where samples have costs, so many that fail go into the master at a time. */
    private static final int WHOLES_PER_ROUND = 3;

    private static final double MOST_WHOLE_SHARE = 0.8;

    private final Work work;
    private final Context context;
    private final Samples samples;
    private final Lessons lessons;
    private final Completion completion;
    private final MasterSolver solver;
    private final Proofs.Source source = new Proofs.Source("the cuts from the samples", Tolerances.ABSOLUTE_GAP);

    /** The designs outside the box of the cuts cost at least this. */
    private double cutoff = Double.POSITIVE_INFINITY;

    private double bound = Double.NEGATIVE_INFINITY;
    private double @Nullable [] centre;

    /** Whether the last search of the master came within its gap. */
    private boolean finished;

    /** The order has samples that are alike near each other, as far as that is known. */
    CutRounds(Samples samples, int[] order) {
        this.samples = samples;
        work = samples.work;
        context = work.context;
        lessons = new Lessons(samples, order);
        completion = new Completion(samples);
        solver = new MasterSolver(work);
    }

    void log(String what) {
        if (LOG) {
            System.out.printf("%6.2f %s | ladders %d sums %d cond %d wholes %d bound %.5f best %s%n", ProcessHandle.current().info().totalCpuDuration().get().toMillis() / 1e3, what, lessons.ladders.all().size(), lessons.costs.sums.size(), lessons.conditions.size(), lessons.wholes.size(), context.findings.inModelSense(bound), context.findings.objective());
        }
    }

    void run() {
        log("start");
        double[] best = work.best;
        if (best != null) {
            centre = samples.first(best);
        }
        Proposal relaxed = samples.haveCosts && best == null ? relax(EARLY_ROUNDS) : null;
        if (relaxed != null) {
            settle(relaxed, 1);
        }
        relaxed = relax(MOST_RELAXED_ROUNDS);
        if (relaxed != null) {
            settle(relaxed, MOST_PUSHES);
            search();
        }
        if (!context.findings.isWithdrawn(source)) {
            context.exchange.addCuts(
                    lessons.ladders.floors(context.problem.program.columnCount()));
        }
        log("end");
    }

    private double allowedLoss() {
        return Math.max(Tolerances.ABSOLUTE_GAP / 10, work.slack(4 * LOSS) - Tolerances.ABSOLUTE_GAP);
    }

    /** Teaches the relaxed master until it knows its own optimum well enough, and gives that. */
    private @Nullable Proposal relax(int rounds) {
        Proposal proposal = refined(null, null);
        boolean damped = samples.haveCosts;
        for (int round = 0; proposal != null && round < rounds && work.isOpen(); round++) {
            Proposal trial = damped ? damped(proposal) : proposal;
            Lessons.Verdict verdict = lessons.examine(trial, true, false);
            double underrated = lessons.costs.refine(proposal, allowedLoss());
            centre = trial.first;
            log("relaxed " + verdict + " underrated " + underrated);
            double gap = incumbent() - bound;
            boolean known = verdict != Lessons.Verdict.REFUTED
                    && underrated <= Math.max(allowedLoss(), Double.isFinite(gap) ? LOSS * gap / 4 : 0);
            if (known && !damped) {
                break;
            }
            damped = samples.haveCosts && !known;
            proposal = refined(null, null);
        }
        return proposal;
    }

    private Proposal damped(Proposal proposal) {
        double[] last = centre;
        if (last == null) {
            return proposal;
        }
        double step = Double.isFinite(proposal.objective) ? STEP : 0;
        double[] first = new double[last.length];
        Arrays.setAll(first, column -> last[column] + step * (proposal.first[column] - last[column]));
        return new Proposal(first, samples.design(first), proposal.givenUp, proposal.objective, proposal.groupCosts);
    }

    /**
     * The optimum of the relaxed master, once that has been shown what it misses of the lessons so far.
     *
     * @param plan what to give up, or null to leave that free and prove the bound
     * @param integers a point whose integers the first stage keeps, or null
     */
    private @Nullable Proposal refined(double @Nullable [][] plan, double @Nullable [] integers) {
        Proposal proposal = null;
        double[] held = integers;
        for (int round = 0; round < MOST_REFINEMENTS && work.isOpen(); round++) {
            Master master = new Master(lessons, plan);
            Program program = held == null ? master.program : holding(master.program, held);
            proposal = solve(master, plan == null ? program.relaxed() : program, plan == null);
            if (proposal == null || !refine(proposal, plan == null, LOSS * context.request.gap())) {
                break;
            }
            held = plan == null ? null : proposal.first;
        }
        return proposal;
    }

    /** Shows the master what a proposal misses. True if that is more than a share of a budget, or of the gap. */
    private boolean refine(Proposal proposal, boolean withLadders, double share) {
        boolean missed = withLadders && lessons.ladders.refine(proposal) > share;
        return lessons.costs.refine(proposal, allowedLoss()) > allowedLoss() || missed;
    }

    private static Program holding(Program program, double[] first) {
        double[] lower = program.lower.clone();
        double[] upper = program.upper.clone();
        IntStream.range(0, first.length).filter(c -> program.integer[c]).forEach(column -> {
            lower[column] = first[column];
            upper[column] = first[column];
        });
        return program.withBounds(lower, upper);
    }

    private @Nullable Proposal solve(Master master, Program program, boolean proves) {
        boolean bounds = proves && master.isComplete();
        MasterSolver.Answer answer =
                bounds ? solver.solve(program, context.findings.sufficientBound(), start(program)) : solver.solve(program);
        if (bounds || (proves && answer.bound == Double.POSITIVE_INFINITY)) {
            bound = Math.max(bound, Math.min(cutoff, answer.bound));
            work.expect(bound);
            context.findings.proveBound(source, bound);
        }
        finished = answer.finished;
        double[] point = answer.point;
        if (LOG && (program.isDiscrete() || Boolean.getBoolean("lp"))) log("   master " + program.columnCount() + "x" + program.rows.count() + " int " + program.freeIntegerCount() + " " + finished + " " + (point == null ? null : context.findings.inModelSense(program.objectiveValue(point))));
        if (point == null && finished && answer.bound < Double.POSITIVE_INFINITY && work.isOpen()) {
            // Until the cuts close in, a design without bounds is kept near the last.
            point = solver.solve(near(program)).point;
        }
        return point == null ? null : master.read(program.snapped(point));
    }

    /** A solution of the master with the best solution's integers, where those are all that it has; or null. */
    private double @Nullable [] start(Program program) {
        double[] best = work.best;
        Program held = best == null || !program.isDiscrete() ? program : holding(program, samples.first(best));
        return program.isDiscrete() && !held.isDiscrete() ? solver.solve(held).point : null;
    }

    private Program near(Program program) {
        double[] lower = program.lower.clone();
        double[] upper = program.upper.clone();
        for (int link : samples.links) {
            double middle = Math.max(lower[link], Math.min(upper[link], centre == null ? 0 : centre[link]));
            double reach = Math.ceil(4 * (1 + Math.abs(middle)));
            lower[link] = Double.isFinite(lower[link]) ? lower[link] : Math.rint(middle) - reach;
            upper[link] = Double.isFinite(upper[link]) ? upper[link] : Math.rint(middle) + reach;
        }
        return program.withBounds(lower, upper);
    }

    private double incumbent() {
        Candidate best = context.findings.best();
        return best == null ? Double.POSITIVE_INFINITY : best.objective;
    }

    /**
     * Makes a solution of a proposal, unless that turns out to be no better than the best.
     *
     * @param improvements how often the design may move only to lower its cost
     * @return whether samples went into the master, or gave it a ladder, because their integers failed
     */
    private boolean settle(Proposal rough, int improvements) {
        double[][] plan = completion.plan(rough, lessons.ladders.shortfalls(rough.design));
        double[] integers = samples.firstStage.snapped(rough.first);
        boolean whole = IntStream.range(0, integers.length)
                .allMatch(column -> Math.abs(integers[column] - rough.first[column]) < Tolerances.FEASIBILITY);
        Proposal proposal = whole ? refined(plan, integers) : null;
        boolean taught = false;
        for (int push = 0, moves = 0; push < MOST_PUSHES && work.isOpen(); push++) {
            proposal = proposal == null ? refined(plan, null) : proposal;
            if (proposal == null || proposal.objective >= context.findings.sufficientBound()) {
                break;
            }
            Lessons.Verdict verdict = lessons.examine(proposal, true, false);
            double underrated = lessons.costs.refine(proposal, allowedLoss());
            log("push " + verdict + " " + context.findings.inModelSense(proposal.objective) + " underrated " + underrated);
            boolean served = verdict != Lessons.Verdict.REFUTED;
            boolean last = served && (underrated <= allowedLoss() || ++moves >= improvements);
            // Without integers in the samples, a solution is already at hand.
            boolean gains = !Double.isFinite(underrated) || proposal.objective + underrated < incumbent();
            if (served && gains && (last || !samples.haveChoices())) {
                int[] failed = completion.offer(proposal, BlockTask.Goal.SOLUTION);
                log("completed, failed " + failed.length);
                if (failed.length > 0 && lessons.examine(proposal, false, false) != Lessons.Verdict.REFUTED) {
                    return admit(failed) || taught;
                }
                taught |= failed.length > 0;
                last &= failed.length == 0;
            }
            if (last) {
                break;
            }
            taught |= !served;
            proposal = refined(plan, proposal.first);
        }
        return taught;
    }

    /** Tells the master of samples whose integers fail a design. False if it would then hold most. */
    private boolean admit(int[] failed) {
        boolean added = false;
        for (int chance = 0; chance < samples.chances.size() && work.isOpen(); chance++) {
            added |= lessons.ladders.addAlongCost(chance);
        }
        if (added || !work.isOpen()) {
            return added;
        }
        int count = Math.min(failed.length, samples.haveCosts ? WHOLES_PER_ROUND : failed.length);
        if (lessons.wholes.size() + count > MOST_WHOLE_SHARE * samples.count) {
            return false;
        }
        IntStream.range(0, count).forEach(i -> lessons.wholes.add(failed[i * failed.length / count]));
        return true;
    }

    /** Searches the master with its integers, for as long as that or the samples' integers teach it anything. */
    private void search() {
        double gapBefore = Double.POSITIVE_INFINITY;
        while (work.isOpen()) {
            Master master = new Master(lessons, null);
            Proposal proposal = solve(master, master.program, true);
            boolean exact = finished;
            if (!work.isOpen() || (proposal == null && exact)) {
                return;
            }
            double before = incumbent();
            boolean taught = false;
            if (proposal != null) {
                taught = refine(proposal, true, 0);
                taught |= settle(proposal, MOST_PUSHES);
                taught |= lessons.costs.refine(proposal, allowedLoss()) > 0 || incumbent() < before - allowedLoss();
                if (!taught && work.isOpen()) {
                    taught = lessons.examine(proposal, true, false) == Lessons.Verdict.REFUTED
                            || lessons.costs.refine(proposal, allowedLoss()) > 0;
                }
            }
            log("searched " + taught + " " + exact);
            solver.lengthen(exact ? 1 : taught ? 2 : 8);
            if (exact && !taught && proposal != null) {
                double gap = incumbent() - bound;
                if (!samples.haveCosts || !samples.haveChoices() || !(gap < PAYS * gapBefore)) {
                    return;
                }
                gapBefore = gap;
                narrow();
                lessons.examine(proposal, true, true);
                lessons.costs.refine(proposal, allowedLoss());
                refined(null, null);
                log("strengthened");
            }
        }
    }

    /** Shrinks the box of designs to those that the relaxed master rates low enough to matter. */
    private void narrow() {
        double sufficient = context.findings.sufficientBound();
        Master master = new Master(lessons, null);
        if (samples.links.length > MOST_LINKS_TO_NARROW || !Double.isFinite(sufficient) || !master.isComplete()) {
            return;
        }
        cutoff = Math.min(cutoff, sufficient);
        Program program = master.program.relaxed().withCutoff(sufficient);
        double[] lower = lessons.costs.lower;
        double[] upper = lessons.costs.upper;
        try (LinearSession session = new LinearSession()) {
            for (int end = 0; end < 2 * lower.length && work.isOpen(); end++) {
                int link = end / 2;
                int side = end % 2 == 0 ? 1 : -1;
                RowsBuilder objective = new RowsBuilder().add(samples.links[link], side);
                double least = new Prover(program.withObjective(
                                objective.endRow(0, 0, Guard.NONE).build(), 0))
                        .solve(session)
                        .bound();
                least = master.program.integer[samples.links[link]]
                        ? Math.ceil(least - Tolerances.FEASIBILITY)
                        : least - Tolerances.FEASIBILITY;
                if (Double.isFinite(least) && side > 0) {
                    lower[link] = Math.max(lower[link], Math.min(upper[link], least));
                } else if (Double.isFinite(least)) {
                    upper[link] = Math.min(upper[link], Math.max(lower[link], -least));
                }
            }
        }
        log("narrowed " + Arrays.toString(lower) + Arrays.toString(upper));
    }
}
