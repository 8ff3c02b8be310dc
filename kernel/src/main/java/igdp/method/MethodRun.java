package igdp.method;

import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.reformulation.Effort;
import igdp.reformulation.Lifted;
import igdp.reformulation.Liftings;
import igdp.reformulation.Reformulation;
import igdp.search.Budget;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.transcription.Transcription;
import org.jspecify.annotations.Nullable;

/** A method's own work in one attempt: its reformulations, the time that they took, and what Auto has picked. */
public final class MethodRun {
    final Context context;
    final Refit refit;
    private final Strategy strategy;
    private Strategy method;
    private double reformulationSeconds;
    private @Nullable Reformulated reformulated;

    record Reformulated(Lifted lifted, Transcription transcription) {
        Program program() {
            return transcription.program();
        }
    }

    MethodRun(Context context, Strategy strategy, Refit refit) {
        this.context = context;
        this.strategy = strategy;
        this.refit = refit;
        method = strategy;
    }

    /** Where a solver of this transcription starts: at the best solution, an earlier one, or the user's values. */
    double @Nullable [] start(Transcription transcription) {
        Candidate best = context.findings.best();
        double[] known = best == null ? context.problem.earlierSolution : best.point;
        return known == null
                ? context.gdp.columns().start(transcription.program().columnCount())
                : transcription.completed(known);
    }

    /** The method's own reformulation, made at the first call. */
    Reformulated reformulated() {
        if (reformulated == null) {
            reformulated = reformulate(strategy.reformulation());
        }
        return reformulated;
    }

    /** Makes this the method's own reformulation. */
    void reformulateBy(Reformulation reformulation, Effort effort) {
        reformulated = reformulate(reformulation, effort);
    }

    Reformulated reformulate(Reformulation reformulation) {
        return reformulate(reformulation, context.budget.effort());
    }

    private Reformulated reformulate(Reformulation reformulation, Effort effort) {
        Budget budget = context.budget;
        double start = budget.seconds();
        budget.begin("reformulating");
        Lifted lifted = Liftings.of(context.gdp, reformulation, effort);
        Rows cuts = new RowsBuilder()
                .addAll(lifted.formulation().cuts())
                .addAll(context.exchange.cuts())
                .build();
        Reformulated result = new Reformulated(
                lifted, new Transcription(lifted.formulation().withCuts(cuts), context.gdp.reuse().liftedRows));
        reformulationSeconds += budget.seconds() - start;
        return result;
    }

    /** Records the method that Auto has picked. */
    void choose(Strategy picked, String reason) {
        method = picked;
        if (context.gdp.program().hasGuards() && !context.problem.isDecided()) {
            context.findings.note("Auto chose " + picked + " because " + reason + ".");
        }
    }

    /** The method that does the work. */
    Strategy method() {
        return method;
    }

    double reformulationSeconds() {
        return reformulationSeconds;
    }
}
