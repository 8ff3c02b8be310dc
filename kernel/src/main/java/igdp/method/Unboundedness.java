package igdp.method;

import igdp.analysis.Bounds;
import igdp.program.Program;
import igdp.program.Tolerances;
import igdp.proof.Prover;
import igdp.proof.Ray;
import igdp.search.Budget;
import igdp.search.Candidate;
import igdp.search.Findings;
import igdp.search.Proofs;
import igdp.solver.Outcome;
import igdp.solver.Solver;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Follows up a solver's "unbounded or infeasible". The proof of {@code UNBOUNDED} is a checked solution together with a
 * {@link Ray} from it.
 */
final class Unboundedness {
    /** How many times its own size the objective must fall for a point to count as far along a ray. */
    private static final double FAR = 1e7;

    private static final double FAR_OUT = 1e12;

    private final Findings findings;
    private final Program original;
    private final Budget budget;

    Unboundedness(Findings findings, Program original, Budget budget) {
        this.findings = findings;
        this.original = original;
        this.budget = budget;
    }

    /** Whether a point has gone to where a solver takes numbers for infinite, so that its optimality means nothing. */
    boolean isRunaway(double[] point) {
        return Math.abs(original.objectiveValue(point)) >= Tolerances.HUGE
                || Arrays.stream(point).anyMatch(value -> Math.abs(value) >= Tolerances.HUGE);
    }

    /** Settles which it is. What is proven of the program is proven of the model if that is {@code exact}. */
    void settle(Solver solver, Program program, boolean exact) {
        if (findings.best() == null && findPoint(solver, program) == Outcome.Ending.INFEASIBLE && exact) {
            findings.proveInfeasible(Proofs.Source.exact(solver.title()));
            return;
        }
        Candidate best = findings.best();
        if (best != null && !followRay(best)) {
            // The ray may lie in other disjuncts than this point's, and a point far along it is in those.
            findPoint(solver, program.withCutoff(best.objective - FAR * Math.max(1, Math.abs(best.objective))));
            Candidate far = findings.best();
            if (far != null && followRay(far)) {
                return;
            }
        }
        if (!findings.isSettled()) {
            noteSuspicion(findings, furthest(findings));
        }
    }

    /** Says so if a solve that proved nothing has ended with a variable far out, where it has no bound. */
    static void noteIfFarOut(Findings findings) {
        Candidate best = findings.best();
        int column = findings.isSettled() || findings.runaway() != null ? -1 : furthest(findings);
        if (best != null && column >= 0 && Math.abs(best.point[column]) >= FAR_OUT) {
            noteSuspicion(findings, column);
        }
    }

    private static void noteSuspicion(Findings findings, int column) {
        findings.noteRunaway(
                "The objective seems to improve without limit, or beyond 1e15, and that could not be proven."
                        + " Bound the variables in it"
                        + (column < 0 ? "." : ", " + findings.gdp.columns().describe(column) + " first."));
    }

    /** Of the model's own columns that lack a bound, the largest at the best solution; or -1. */
    private static int furthest(Findings findings) {
        Candidate best = findings.best();
        if (best == null) {
            return -1;
        }
        Bounds bounds = findings.gdp.bounds();
        return IntStream.range(0, findings.gdp.columns().declaredCount())
                .filter(column -> Double.isInfinite(bounds.upper[column] - bounds.lower[column]))
                .reduce((a, b) -> Math.abs(best.point[b]) > Math.abs(best.point[a]) ? b : a)
                .orElse(-1);
    }

    private Outcome.Ending findPoint(Solver solver, Program program) {
        Outcome outcome = new Prover(program.withoutObjective())
                .solve(solver, budget.settings(), budget.monitor())
                .outcome();
        if (outcome.point != null) {
            findings.offer(outcome.point);
        }
        return outcome.ending;
    }

    private boolean followRay(Candidate from) {
        int column =
                Ray.leadingColumn(original, from.point, findings.gdp.columns().declaredCount(), budget.settings());
        if (column >= 0) {
            findings.proveUnbounded();
            findings.noteRunaway("The objective improves without limit as "
                    + findings.gdp.columns().describe(column)
                    + " runs away. Give it a bound, or look for a missing constraint.");
        }
        return column >= 0;
    }
}
