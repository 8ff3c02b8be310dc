package igdp.proof;

import igdp.program.Program;
import igdp.solver.Monitor;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solver;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import java.util.function.Supplier;

/**
 * Tries to refute a solver's claim by a second solve with contrary settings. HiGHS 1.12 and SCIP 10.0 each prove a
 * false optimum for about one in some thousands of small, well-scaled programs, but seldom both ways.
 */
final class SecondSolve {
    /** Up to this size a short second search costs milliseconds. */
    private static final int MOST_COEFFICIENTS = 1000;

    private static final int SHORT_SEARCH = 50;

    /** The nodes that a search without presolve gets to confirm infeasibility, before one with presolve takes over. */
    private static final int LONG_SEARCH = 2000;

    /** A rival point refutes a bound that it beats by this share, which the solvers' tolerances do not explain. */
    private static final double BETTER = 1e-5;

    private final Solver solver;
    private final Program program;
    private final Supplier<Settings> settings;
    private final Monitor monitor;

    /** The supplier gives the first solve's settings with the time that is left. */
    SecondSolve(Solver solver, Program program, Supplier<Settings> settings, Monitor monitor) {
        this.solver = solver;
        this.program = program;
        this.settings = settings;
        this.monitor = monitor;
    }

    /** The outcome if it stands, and otherwise what the second solve found. */
    Outcome of(Outcome first) {
        boolean infeasible = first.ending == Outcome.Ending.INFEASIBLE;
        if (infeasible && !program.isLinear()) {
            return confirmed(first);
        }
        boolean bounded = first.bound > Double.NEGATIVE_INFINITY
                && program.objective.column.length + program.objective.terms.length > 0;
        if (!(infeasible || bounded) || program.rows.column.length + program.rows.terms.length > MOST_COEFFICIENTS) {
            return first;
        }
        double[] rival = solve(contrary().withStart(first.point).withWorkLimit(SHORT_SEARCH)).point;
        if (rival == null && infeasible && program.isDiscrete() && solver.equals(Solvers.highs())) {
            // HiGHS discards a solution that rounding has spoilt, and may do so with them all.
            Settings brief = settings.get().withStart(null).withWorkLimit(SHORT_SEARCH);
            double[] found = Supervisor.solve(Solvers.scip(), program, brief, monitor).point;
            return found == null
                    ? first
                    : Supervisor.solve(Solvers.scip(), program, settings.get().withStart(found), monitor);
        }
        if (rival == null
                || (!infeasible
                        && program.objectiveValue(rival)
                                >= first.bound - BETTER * Math.max(1, Math.abs(first.bound)))) {
            return first;
        }
        return solve(contrary().withStart(rival));
    }

    /** A nonlinear program is infeasible only if a second solve says so too. */
    private Outcome confirmed(Outcome first) {
        Program feasibility = program.withoutObjective();
        Outcome second = Supervisor.solve(solver, feasibility, contrary().withWorkLimit(LONG_SEARCH), monitor);
        if (second.ending != Outcome.Ending.INFEASIBLE && second.point == null) {
            second = Supervisor.solve(
                    solver, feasibility, settings.get().withStart(null).reordered(), monitor);
        }
        if (second.point != null) {
            return solve(contrary().withStart(second.point));
        }
        return second.ending == Outcome.Ending.INFEASIBLE
                ? first
                : Outcome.empty(
                        Outcome.Ending.STOPPED,
                        "it found no solution, and a second solve did not confirm that none exists");
    }

    private Settings contrary() {
        return settings.get().withStart(null).contrary();
    }

    private Outcome solve(Settings second) {
        return Supervisor.solve(solver, program, second, monitor);
    }
}
