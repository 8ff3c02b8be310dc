package igdp.search;

import igdp.solver.Monitor;
import igdp.transcription.Transcription;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Joins a solver's search of a reformulation to the other steps: it enters what the solver finds, and hands it what they find. */
public final class SearchMonitor implements Monitor {
    private final Context context;
    private final Findings findings;
    private final Transcription source;
    private final Proofs.@Nullable Source bounds;

    /** The best solution that the solver is known to have. */
    private @Nullable Candidate held;

    private boolean foundHeld;

    /** The solver's bounds are entered only if they have a source. */
    public SearchMonitor(Context context, Transcription source, Proofs.@Nullable Source bounds) {
        this.context = context;
        this.source = source;
        this.bounds = bounds;
        findings = context.findings;
        held = findings.best();
    }

    @Override
    public boolean shouldStop() {
        return context.budget.isInterrupted();
    }

    /** A solver stops by itself at its own gap, but knows nothing of other steps' solutions and bounds. */
    @Override
    public boolean isSatisfied() {
        return findings.isFinal() || (findings.isSettled() && !(foundHeld && Objects.equals(held, findings.best())));
    }

    @Override
    public void improved(double[] point) {
        Candidate own = findings.offer(point);
        if (own.equals(findings.best())) {
            held = own;
            foundHeld = true;
        }
    }

    @Override
    public void relaxed(double[] point) {
        context.exchange.suggest(point);
    }

    @Override
    public double @Nullable [] supplied() {
        Candidate best = findings.best();
        if (best == null || best.equals(held)) {
            return null;
        }
        held = best;
        foundHeld = false;
        return source.completed(best.point);
    }

    @Override
    public void bounded(double bound) {
        if (bounds != null) {
            findings.proveBound(bounds, bound);
        }
    }
}
