package igdp.proof;

import igdp.analysis.Alternatives;
import igdp.program.Program;
import igdp.program.Tolerances;
import igdp.solver.LinearSession;
import igdp.solver.Monitor;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solver;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves a program, and passes on only the claims that can be believed. A linear program's bound is the one that its
 * duals certify. Any other claim must come from within the {@link SoundRange}, be clear of SCIP's {@link ScipProofLimits},
 * and survive a {@link SecondSolve}.
 */
public final class Prover {
    /** With no time limit, a search that may have no optimum to find stops after this many nodes. */
    private static final int ENDLESS_NODES = 20_000;

    private final Scaling scaling;

    /** The scaled program, within all the bounds that are known to hold. */
    private final Program narrowed;

    /** What a search is given: that, without its {@link MinorTerms}. */
    private final Program searched;

    private final @Nullable ScipProofLimits scipLimits;
    private final @Nullable Doubt doubt;

    /**
     * What a solve has shown.
     *
     * @param outcome in the units of the program as it was given. Its bound and its infeasibility are proven.
     * @param claimed the ending that the solver itself stated
     * @param doubt why a claim was left out, or null
     */
    public record Answer(
            Outcome outcome,
            Outcome.Ending claimed,
            @Nullable Doubt doubt) {
        /** The proven bound, which is infinite if there is no solution. */
        public double bound() {
            return outcome.ending == Outcome.Ending.INFEASIBLE ? Double.POSITIVE_INFINITY : outcome.bound;
        }
    }

    public Prover(Program program) {
        this(program, program, List.of(), 1);
    }

    /**
     * Prepares to solve a reformulation.
     *
     * @param model what it reformulates, on its first columns and within bounds that every solution keeps
     * @param disjunctions those of the model's guards
     * @param magnification by how much to multiply the objective, so that its bound is resolved more finely
     */
    public Prover(Program program, Program model, List<Alternatives> disjunctions, double magnification) {
        scaling = new Scaling(program, magnification);
        scipLimits = model.isLinear() ? null : new ScipProofLimits(model, disjunctions);
        Program known = scipLimits == null ? model : scipLimits.program();
        double[] lower = scaling.program().lower.clone();
        double[] upper = scaling.program().upper.clone();
        for (int column = 0; column < known.columnCount(); column++) {
            lower[column] = known.lower[column] > -Tolerances.INFINITE
                    ? Math.max(lower[column], known.lower[column])
                    : lower[column];
            upper[column] = known.upper[column] < Tolerances.INFINITE
                    ? Math.min(upper[column], known.upper[column])
                    : upper[column];
        }
        narrowed = scaling.program().withBounds(lower, upper);
        Program major = MinorTerms.removedFrom(narrowed);
        searched = program.isLinear() ? scaling.program().withRows(major.rows) : major;
        doubt = SoundRange.check(major);
    }

    /** The program as solvers get it. It has the same columns, rows and solutions. */
    public Program program() {
        return scaling.program();
    }

    /** Whether a search leaves out some terms, so that its points may be no solutions. */
    public boolean searchesRelaxation() {
        return !searched.rows.equals(program().rows);
    }

    /** What will keep a search from proving anything, as far as that is known beforehand; or null. */
    public @Nullable Doubt doubt() {
        return doubt;
    }

    /** By how much a search's bound may be too high, within the solvers' absolute tolerances. */
    public double resolution() {
        return scaling.unscaled(Tolerances.ABSOLUTE_GAP);
    }

    /** The bound that a local solver's multipliers certify, which holds if the program is convex. */
    public double certified(Outcome local) {
        return local.point == null || local.multipliers == null
                ? Double.NEGATIVE_INFINITY
                : scaling.unscaled(DualBound.of(program(), local.point, local.multipliers));
    }

    /** Solves a continuous linear program in a session. */
    public Answer solve(LinearSession session) {
        return certify(session.solve(program()));
    }

