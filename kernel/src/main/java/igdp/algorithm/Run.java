package igdp.algorithm;

import igdp.solver.Solvers;
import igdp.solver.Solver;
import igdp.analysis.Convexity;
import igdp.model.Model;
import igdp.program.Program;
import igdp.reformulation.Gdp;
import igdp.reformulation.Lifted;
import igdp.reformulation.Reformulation;
import igdp.transcription.Transcription;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One call's work on one model: what every method and every step of it shares. */
final class Run {
    final Options options;
    final Clock clock;
    final Gdp gdp;
    final Findings findings;

    private double reformulationSeconds;
    private @Nullable Reformulated reformulated;

    record Reformulated(Lifted lifted, Transcription transcription) {
        Program program() {
            return transcription.program();
        }
    }

    Run(Model model, Options options) {
        this.options = options;
        clock = new Clock(options);
        gdp = new Gdp(model);
        findings = new Findings(gdp, options, clock);
        reformulationSeconds = clock.seconds();
    }

    /** The method's own reformulation, made at the first call. */
    Reformulated reformulated() {
        if (reformulated == null) {
            reformulated = reformulate(options.method.strategy.reformulation());
        }
        return reformulated;
    }

    Reformulated reformulate(Reformulation reformulation) {
        double start = clock.seconds();
        Lifted lifted = reformulation.lift(gdp, clock.effort());
        Reformulated result = new Reformulated(lifted, new Transcription(lifted.formulation()));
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
     * convex rows convex, though not always in a form that composition rules can see, so the model's own rows are asked.
     */
    @Nullable
    String nonconvexity(Program within) {
        int columns = gdp.program().columnCount();
        Convexity convexity = new Convexity(
                gdp.program().withBounds(Arrays.copyOf(within.lower, columns), Arrays.copyOf(within.upper, columns)));
        int row = convexity.firstNonconvexRow();
        if (row >= 0) {
            return gdp.transcription().familyOf(row).source().located();
        }
        return convexity.hasConvexObjective() ? null : gdp.model().objective().located();
    }
}
