package igdp.method;

import igdp.analysis.Alternatives;
import igdp.analysis.Bounds;
import igdp.expression.Interval;
import igdp.normalform.Gdp;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Tolerances;
import igdp.proof.Doubt;
import igdp.proof.Prover;
import igdp.search.Budget;
import igdp.search.Findings;
import igdp.search.Polish;
import igdp.search.Proofs;
import igdp.search.Request;
import igdp.search.SearchMonitor;
import igdp.search.Thresholds;
import igdp.solver.Monitor;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solver;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import igdp.transcription.Transcription;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs solvers on a reformulated program, and enters in the findings just what they have really shown. */
final class ProgramSearch {

    private final MethodRun run;
    private final Findings findings;
    private final Request request;
    private final Budget budget;
    private final Transcription source;
    private final Program program;

    /** What the program reformulates, on its first columns and within all known bounds, and that one's disjunctions. */
    private final Program model;

    private final List<Alternatives> disjunctions;

    /** Whether what is proven about the program is proven about the model. */
    private final boolean exact;

    private final Polish polish;
    private final Unboundedness unboundedness;

    /** How a global solve has ended. */
    private enum Conclusion {
        /** No other solve would show more. */
        FINAL,
        /** The solver claimed an answer that the check does not bear out. */
        UNSOUND,
        /** The solver gave up. */
        FAILED,
        /** The program's numbers rule out a proof. */
        OUT_OF_RANGE,
        /** They do, but the solver's optimum shows that other units may mend them. */
        OUTGROWN
    }

    private ProgramSearch(MethodRun run, Transcription source, Program program, boolean exact, boolean isRelaxation) {
        this.run = run;
        this.source = source;
        this.program = program.isDiscrete() ? program : program.relaxed();
        this.exact = exact;
        findings = run.context.findings;
        request = run.context.request;
        budget = run.context.budget;
        model = isRelaxation ? program : run.context.gdp.tightened();
        disjunctions = isRelaxation ? List.of() : run.context.gdp.alternatives();
        Program original = isRelaxation ? program : run.context.gdp.program();
        polish = new Polish(findings, original, budget);
        unboundedness = new Unboundedness(findings, original, budget);
    }

    static ProgramSearch ofModel(MethodRun run, MethodRun.Reformulated reformulated) {
        return new ProgramSearch(
                run,
                reformulated.transcription(),
                reformulated.program(),
                reformulated.lifted().exact(),
                false);
    }

    /** A search of a model whose bounds decide every choice, and which therefore needs no reformulation. */
    static ProgramSearch ofDecidedModel(MethodRun run) {
        Gdp gdp = run.context.gdp;
        return new ProgramSearch(
                run, gdp.transcription(), gdp.program().withIntegersFixed(gdp.bounds().lower), true, false);
    }

    /** A search of a transcription's continuous relaxation, as a problem in its own right. */
    static ProgramSearch ofRelaxation(MethodRun run, Transcription source, Program relaxed) {
        return new ProgramSearch(run, source, relaxed, true, true);
    }

