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
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves many samples through a {@link Master}, which proposes a first stage and what to give up, and learns from the
 * samples' answers. It is first relaxed. From each proposal comes a solution, by holding what it gives up and moving the
 * design until the other samples are served.
 */
final class CutRounds {
    private static final int MOST_ROUNDS = 60;
    private static final int MOST_REFINEMENTS = 30;

    /** With costs, a first solution is sought as soon as this many designs have served. */
    private static final int EARLY_ROUNDS = 1;

    /** The share of the gap that each of the master's approximations may lose. */
    private static final double LOSS = 0.1;

    /** The samples are asked this share of the way from the best design to the master's, which damps its swings. */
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
    private final Set<List<Object>> completed = new HashSet<>();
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
        lessons = new Lessons(samples, new CostCuts(samples, order));
        samples.usages().forEach(usage -> lessons.limits.add(new Limit(usage, order)));
        completion = new Completion(samples);
        solver = new MasterSolver(work);
    }

    void run() {
        double[] best = work.best;
        centre = best == null ? null : samples.first(best);
        if (samples.haveCosts && best == null) {
            Proposal early = descend(null, refined(null, null), EARLY_ROUNDS);
            if (early != null) {
                settle(early, EARLY_ROUNDS);
            }
        }
        Proposal relaxed = descend(null, refined(null, null), MOST_ROUNDS);
        if (relaxed != null) {
            // Without probabilities, making its integers whole is the search itself.
            if (!samples.chances.isEmpty()) {
                settle(relaxed, MOST_ROUNDS);
            }
            search();
        }
        if (!context.findings.isWithdrawn(source)) {
            context.exchange.addCuts(lessons.ladders.floors(context.problem.program.columnCount()));
        }
    }

    private double allowedLoss() {
        return Math.max(Tolerances.ABSOLUTE_GAP / 10, work.slack(4 * LOSS) - Tolerances.ABSOLUTE_GAP);
    }

    /**
     * Puts the master's proposals to the samples' relaxations, until the best of them costs about what the master expects.
     *
     * @param plan what to give up, with the first stage's integers held too; or null for the relaxed master
     * @param rounds how many proposals that serve may be tried
     * @return the best that serves; without a plan, failing that, the last
     */
    private @Nullable Proposal descend(double @Nullable [][] plan, @Nullable Proposal start, int rounds) {
        Proposal proposal = start;
        Proposal best = null;
        double least = Double.POSITIVE_INFINITY;
        boolean rises = true;
        for (int round = 0, served = 0; round < MOST_ROUNDS && served < rounds && work.isOpen(); round++) {
            double gap = incumbent() - bound;
            // A relaxation that is far from the best solution need not be known well.
            double tolerance = Math.max(allowedLoss(), plan == null && Double.isFinite(gap) ? LOSS * gap / 2 : 0);
            if (proposal == null
                    || least - proposal.objective <= tolerance
                    || (plan != null && proposal.objective >= incumbent() - work.slack(1))) {
                break;
            }
            boolean damped =
                    best != null && rises && proposal.wholes.isEmpty() && (plan == null || agree(best, proposal));
            Proposal trial = best != null && damped ? best.toward(proposal, STEP) : proposal;
            if (best == null && plan == null && centre != null && round == 0 && !Double.isFinite(proposal.objective)) {
                trial = new Proposal(
                        centre, samples.design(centre), proposal.givenUp, proposal.objective, proposal.groupCosts);
            }
            Lessons.Verdict verdict = lessons.examine(trial, true);
            double value = verdict == Lessons.Verdict.REFUTED ? Double.POSITIVE_INFINITY : lessons.value(trial);
            served += verdict == Lessons.Verdict.REFUTED ? 0 : 1;
            centre = trial.first;
            if (verdict != Lessons.Verdict.REFUTED && (best == null || value < least)) {
                best = trial;
                least = value;
            }
            boolean learnt = lessons.costs.refine(proposal, allowedLoss()) > 0 || verdict == Lessons.Verdict.REFUTED;
            if (!learnt && !damped) {
                break;
            }
            double before = proposal.objective;
            Proposal next = refined(plan, plan == null ? null : proposal.first);
            proposal = next == null && plan != null ? refined(plan, null) : next;
            rises = proposal != null && proposal.objective > before + allowedLoss();
        }
        return best == null && plan == null ? proposal : best;
    }

    private boolean agree(Proposal one, Proposal other) {
        return IntStream.range(0, one.first.length)
                .allMatch(column -> !samples.firstStage.integer[column] || one.first[column] == other.first[column]);
    }

    /**
     * The optimum of the relaxed master, once that has been shown what it misses of the lessons so far.
     *
     * @param plan what to give up, or null to leave that free
     * @param integers a point whose integers the first stage keeps, or null
     */
    private @Nullable Proposal refined(double @Nullable [][] plan, double @Nullable [] integers) {
        Proposal proposal = null;
        double[] held = integers;
        for (int round = 0; round < MOST_REFINEMENTS && work.isOpen(); round++) {
            Master master = new Master(lessons, plan);
            Program program = held == null ? master.program : holding(master.program, held);
            proposal = solve(master, plan == null ? program.relaxed() : program, plan == null && held == null);
            if (proposal == null || !refine(proposal, plan == null, LOSS * context.request.gap())) {
                break;
            }
            held = plan == null ? held : proposal.first;
        }
        return proposal;
    }

    /** Shows the master what a proposal misses. True if that is more than a share of a budget, or of the gap. */
    private boolean refine(Proposal proposal, boolean withLadders, double share) {
        boolean missed = withLadders && lessons.ladders.refine(proposal) > share;
        missed |= lessons.refineLimits(proposal);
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
                solver.solve(program, bounds, bounds ? start(master, program) : null, !lessons.wholes.isEmpty());
        if (bounds || (proves && answer.bound == Double.POSITIVE_INFINITY)) {
            bound = Math.max(bound, Math.min(cutoff, answer.bound));
            if (context.problem.program.isLinear()) {
                context.findings.proveBound(source, bound);
            }
            work.prove(bound - source.resolution);
        }
        finished = answer.finished;
        double[] point = answer.point;
        if (point == null && finished && answer.bound < Double.POSITIVE_INFINITY && work.isOpen()) {
            // Until the cuts close in, a design without bounds is kept near the last.
            point = solver.solve(near(program)).point;
        }
        return point == null ? null : master.read(program.snapped(point), program);
    }

    /** A solution of the master with the best solution's integers, or null. */
    private double @Nullable [] start(Master master, Program program) {
        Candidate best = context.findings.best();
        return best == null || !program.isDiscrete() ? null : solver.solve(master.heldAt(best.point)).point;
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
     * @return whether the master has learnt why it fails, or what it costs
     */
    private boolean settle(Proposal rough, int rounds) {
        double[][] shortfalls = lessons.ladders.shortfalls(rough.design);
        double[][] plan = completion.plan(rough, shortfalls);
        double[] integers = samples.firstStage.snapped(rough.first);
        boolean whole = IntStream.range(0, integers.length)
                .allMatch(column -> Math.abs(integers[column] - rough.first[column]) < Tolerances.FEASIBILITY);
        int known = lessons.count();
        Proposal start = rough.isWhole ? rough.following(plan, shortfalls) : null;
        start = start == null && whole ? refined(plan, integers) : start;
        Proposal proposal = descend(plan, start == null ? refined(plan, null) : start, rounds);
        for (int repair = 0; repair < MOST_ROUNDS && proposal != null && work.isOpen(); repair++) {
            if (lessons.value(proposal) >= incumbent() - allowedLoss() || !completed.add(proposal.key())) {
                break;
            }
            int[] failed = completion.offer(proposal);
            if (failed.length == 0) {
                lessons.costs.raiseAt(proposal, completion.bounds);
                break;
            }
            IntStream.of(failed).forEach(lessons.unserved::set);
            if (lessons.examine(proposal, false) != Lessons.Verdict.REFUTED) {
                admit(failed);
                break;
            }
            proposal = descend(plan, refined(plan, null), rounds);
        }
        return lessons.count() > known;
    }

    /** Tells the master of samples whose integers fail a design, unless it would then hold most. */
    private void admit(int[] failed) {
        boolean added = false;
        for (int chance = 0; chance < samples.chances.size() && work.isOpen(); chance++) {
            added |= lessons.ladders.addAlongCost(chance);
        }
        int count = Math.min(failed.length, samples.haveCosts ? WHOLES_PER_ROUND : failed.length);
        if (!added && work.isOpen() && lessons.wholes.size() + count <= MOST_WHOLE_SHARE * samples.count) {
            IntStream.range(0, count).forEach(i -> lessons.wholes.add(failed[i * failed.length / count]));
        }
        if (added) {
            refined(null, null);
        }
    }

    /**
     * Searches the master with its integers, for as long as that or the samples' integers teach it anything. Those of the
     * first stage come first, since what is given up is nearly whole in the relaxation.
     */
    private void search() {
        double gapBefore = Double.POSITIVE_INFINITY;
        boolean partly = samples.firstStage.isDiscrete() && !samples.chances.isEmpty();
        while (work.isOpen()) {
            Master master = new Master(lessons, null);
            partly &= lessons.wholes.isEmpty();
            Proposal proposal = solve(master, partly ? master.withFirstIntegersOnly() : master.program, true);
            boolean exact = finished;
            if (!work.isOpen() || (proposal == null && exact)) {
                return;
            }
            double before = incumbent();
            int known = lessons.count();
            boolean taught = false;
            if (proposal != null) {
                taught = refine(proposal, true, partly ? LOSS * context.request.gap() : 0);
                Proposal closer = partly && taught ? refined(null, proposal.first) : null;
                if (!settle(closer == null ? proposal : closer, MOST_ROUNDS) && !taught && work.isOpen()) {
                    lessons.examine(proposal, true);
                }
                lessons.costs.refine(proposal, allowedLoss());
                taught |= lessons.count() > known || incumbent() < before - allowedLoss();
            }
            if (!exact) {
                solver.lengthen(!taught);
            } else if (!taught && partly && proposal != null) {
                partly = false;
                Proposal rounded = solve(master, holding(master.program, proposal.first), false);
                if (rounded != null) {
                    settle(rounded, MOST_ROUNDS);
                }
            } else if (!taught && proposal != null) {
                double gap = incumbent() - bound;
                if (!(gap < PAYS * gapBefore) || !strengthen(proposal)) {
                    return;
                }
                gapBefore = gap;
            }
        }
    }

    /** Raises the cuts at a proposal by searching the samples' integers. False if a few samples show that not to pay. */
    private boolean strengthen(Proposal proposal) {
        if (!samples.haveCosts || !samples.haveChoices()) {
            return false;
        }
        narrow();
        double wanted = (1 - PAYS) * (context.findings.sufficientBound() - bound);
        return lessons.costs.search(proposal, wanted)
                && lessons.costs.refine(proposal, allowedLoss()) > 0
                && refined(null, null) != null;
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
    }
}
