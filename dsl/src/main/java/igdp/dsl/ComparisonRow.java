package igdp.dsl;

import igdp.ModelException;
import igdp.algorithm.Comparison;
import igdp.algorithm.LiftedModel;
import igdp.algorithm.Method;
import igdp.algorithm.Result;
import igdp.algorithm.Status;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How one method fared. A method that failed has no result: its status is NO_SOLUTION and its numbers are null. */
public final class ComparisonRow {
    private final Comparison.Row row;
    private final String label;

    ComparisonRow(Comparison.Row row, String label) {
        this.row = row;
        this.label = label;
    }

    public Method getMethod() {
        return row.method();
    }

    /** The method's name, or the method as a script spells it where two rows would share that name. */
    public String getLabel() {
        return label;
    }

    public @Nullable Result getResult() {
        return row.result();
    }

    public Status getStatus() {
        Result result = row.result();
        return result == null ? Status.NO_SOLUTION : result.status();
    }

    public boolean hasSolution() {
        Result result = row.result();
        return result != null && result.hasSolution();
    }

    /** Lets a script leave out the parentheses, as it may on a result. */
    public boolean getHasSolution() {
        return hasSolution();
    }

    public @Nullable Double getObjective() {
        return ofResult(Result::objective);
    }

    public @Nullable Double getBound() {
        return ofResult(Result::bound);
    }

    public @Nullable Double getGap() {
        return ofResult(Result::gap);
    }

    /** The bound that the method's continuous relaxation gives. */
    public @Nullable Double getRootBound() {
        return row.rootBound();
    }

    public @Nullable Integer getVariables() {
        return ofSize(LiftedModel.Size::variables);
    }

    /** How many of the variables take whole values, general integers included. */
    public @Nullable Integer getBinaries() {
        return ofSize(LiftedModel.Size::integers);
    }

    public @Nullable Integer getConstraints() {
        return ofSize(LiftedModel.Size::constraints);
    }

    public @Nullable Double getReformulationSeconds() {
        return ofResult(Result::reformulationSeconds);
    }

    public @Nullable Double getSolverSeconds() {
        return ofResult(Result::solverSeconds);
    }

    /** The result's notes, or the reason that there is no result. */
    public List<String> getNotes() {
        Result result = row.result();
        return result == null ? List.of(String.valueOf(getError())) : result.notes();
    }

    /** Why the method failed, or null. */
    public @Nullable String getError() {
        ModelException failure = row.failure();
        return failure == null ? null : failure.getMessage();
    }

    private @Nullable Double ofResult(Function<Result, @Nullable Double> figure) {
        Result result = row.result();
        return result == null ? null : figure.apply(result);
    }

    private @Nullable Integer ofSize(Function<LiftedModel.Size, Integer> count) {
        LiftedModel.Size size = row.size();
        return size == null ? null : count.apply(size);
    }

    @Override
    public String toString() {
        Result result = row.result();
        return label + ": "
                + (result == null
                        ? "failed"
                        : result.summary().lines().findFirst().orElse(""));
    }
}
