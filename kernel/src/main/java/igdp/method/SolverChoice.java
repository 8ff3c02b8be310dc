package igdp.method;

import igdp.ModelException;
import igdp.program.Program;
import igdp.search.Request;
import igdp.solver.Solver;
import igdp.solver.Solvers;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which solvers get a program: HiGHS a linear one, SCIP any other, and before SCIP, Ipopt a continuous one.
 *
 * @param local the solver that looks for a point first, if any
 * @param global the solver that can prove things, if any
 * @param optionsFor the one that the user's pass-through options are meant for
 */
record SolverChoice(@Nullable Solver local, @Nullable Solver global, Solver optionsFor) {
    static SolverChoice of(Program program, Request request) {
        Solver ipopt = Solvers.ipopt();
        if (request.solver() != null) {
            Solver named = Solvers.named(request.solver());
            requireUsable(named, program);
            named.checkOptions(request.solverOptions());
            return named.equals(ipopt) ? new SolverChoice(named, null, named) : new SolverChoice(null, named, named);
        }
        Solver global = Solvers.highs().accepts(program) ? Solvers.highs() : Solvers.scip();
        requireUsable(global, program);
        boolean local = !program.isLinear() && ipopt.accepts(program);
        boolean tunable = local && ipopt.availability().available();
        Solver optionsFor = firstToTake(request.solverOptions(), tunable ? List.of(ipopt, global) : List.of(global));
        return new SolverChoice(local ? Solvers.local() : null, global, optionsFor);
    }

    /** Reports bad pass-through options even though no solver will run. */
    static void checkOptions(Request request) {
        if (!request.solverOptions().isEmpty()) {
            Stream<Solver> solvers = request.solver() == null
                    ? Stream.of(Solvers.ipopt(), Solvers.scip(), Solvers.highs())
                            .filter(solver -> solver.availability().available())
                    : Stream.of(Solvers.named(request.solver()));
            firstToTake(request.solverOptions(), solvers.toList());
        }
    }

    private static Solver firstToTake(Map<String, Object> solverOptions, List<Solver> solvers) {
        ModelException clearest = null;
        for (Solver solver : solvers) {
            try {
                solver.checkOptions(solverOptions);
                return solver;
            } catch (ModelException e) {
                // A solver that knows the name and refuses the value is the one that was meant.
                clearest = clearest == null || clearest.problem().contains("has no option") ? e : clearest;
            }
        }
        throw Objects.requireNonNull(clearest);
    }

    private static void requireUsable(Solver solver, Program program) {
        Solver.Availability availability = solver.availability();
        if (!availability.available()) {
            throw new ModelException(
                    solver.title() + " is not available: " + availability.detail() + ".", availability.remedy());
        }
        if (!solver.accepts(program)) {
            String obstacle = program.hasGuards()
                    ? "indicator constraints"
                    : solver.equals(Solvers.ipopt()) ? "logicals or integer variables" : "nonlinear terms";
            throw new ModelException(
                    solver.title() + " cannot solve a model with " + obstacle + ".",
                    "Leave the solver out, or use solver: 'scip'.");
        }
    }

    Map<String, Object> options(Solver solver, MethodRun run) {
        return solver.equals(optionsFor) ? run.context.optionsFor(solver) : Map.of();
    }
}
