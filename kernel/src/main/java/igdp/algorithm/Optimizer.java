package igdp.algorithm;

import igdp.analysis.Convexity;
import igdp.model.Model;
import igdp.program.Program;
import igdp.reformulation.Gdp;
import igdp.reformulation.Indicator;
import igdp.reformulation.Lifted;
import igdp.transcription.Transcription;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Solves models. No call changes the model, and bad input is a {@link igdp.ModelException}. */
public final class Optimizer {
    private Optimizer() {}

    public static Result optimize(Model model) {
        return optimize(model, Options.defaults());
    }

    /** Solves the model, and checks the solution against it. */
    public static Result optimize(Model model, Options options) {
        Clock clock = new Clock(options);
        Gdp gdp = new Gdp(model);
        Findings findings = new Findings(gdp, Judge.ofModel(gdp), options, clock);
        if (gdp.conflict() != null) {
            SolverChoice.checkOptions(options);
            findings.proveInfeasible();
            findings.note("The bounds alone prove it: " + gdp.conflict() + ".");
            return new Result(findings, options, clock.seconds(), false);
        }
        Lifted lifted = options.method.reformulation.lift(gdp, clock.effort());
        Transcription transcription = new Transcription(lifted.formulation());
        double reformulationSeconds = clock.seconds();
        lifted.notes().forEach(findings::note);
        Search search = new Search(findings, gdp.program(), options, clock);
        Program program = transcription.program();
        if (!search.run(transcription, program, lifted.exact(), () -> nonconvexity(gdp, program))
                && options.solver == null
                && options.solverOptions.isEmpty()
                && !program.hasGuards()
                && gdp.program().hasGuards()) {
            findings.note("The reformulation's large coefficients defeated the solver's tolerances, so the solve was"
                    + " finished with indicator constraints. Tighter bounds would avoid this.");
            Transcription indicators =
                    new Transcription(new Indicator().lift(gdp, clock.effort()).formulation());
            search.run(indicators, indicators.program(), true, () -> nonconvexity(gdp, indicators.program()));
        }
        return new Result(findings, options, reformulationSeconds, false);
    }

    /**
     * Solves the continuous relaxation of the method's reformulation. The result's status, check and values are those
     * of the relaxation, in which logicals are fractions.
     */
    public static Result relaxation(Model model, Options options) {
        Clock clock = new Clock(options);
        Gdp gdp = new Gdp(model);
        Lifted lifted = options.method.reformulation.lift(gdp, clock.effort());
        Transcription transcription = new Transcription(lifted.formulation());
        Program relaxed = transcription.program().relaxed();
        double reformulationSeconds = clock.seconds();
        Findings findings = new Findings(gdp, Judge.ofProgram(relaxed), options, clock);
        findings.note("This is the continuous relaxation under " + options.method + ", not a solution of the model.");
        lifted.notes().forEach(findings::note);
        new Search(findings, relaxed, options, clock)
                .run(transcription, relaxed, true, () -> nonconvexity(gdp, relaxed));
        return new Result(findings, options, reformulationSeconds, true);
    }

    /** The infinite mixed-integer model to which the method lifts this one. */
    public static LiftedModel reformulate(Model model, Options options) {
        Clock clock = new Clock(options);
        return new LiftedModel(options.method, options.method.reformulation.lift(new Gdp(model), clock.effort()));
    }

    /**
     * The first part of the model that is not shown convex within a reformulation's bounds, or null. Every method keeps
     * convex rows convex, though not always in a form that composition rules can see, so the model's own rows are asked.
     */
    private static @Nullable String nonconvexity(Gdp gdp, Program reformulated) {
        int columns = gdp.program().columnCount();
        Convexity convexity = new Convexity(gdp.program()
                .withBounds(Arrays.copyOf(reformulated.lower, columns), Arrays.copyOf(reformulated.upper, columns)));
        if (!convexity.hasConvexObjective()) {
            return gdp.model().objective().located();
        }
        int row = convexity.firstNonconvexRow();
        return row < 0 ? null : gdp.transcription().familyOf(row).source().located();
    }
}