    /** Solves on HiGHS or SCIP. The monitor hears of a bound only if it will stand, unless a challenge refutes it. */
    public Answer solve(Solver solver, Settings given, Monitor monitor) {
        long began = System.nanoTime();
        boolean endless = scipLimits != null && scipLimits.isOpenEnded() && Double.isInfinite(given.timeLimit);
        Settings settings = given.withWorkLimit(endless && given.workLimit == 0 ? ENDLESS_NODES : given.workLimit)
                .withOptions(solver.rescaled(given.options, 1 / scaling.unscaled(1)));
        boolean certifiable = solver.equals(Solvers.highs()) && !searched.isDiscrete();
        Program program = certifiable ? program() : searched;
        boolean clear = !certifiable && doubt == null && (scipLimits == null || scipLimits.isClear());
        Outcome outcome = Supervisor.solve(solver, program, settings, relay(monitor, clear, true));
        Supplier<Settings> remaining = () -> settings.withOptions(Map.of())
                .quiet()
                .withTimeLimit(Math.max(0, settings.timeLimit - (System.nanoTime() - began) * 1e-9));
        if (outcome.ending == Outcome.Ending.FAILED && settings.options.isEmpty() && solver.equals(Solvers.scip())) {
            outcome = Supervisor.solve(solver, program, remaining.get().contrary(), relay(monitor, clear, true));
        }
        // A search that the user's own options have cut short is not taken further.
        boolean finished = outcome.ending == Outcome.Ending.INFEASIBLE
                || (!certifiable
                        && settings.options.isEmpty()
                        && (outcome.ending == Outcome.Ending.OPTIMAL || monitor.isSatisfied()));
        Outcome.Ending claimed = outcome.ending;
        if (finished && doubt == null) {
            outcome = new SecondSolve(solver, program, remaining, relay(monitor, false, false)).of(outcome);
        }
        if (certifiable) {
            return certify(outcome);
        }
        Outcome unscaled =
                new Outcome(outcome.ending, outcome.point, scaling.unscaled(outcome.bound), null, outcome.reason);
        try {
            Doubt against = doubt != null || scipLimits == null ? doubt : scipLimits.against(unscaled);
            return new Answer(against == null ? unscaled : unproven(outcome), claimed, against);
        } catch (CancellationException timeIsOver) {
            // The point is still wanted.
            return new Answer(unproven(outcome), Outcome.Ending.STOPPED, null);
        }
    }

    private Answer certify(Outcome outcome) {
        if (outcome.ending == Outcome.Ending.INFEASIBLE) {
            return new Answer(doubt == null ? outcome : unproven(outcome), outcome.ending, doubt);
        }
        double bound = outcome.point == null || outcome.multipliers == null
                ? Double.NEGATIVE_INFINITY
                : scaling.unscaled(DualBound.of(narrowed, narrowed.snapped(outcome.point), outcome.multipliers));
        return new Answer(
                new Outcome(outcome.ending, outcome.point, bound, outcome.multipliers, outcome.reason),
                outcome.ending,
                doubt);
    }

    private static Outcome unproven(Outcome outcome) {
        boolean claims = outcome.ending == Outcome.Ending.INFEASIBLE || outcome.ending == Outcome.Ending.OPTIMAL;
        return new Outcome(
                claims ? Outcome.Ending.STOPPED : outcome.ending,
                outcome.point,
                Double.NEGATIVE_INFINITY,
                null,
                claims ? "its numbers are outside the range in which the solver is reliable" : outcome.reason);
    }

    private Monitor relay(Monitor monitor, boolean tellsBounds, boolean isFirst) {
        return new Monitor() {
            @Override
            public boolean shouldStop() {
                return monitor.shouldStop() || (isFirst && monitor.isSatisfied());
            }

            @Override
            public void improved(double[] point) {
                monitor.improved(point);
            }

            @Override
            public void bounded(double bound) {
                if (tellsBounds) {
                    monitor.bounded(scaling.unscaled(bound));
                }
            }

            @Override
            public void relaxed(double[] point) {
                if (isFirst) {
                    monitor.relaxed(point);
                }
            }

            @Override
            public double @Nullable [] supplied() {
                return isFirst ? monitor.supplied() : null;
            }
        };
    }
}
