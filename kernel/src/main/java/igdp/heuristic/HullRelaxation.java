package igdp.heuristic;

import igdp.program.Program;
import igdp.proof.Scaling;
import igdp.reformulation.FirstUsable;
import igdp.reformulation.Indicator;
import igdp.reformulation.Reformulation;
import igdp.reformulation.bigm.BigM;
import igdp.reformulation.hull.Hull;
import igdp.search.Context;
import igdp.search.Polish;
import igdp.transcription.Transcription;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The model's tightest continuous relaxation, for a local solver. It serves to find points, and proves nothing. */
final class HullRelaxation {
    private static final Reformulation TIGHTEST =
            new FirstUsable(List.of(new Hull(Hull.DEFAULT_EPSILON), new BigM(null), new Indicator()));

    final Transcription transcription;
    final Program program;
    private final Context context;

    HullRelaxation(Context context) {
        this.context = context;
        transcription = new Transcription(
                TIGHTEST.lift(context.gdp, context.budget.effort(1)).formulation());
        program = transcription.program().relaxed();
    }

    /** The local solver's last point on this program or a variant of it. Even one that has not converged may round well. */
    double @Nullable [] solve(Program variant, double @Nullable [] start) {
        return context.exchange.localSolves.solve(
                        new Scaling(variant).program(),
                        Polish.brief(context.budget.settings().withStart(start).rough(), variant),
                        context.budget.monitor())
                .point;
    }
}
