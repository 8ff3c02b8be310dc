package igdp.algorithm;

import igdp.Halt;
import igdp.analysis.Scaling;
import igdp.program.Program;
import igdp.solver.Monitor;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solver;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import java.util.function.Supplier;

/**
 * Rounds a point's integers, fixes them, and solves again with only the chosen disjuncts' own rows. A binary at 1e-7
 * times a large M can pass a solver and break a constraint; with no M left, nothing can leak.
 */
final class Polish {
    /** The seconds that mending a point may take when the time is over, since otherwise it would be lost. */
    private static final double GRACE = 0.5;

    /** SCIP searches globally, which may never end, so it gets a limit of its own. */
    private static final double MOST_SCIP_SECONDS = 10;

    private final Findings findings;
    private final Program original;
    private final Clock clock;

    Polish(Findings findings, Program original, Clock clock) {
        this.findings = findings;
        this.original = original;
        this.clock = clock;
    }

    /** Offers the findings the best point with this one's integers. */
    void improve(Candidate rough, Solver finder) {
        boolean passes = rough.verdict.passes();
        if (passes && (clock.isOver() || (!original.isDiscrete() && finder.equals(Solvers.highs())))) {
            return;
        }
        Supplier<Program> fixing = () -> new Scaling(original.withIntegersFixed(rough.point)).program();
        Program fixed = passes ? fixing.get() : Halt.never(fixing);
        Settings settings =
                Settings.exact().withTimeLimit(clock.isInterrupted() ? GRACE : Math.max(GRACE, clock.remaining()));
        if (fixed.isLinear()) {
            solve(Solvers.highs(), fixed, settings);
            return;
        }
        boolean mended = Solvers.ipopt().availability().available()
                && solve(Solvers.ipopt(), fixed, brief(settings.withStart(rough.point), fixed));
        if (!passes && !mended) {
            double seconds = Math.min(MOST_SCIP_SECONDS, Math.max(GRACE, clock.remaining()));
            solve(Solvers.scip(), fixed, settings.strict().withGap(1e-6).withTimeLimit(seconds));
        }
    }

    /** Settings under which Ipopt soon gives up on a small program where it stalls, as it can at a kink. */
    static Settings brief(Settings settings, Program program) {
        return settings.withWorkLimit(Math.min(1000, 200 + program.columnCount() / 10));
    }

    private boolean solve(Solver solver, Program program, Settings settings) {
        boolean alreadyStopping = clock.isInterrupted();
        Outcome outcome = Supervisor.solve(solver, program, settings, new Monitor() {
            @Override
            public boolean shouldStop() {
                return !alreadyStopping && clock.isInterrupted();
            }
        });
        return outcome.point != null && findings.offer(outcome.point).verdict.passes();
    }
}
