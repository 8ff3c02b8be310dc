package igdp.search;

import igdp.Halt;
import igdp.analysis.Cover;
import igdp.program.Program;
import igdp.proof.Scaling;
import igdp.solver.Monitor;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solver;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Rounds a point's integers, fixes them, and solves again with only the chosen disjuncts' own rows. A binary at 1e-7
 * times a large M can pass a solver and break a constraint; with no M left, nothing can leak.
 */
public final class Polish {
    /** The seconds that mending a point may take when the time is over, since otherwise it would be lost. */
    private static final double GRACE = 0.5;

    /** A point that violates no more than this many times what is allowed is worth a stricter solve. */
    private static final double NEARLY = 1e4;

    private final Findings findings;
    private final Program original;
    private final Budget budget;

    public Polish(Context context) {
        this(context.findings, context.gdp.program(), context.budget);
    }

    /** Mends the points of another program than the model's own. */
    public Polish(Findings findings, Program original, Budget budget) {
        this.findings = findings;
        this.original = original;
        this.budget = budget;
    }

    /** Offers the findings a point, and mends it if it just fails the check. False if that gives no solution. */
    public boolean offer(double[] point) {
        return solution(point) != null;
    }

    /** The same, with the solution that it gives, or null. */
    public @Nullable Candidate solution(double[] point) {
        Candidate candidate = findings.offer(point);
        return candidate.verdict.passes() ? candidate : solveFixed(candidate, false);
    }

    /** Offers the findings the best point with this one's integers. */
    public void improve(Candidate rough, Solver finder) {
        if (!rough.verdict.passes()
                || !(budget.isOver() || (!original.isDiscrete() && finder.equals(Solvers.highs())))) {
            solveFixed(rough, true);
        }
    }

    private @Nullable Candidate solveFixed(Candidate rough, boolean globally) {
        boolean passes = rough.verdict.passes();
        Supplier<Program> fixing = () -> new Scaling(original.withIntegersFixed(rough.point)).program();
        Program fixed = passes ? fixing.get() : Halt.never(fixing);
        if (fixed.isLinear()) {
            return first(List.of(
                    () -> solve(Solvers.highs(), fixed, settings()),
                    () -> solve(Solvers.highs(), fixed, settings().strict())));
        }
        Candidate local = solve(Solvers.local(), fixed, brief(settings().withStart(rough.point), fixed));
        return first(List.of(
                () -> local,
                () -> local == null ? null : byLinearPart(fixed, local.point),
                () -> local == null || local.verdict.strain() >= NEARLY
                        ? null
                        : solve(
                                Solvers.local(),
                                fixed,
                                brief(settings().withStart(local.point).strict(), fixed)),
                () -> rough,
                () -> byLinearPart(fixed, rough.point),
                () -> globally
                        ? solve(
                                Solvers.scip(),
                                fixed,
                                settings()
                                        .strict()
                                        .withGap(1e-6)
                                        .withTimeLimit(Math.min(
                                                Thresholds.MOST_SECONDS_TO_MEND, Math.max(GRACE, budget.remaining()))))
                        : null));
    }

    /** The first solution that these ways give. */
    private static @Nullable Candidate first(List<Supplier<@Nullable Candidate>> ways) {
        for (Supplier<@Nullable Candidate> way : ways) {
            Candidate found = way.get();
            if (found != null && found.verdict.passes()) {
                return found;
            }
        }
        return null;
    }

    /** Holds the nonlinear factors too. The vertex of what is left meets its rows to the last digits, in any units. */
    private @Nullable Candidate byLinearPart(Program fixed, double[] point) {
        Program linear = Halt.never(() -> Cover.at(fixed, fixed.snapped(point)));
        return linear == null ? null : solve(Solvers.highs(), linear, settings());
    }

    private Settings settings() {
        return Settings.exact().withTimeLimit(budget.isInterrupted() ? GRACE : Math.max(GRACE, budget.remaining()));
    }

    /** Settings under which Ipopt soon gives up on a small program where it stalls, as it can at a kink. */
    public static Settings brief(Settings settings, Program program) {
        return settings.withWorkLimit(Math.min(1000, 200 + program.columnCount() / 10));
    }

    private @Nullable Candidate solve(Solver solver, Program program, Settings settings) {
        boolean alreadyStopping = budget.isInterrupted();
        Outcome outcome = Supervisor.solve(solver, program, settings, new Monitor() {
            @Override
            public boolean shouldStop() {
                return !alreadyStopping && budget.isInterrupted();
            }
        });
        return outcome.point == null ? null : findings.offer(outcome.point);
    }
}
