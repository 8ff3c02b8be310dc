package igdp.algorithm;

import igdp.analysis.Convexity;
import igdp.model.Model;
import igdp.model.Part;
import igdp.normalform.Gdp;
import igdp.normalform.Reuse;
import igdp.normalform.UnitSearch;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.reformulation.Lifted;
import igdp.reformulation.Liftings;
import igdp.reformulation.Reformulation;
import igdp.solver.Solver;
import igdp.solver.Solvers;
import igdp.transcription.Grid;
import igdp.transcription.Transcription;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One call's work on one model: what every method and every step of it shares. */
final class Run {

    final Options options;
    final Clock clock;
    final Reuse reuse;
    Gdp gdp;
    final Findings findings;
    final Refit refit;

    /** A solution of the model under other values of its finite parameters, or null. */
    final double @Nullable [] earlierSolution;

    private double reformulationSeconds;
    private @Nullable Reformulated reformulated;
    private Rows cuts = new RowsBuilder().build();
    private Method method;
    private @Nullable RelaxRoundRepair treeRepair;

    record Reformulated(Lifted lifted, Transcription transcription) {
        Program program() {
            return transcription.program();
        }
    }

    /** Transcribes a model. If the run {@code continues}, it takes over what it can from the model's last one. */
    Run(Model model, Clock clock, Grid grid, boolean continues) {
        this.clock = clock;
        options = clock.options;
        method = options.method;
        refit = new Refit(this, 1);
        clock.begin("transcribing");
        History history = continues ? History.of(model, grid) : null;
        reuse = continues ? History.reuse(model, history) : Reuse.none();
        gdp = UnitSearch.forSolving(model, grid, reuse);
        earlierSolution = history == null ? null : history.startFor(gdp);
        findings = new Findings(gdp, options, clock);
        reformulationSeconds = clock.seconds();
    }

    /** Another attempt in other units, from an earlier one's best solution. */
    Run(Run earlier, Gdp refitted, int attempt) {
        clock = earlier.clock;
        options = earlier.options;
        method = options.method;
        reuse = earlier.reuse;
        gdp = refitted;
        refit = new Refit(this, attempt);
        earlierSolution = null;
        findings = new Findings(gdp, options, clock);
        findings.continueFrom(earlier.findings);
        reformulationSeconds = earlier.reformulationSeconds;
    }

    /** The user's options for a solver, with any value of the objective in the program's units. */
    Map<String, Object> optionsFor(Solver solver) {
        return solver.rescaled(options.solverOptions, 1 / gdp.objectiveFactor());
    }

    /** A new run, or null if the time was over before the model was transcribed. */
    static @Nullable Run unlessHalted(Model model, Clock clock, Grid grid, boolean continues) {
        return clock.unlessHalted(() -> new Run(model, clock, grid, continues));
    }

    /** Does work on this run. If that has to be cut short, the findings so far stand. */
    Run after(Consumer<Run> work) {
        clock.unlessHalted(() -> {
            work.accept(this);
            return this;
        });
        return this;
    }

    /** Where a solver of this transcription starts: at the best solution, an earlier one, or the user's values. */
    double @Nullable [] start(Transcription transcription) {
        Candidate best = findings.best();
        double[] known = best == null ? earlierSolution : best.point;
        return known == null
                ? gdp.columns().start(transcription.program().columnCount())
                : transcription.completed(known);
    }

    /** Tries the modes of the earlier solution, which after a small change in the data are often still the best. */
    void tryEarlierModes() {
        Program program = gdp.tightened();
        if (earlierSolution != null && program.isDiscrete()) {
            clock.begin("trying the last solution");
            FixedModes.Solved solved = FixedModes.forPoints(this).solve(program.snapped(earlierSolution));
            if (solved.feasible) {
                findings.offer(solved.point);
            }
        }
    }

    /** The method's own reformulation, made at the first call. */
    Reformulated reformulated() {
        if (reformulated == null) {
            reformulated = reformulate(options.method.strategy.reformulation());
        }
        return reformulated;
    }

    /** Makes this the run's own reformulation. */
    void reformulateBy(Reformulation reformulation) {
        reformulated = reformulate(reformulation);
    }

    /** Adds rows that every solution satisfies to every later reformulation. */
    void addCuts(Rows valid) {
        cuts = new RowsBuilder().addAll(cuts).addAll(valid).build();
    }

    /** Records the method that Auto has picked. */
    void choose(Method picked, String reason) {
        method = picked;
        if (gdp.program().hasGuards()) {
            findings.note("Auto chose " + picked + " because " + reason + ".");
        }
    }

    /** The method that did the work. */
    Method method() {
        return method;
    }

    void feedTreeWith(RelaxRoundRepair heuristic) {
        treeRepair = heuristic;
    }

    /** A new best solution made from a point of a solver's relaxation, or null. */
    @Nullable
    Candidate repair(double[] relaxed) {
        Candidate before = findings.best();
        if (treeRepair != null) {
            treeRepair.roundOnce(relaxed);
        }
        return Objects.equals(before, findings.best()) ? null : findings.best();
    }

    Reformulated reformulate(Reformulation reformulation) {
        double start = clock.seconds();
        clock.begin("reformulating");
        Lifted lifted = Liftings.of(gdp, reformulation, clock.effort());
        Rows all = new RowsBuilder()
                .addAll(lifted.formulation().cuts())
                .addAll(cuts)
                .build();
        Reformulated result =
                new Reformulated(lifted, new Transcription(lifted.formulation().withCuts(all), reuse.liftedRows));
        reformulationSeconds += clock.seconds() - start;
        return result;
    }

    void noteIfIpoptIsMissing() {
        Solver.Availability ipopt = Solvers.ipopt().availability();
        if (!ipopt.available()) {
            findings.note("Ipopt is not installed, so this nonlinear model is left to SCIP, which may be slow to find a"
                    + " solution. " + ipopt.remedy());
        }
    }

    double reformulationSeconds() {
        return reformulationSeconds;
    }

    /**
     * The first part of the model that is not shown convex within a reformulation's bounds, or null. Every method keeps
     * convex rows convex, though not always in a form that composition rules can see, so the model's own rows are
     * asked.
     */
    @Nullable
    String nonconvexity(Program within) {
        int columns = gdp.program().columnCount();
        Convexity convexity = new Convexity(
                gdp.program().withBounds(Arrays.copyOf(within.lower, columns), Arrays.copyOf(within.upper, columns)));
        int row = convexity.firstNonconvexRow();
        if (row >= 0) {
            Part source = gdp.transcription().familyOf(row).source();
            boolean linear = source.expressions().stream().allMatch(expression -> expression.degree() <= 1);
            return source.located() + (linear ? ", written in the logarithm of a variable near a pole," : "");
        }
        return convexity.hasConvexObjective() ? null : gdp.model().objective().located();
    }
}
