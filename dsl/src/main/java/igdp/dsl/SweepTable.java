package igdp.dsl;

import igdp.Internal;
import igdp.ModelException;
import igdp.algorithm.Result;
import igdp.dsl.output.SweepText;
import igdp.model.FiniteParameter;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What {@code sweep} returns: a result for each point. It prints as a table, and takes only results of such points. */
public final class SweepTable extends AbstractList<Result> {
    private final List<FiniteParameter> swept;
    private final List<Result> rows;
    private final int skipped;

    @Internal
    public SweepTable(List<FiniteParameter> swept, List<Result> rows, int planned) {
        this.swept = List.copyOf(swept);
        this.rows = new ArrayList<>(rows);
        skipped = planned - rows.size();
    }

    /** A sweep, or a list of results from sweeps of the same parameters as one; null for anything else. */
    @Internal
    public static @Nullable SweepTable of(@Nullable Object value) {
        if (value instanceof SweepTable table) {
            return table;
        }
        if (!(value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Result first)) {
            return null;
        }
        boolean alike = list.stream()
                .allMatch(one -> one instanceof Result row
                        && !row.point().isEmpty()
                        && row.point().keySet().equals(first.point().keySet()));
        return alike
                ? new SweepTable(
                        List.copyOf(first.point().keySet()),
                        list.stream().map(Result.class::cast).toList(),
                        list.size())
                : null;
    }

    /** The parameters, in the order in which they were given. */
    @Internal
    public List<FiniteParameter> swept() {
        return swept;
    }

    /** How many points were asked for. After an interruption there are fewer rows. */
    @Internal
    public int planned() {
        return size() + skipped;
    }

    @Override
    public Result get(int index) {
        return rows.get(index);
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public Result set(int index, Result row) {
        return rows.set(index, fitting(row));
    }

    @Override
    public void add(int index, Result row) {
        rows.add(index, fitting(row));
        modCount++;
    }

    @Override
    public Result remove(int index) {
        modCount++;
        return rows.remove(index);
    }

    private Result fitting(@Nullable Result row) {
        if (row == null || !row.point().keySet().equals(Set.copyOf(swept))) {
            throw new ModelException(
                    "A sweep of " + swept + " holds only results that were swept over the same.",
                    "Make a plain list of it, as in [*results, other].");
        }
        return row;
    }

    @Override
    public String toString() {
        return SweepText.of(this);
    }
}
