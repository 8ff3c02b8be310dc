package igdp.algorithm;

import igdp.Halt;
import igdp.ModelException;
import igdp.analysis.Propagation;
import igdp.model.Model;
import igdp.normalform.Gdp;
import igdp.program.Program;
import igdp.transcription.Grid;
import java.util.ArrayList;
import java.util.List;

/** Solves models. No call changes the model, and bad input is a {@link ModelException}. */
public final class Optimizer {

    /** Rounding explains a violation of up to this share of what is allowed. */
    private static final double ROUNDING = 1e-4;

    private Optimizer() {}

    public static Result optimize(Model model) {
        return optimize(model, Options.defaults());
    }

    /**
     * Solves the model, and checks the solution against it. After a finite parameter has changed, the work that does
     * not depend on it is reused, and the solve starts from the last solution.
     */
    public static Result optimize(Model model, Options options) {
        Clock clock = new Clock(options);
        Grid grid = new Grid(model);
        Run run = Run.unlessHalted(model, clock, grid, true);
        if (run == null) {
            return new Result(model, clock, grid, false);
        }
        Run last = solved(run);
        History.record(last.after(Optimizer::noteIfOnlyWithinTolerance));
        return new Result(last, false);
    }

    /** Solves, and again in other units for as long as the last ones prove unfit. Returns the attempt that stands. */
    static Run solved(Run first) {
        Run next = first.clock.unlessHalted(first.after(Optimizer::solve).refit::successor);
        if (next == null) {
            return first;
        }
        Run last = next;
        try {
            last = solved(next);
        } catch (ModelException lacksABound) {
            next.findings.doubt(lacksABound.problem());
        }
        return first.findings.isBetterThan(last.findings) ? first : last;
    }

    /** Warns of a solution that exists only by the tolerance, as where a strict inequality has too small a margin. */
    private static void noteIfOnlyWithinTolerance(Run run) {
        Candidate best = run.findings.best();
        if (best != null
                && best.verdict.strain() > ROUNDING
                && Propagation.missesBy(run.gdp.program().withIntegersFixed(best.point), ROUNDING)) {
            run.findings.note("The solution " + best.verdict.failure() + ". That is within the tolerance, but no point"
                    + " with the same choices meets the model exactly. If so small a margin matters, widen it.");
        }
    }

    private static void solve(Run run) {
        if (run.gdp.conflict() != null) {
            run.findings.proveInfeasible(Proofs.Source.exact("the bounds"));
            run.findings.note("The bounds alone prove it: " + run.gdp.conflict() + ".");
        } else {
            run.tryEarlierModes();
            if (!run.options.plain) {
                Accelerators.apply(run);
            }
        }
        if (run.findings.isSettled()) {
            SolverChoice.checkOptions(run.options);
        } else if (!run.clock.isOver()) {
            run.options.method.strategy.solve(run);
            Unboundedness.noteIfFarOut(run.findings);
        }
    }

    /**
     * Names a minimal set of conflicting constraints of an infeasible model, or a variable that runs away in an
     * unbounded one. When the time is over, the conflict so far is still proven, though it may not be minimal.
     */
    public static Explanation explain(Model model, Options options) {
        return new Diagnosis(model, options).explain();
    }

    /**
     * Solves the continuous relaxation of the method's reformulation. The result's status, check and values are those
     * of the relaxation, in which logicals are fractions.
     */
    public static Result relaxation(Model model, Options options) {
        Clock clock = new Clock(options);
        Grid grid = new Grid(model);
        Run run = Run.unlessHalted(model, clock, grid, false);
        return run == null ? new Result(model, clock, grid, true) : new Result(run.after(Optimizer::relax), true);
    }

    private static void relax(Run run) {
        Run.Reformulated reformulated = run.reformulated();
        Program relaxed = reformulated.program().relaxed();
        run.findings.judgeBy(Judge.ofProgram(relaxed));
        run.findings.note(
                "This is the continuous relaxation under " + run.options.method + ", not a solution of the model.");
        reformulated.lifted().notes().forEach(run.findings::note);
        Search.ofRelaxation(run, reformulated.transcription(), relaxed).run(false);
    }

    /**
     * The infinite mixed-integer model to which the method lifts this one.
     *
     * @throws java.util.concurrent.CancellationException if it is interrupted and cannot finish at once
     */
    public static LiftedModel reformulate(Model model, Options options) {
        Clock clock = new Clock(options);
        return Halt.when(
                clock::isLongInterrupted,
                () -> new LiftedModel(
                        options.method, options.method.strategy.reformulation().lift(new Gdp(model), clock.effort())));
    }

    /**
     * Solves the model by each method in turn, each with the whole time limit. A method that refuses the model gets a
     * row that says why, and an interruption ends the comparison with the rows so far.
     *
     * @throws ModelException for a fault in the model that is the same for every method
     */
    public static Comparison compare(Model model, List<Method> methods, Options options) {
        List<Comparison.Row> rows = new ArrayList<>();
        for (Method method : methods) {
            Clock clock = new Clock(options.withMethod(method));
            Grid grid = new Grid(model);
            Run run = Run.unlessHalted(model, clock, grid, false);
            try {
                Result result = run == null ? new Result(model, clock, grid, false) : new Result(solved(run), false);
                Comparison.Row measured = run == null ? null : clock.unlessHalted(() -> RootBound.row(run, result));
                rows.add(measured == null ? new Comparison.Row(method, result, null, null, null) : measured);
            } catch (ModelException refusal) {
                rows.add(new Comparison.Row(method, null, null, null, refusal));
            }
            if (clock.isInterrupted()) {
                break;
            }
        }
        return new Comparison(List.copyOf(rows));
    }
}