    /**
     * Solves the program.
     *
     * @param hasFallback whether another formulation will be tried if this one gives no answer
     * @return false if the solver's tolerances kept it from an answer that another formulation might give
     */
    boolean run(boolean hasFallback) {
        SolverChoice choice = SolverChoice.of(program, request);

        if (IntStream.range(0, program.columnCount()).anyMatch(c -> program.lower[c] > program.upper[c])) {
            findings.proveInfeasible(Proofs.Source.exact("the subproblems for M"));
            return true;
        }
        Prover prover = prover();
        double[] start = run.start(source);
        Solver local = choice.local();
        if (local != null && !budget.isOver()) {
            Settings settings = budget.settings().withStart(start).withOptions(choice.options(local, run));
            if (choice.global() != null && settings.options.isEmpty()) {
                settings = Polish.brief(settings.withTimeLimit(budget.remaining() / 2), program);
            }
            double[] point = solveLocally(local, prover, settings, choice.global() == null);
            start = point == null ? start : point;
        }
        Solver global = choice.global();
        if (global == null) {
            return true;
        }
        Settings settings = budget.settings().withStart(start).withOptions(choice.options(global, run));
        if (exact && hasFallback && prover.doubt() != null && program.isDiscrete()) {
            settings = settings.withTimeLimit(Thresholds.UNPROVING_SHARE * settings.timeLimit)
                    .withWorkLimit(global.equals(Solvers.scip()) ? Thresholds.UNPROVING_NODES : 0);
        }
        Conclusion conclusion = solveWithCare(global, prover, settings);
        boolean free = request.leavesSolverFree();
        if (global.equals(Solvers.highs())
                && exact
                && free
                && (conclusion == Conclusion.UNSOUND || conclusion == Conclusion.FAILED)) {
            // SCIP is slower, and copes with numbers on which HiGHS fails.
            conclusion =
                    solveWithCare(Solvers.scip(), prover(), budget.settings().withStart(run.start(source)));
        }
        if (conclusion == Conclusion.UNSOUND && prover.searchesRelaxation() && !budget.isOver()) {
            // The terms that were left out do matter. With them there is no proof, but there may be a solution.
            Settings again = settings.withTimeLimit(budget.remaining()).withStart(run.start(source));
            double[] point = Supervisor.solve(global, prover.program(), again, monitor(null)).point;
            if (point != null) {
                polish.improve(findings.offer(point), global);
            }
        }
        if (conclusion == Conclusion.UNSOUND && !budget.isOver()) {
            findings.doubt("The solver's answer holds only within its tolerances and did not survive the check, so"
                    + " optimality is not proven. Tighter bounds and smaller penalties may help.");
        }
        return budget.isOver()
                || findings.isSettled()
                || conclusion == Conclusion.FINAL
                || (conclusion == Conclusion.OUTGROWN && hasFallback && run.refit.successor() != null);
    }

    /** A prover that resolves the objective as finely as the best solution so far calls for. */
    private Prover prover() {
        double needed = findings.best() == null ? Tolerances.ABSOLUTE_GAP : findings.resolutionNeeded(0);
        return new Prover(program, model, disjunctions, 2 * Tolerances.ABSOLUTE_GAP / needed - 1);
    }

    /** Solves unless there is no need, and again more strictly if the answer does not survive the check. */
    private Conclusion solveWithCare(Solver solver, Prover prover, Settings settings) {
        if (findings.isSettled() || budget.isOver()) {
            return Conclusion.FINAL;
        }
        Conclusion conclusion = solveGlobally(solver, prover, settings);
        if (conclusion != Conclusion.UNSOUND || budget.isOver()) {
            return conclusion;
        }
        Settings strict = settings.strict()
                .withGap(request.gap() / 2)
                .withTimeLimit(budget.remaining())
                .withStart(run.start(source));
        return solveGlobally(solver, prover(), strict);
    }

    /** Returns the solver's point if it is a solution. */
    private double @Nullable [] solveLocally(Solver solver, Prover prover, Settings settings, boolean last) {
        begin(solver);
        Outcome outcome = Supervisor.solve(solver, prover.program(), settings, monitor(null));
        double[] point = outcome.point;
        // The user who set a solver's options should hear what came of them, even if another solver goes on.
        boolean tuned = !settings.options.isEmpty();
        boolean converged = outcome.ending == Outcome.Ending.LOCALLY_OPTIMAL;
        if (point == null
                || !(converged
                        ? polish.offer(point)
                        : findings.offer(point).verdict.passes())) {
            if ((last || tuned) && !budget.isOver()) {
                findings.note(solver.title() + " found no solution (" + outcome.reason
                        + "). It searches locally, so this proves nothing.");
            }
            return null;
        }
        if (!converged) {
            if ((tuned || (last && !findings.isSettled())) && !budget.isOver()) {
                findings.note(solver.title() + " stopped before it reached a local optimum: " + outcome.reason + ".");
            }
            return point;
        }
        String obstacle = run.context.problem.nonconvexity(prover.program());
        if (obstacle == null && exact) {
            findings.proveBound(Proofs.Source.exact(solver.title() + "'s multipliers"), prover.certified(outcome));
        }
        if (last && !findings.isSettled() && !budget.isOver()) {
            findings.note(
                    obstacle == null
                            ? solver.title() + "'s multipliers do not prove its point optimal (" + outcome.reason + ")."
                            : solver.title() + " searches locally, and " + obstacle
                                    + " is not shown convex, so there may be a better solution.");
        }
        return point;
    }

