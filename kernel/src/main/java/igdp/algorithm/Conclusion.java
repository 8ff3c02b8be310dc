package igdp.algorithm;

import igdp.method.Attempt;
import igdp.search.Budget;
import igdp.search.Findings;
import igdp.search.Snapshot;
import igdp.search.StepRecord;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All of a {@link Result} that is plain data, and does not refer to the model. */
record Conclusion(
        Status status,
        @Nullable Double objective,
        @Nullable Double bound,
        @Nullable Double gap,
        @Nullable String solver,
        List<String> notes,
        List<Snapshot> progress,
        List<StepRecord> steps,
        double reformulationSeconds,
        double seconds)
        implements Serializable {

    static Conclusion of(Attempt attempt) {
        Findings findings = attempt.findings;
        return new Conclusion(
                Status.of(findings.status()),
                findings.objective(),
                findings.bound(),
                findings.gap(),
                findings.solver(),
                findings.notes(),
                findings.progress(),
                attempt.steps(),
                attempt.reformulationSeconds(),
                findings.budget.seconds());
    }

    /** That of a solve which was stopped before the model was transcribed. */
    static Conclusion none(Budget budget) {
        double seconds = budget.seconds();
        List<String> notes = List.of(Attempt.whyNone(budget));
        return new Conclusion(
                Status.NO_SOLUTION, null, null, null, null, notes, List.of(), List.of(), seconds, seconds);
    }
}
