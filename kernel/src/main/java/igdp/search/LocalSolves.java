package igdp.search;

import igdp.program.Program;
import igdp.solver.Monitor;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Local solves whose only purpose is a point. Where bounds and constraints decide the optimum, as they often do in
 * engineering, sequential linear programming is several times as quick as Ipopt. So it goes first, briefly, for as long
 * as it has done well on this problem. Any thread may use one.
 */
public final class LocalSolves {
    /** The solves that it has finished, less those that Ipopt had to finish for it. */
    private final AtomicInteger score = new AtomicInteger();

    LocalSolves() {}

    public Outcome solve(Program program, Settings settings, Monitor monitor) {
        if (Solvers.local().equals(Solvers.sequentialLinear())
                || score.get() < 0
                || program.columnCount() < Thresholds.FEWEST_COLUMNS_FOR_SLP) {
            return Supervisor.solve(Solvers.local(), program, settings, monitor);
        }
        Outcome quick = Supervisor.solve(
                Solvers.sequentialLinear(), program, settings.withWorkLimit(Thresholds.MOST_SLP_STEPS), monitor);
        if (quick.ending == Outcome.Ending.LOCALLY_OPTIMAL) {
            score.incrementAndGet();
            return quick;
        }
        Outcome thorough = Supervisor.solve(Solvers.ipopt(), program, settings, monitor);
        if (thorough.ending == Outcome.Ending.LOCALLY_OPTIMAL) {
            score.decrementAndGet();
        }
        return thorough;
    }

    /** Whether points have come from sequential linear programming that Ipopt could refine. */
    public boolean mayBeRough() {
        return score.get() > 0;
    }
}