    private Conclusion solveGlobally(Solver solver, Prover prover, Settings settings) {
        begin(solver);
        // The bounds that are heard on the way are replaced by the one that has been challenged.
        Proofs.Source heard = Proofs.Source.provisional(solver.title(), prover.resolution());
        Prover.Answer answer = prover.solve(solver, settings, monitor(exact ? heard : null));
        Outcome outcome = answer.outcome();
        Proofs.Source proof = new Proofs.Source(solver.title(), outcome.multipliers == null ? prover.resolution() : 0);
        double[] point = outcome.point;
        boolean endless = answer.claimed() == Outcome.Ending.UNBOUNDED
                || answer.claimed() == Outcome.Ending.UNBOUNDED_OR_INFEASIBLE
                || (point != null && answer.claimed() == Outcome.Ending.OPTIMAL && unboundedness.isRunaway(point));
        if (exact && !endless) {
            findings.proveBound(proof, answer.bound());
        }
        findings.withdraw(heard);
        if (point != null) {
            polish.improve(findings.offer(point), solver);
        }
        if (endless) {
            unboundedness.settle(solver, prover.program(), exact);
            return Conclusion.FINAL;
        }
        boolean claims = answer.claimed() == Outcome.Ending.OPTIMAL || answer.claimed() == Outcome.Ending.INFEASIBLE;
        if (exact && claims) {
            // This is exact where a solver's bound on an objective of zero is off by its noise.
            Interval range = Bounds.declaredIn(model).range(model.objective, 0, Guard.NONE);
            if (findings.wouldSettle(model.offset + range.lower())) {
                findings.proveBound(Proofs.Source.exact("the bounds"), model.offset + range.lower());
            }
        }
        return findings.isSettled() ? Conclusion.FINAL : unsettled(solver, answer, claims, !settings.options.isEmpty());
    }

    /** Says why a solve has left the model open. */
    private Conclusion unsettled(Solver solver, Prover.Answer answer, boolean claims, boolean tuned) {
        Doubt doubt = answer.doubt();
        if (exact && doubt != null) {
            findings.doubt(doubt.explain(row -> describe(row, doubt.cause().isInFunctions)));
            if (doubt.cause() == Doubt.Cause.NEAR_POLE) {
                run.refit.noteNearPole();
            }
            double[] point = answer.outcome().point;
            boolean outgrown =
                    answer.claimed() == Outcome.Ending.OPTIMAL && point != null && run.refit.isOutgrownBy(point);
            return doubt.cause().isInFunctions
                    ? Conclusion.FINAL
                    : outgrown ? Conclusion.OUTGROWN : Conclusion.OUT_OF_RANGE;
        }
        Outcome outcome = answer.outcome();
        if (outcome.ending == Outcome.Ending.STOPPED || outcome.ending == Outcome.Ending.FAILED) {
            if (!budget.isOver() && (doubt == null || !claims)) {
                findings.doubt(solver.title() + " stopped early: " + outcome.reason + ".");
            }
            if (!claims) {
                return outcome.ending == Outcome.Ending.FAILED ? Conclusion.FAILED : Conclusion.FINAL;
            }
        }
        if (answer.claimed() == Outcome.Ending.OPTIMAL && tuned) {
            findings.note(solver.title() + " stopped short of the gap, as its options allow.");
            return Conclusion.FINAL;
        }
        return exact || (findings.best() == null && answer.claimed() == Outcome.Ending.OPTIMAL)
                ? Conclusion.UNSOUND
                : Conclusion.FINAL;
    }

    /** A row of the model or of the program, for a note. */
    private String describe(int row, boolean ofModel) {
        Program whole = ofModel ? model : program;
        Transcription rows =
                ofModel && whole.rows.equals(run.context.gdp.program().rows) ? run.context.gdp.transcription() : source;
        return whole.rows.count() == rows.program().rows.count() ? rows.describe(row) : "the model";
    }

    private void begin(Solver solver) {
        findings.solvedBy(solver.name());
        budget.begin("solving on " + solver.title());
    }

    /** Enters what a solver finds, and its bounds too if they have a source. */
    private Monitor monitor(Proofs.@Nullable Source bounds) {
        return new SearchMonitor(run.context, source, bounds);
    }
}
