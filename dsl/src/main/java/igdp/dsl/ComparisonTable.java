package igdp.dsl;

import igdp.Internal;
import igdp.ModelException;
import igdp.algorithm.Comparison;
import igdp.algorithm.Method;
import igdp.dsl.output.ComparisonText;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** What {@code compare} returns: a row for each method, in the order in which they ran. It prints as a table. */
public final class ComparisonTable implements Iterable<ComparisonRow> {
    private final List<ComparisonRow> rows;

    @Internal
    public ComparisonTable(List<Comparison.Row> all) {
        rows = all.stream()
                .map(row -> new ComparisonRow(row, label(row.method(), all)))
                .toList();
    }

    private static String label(Method method, List<Comparison.Row> all) {
        boolean shared = all.stream()
                .map(Comparison.Row::method)
                .anyMatch(other -> other.name().equals(method.name()) && !other.equals(method));
        return shared ? method.toString() : method.name();
    }

    /** A copy, which a script may sort. */
    public List<ComparisonRow> getRows() {
        return new ArrayList<>(rows);
    }

    public int size() {
        return rows.size();
    }

    /** Whether any method found a solution. */
    public boolean hasSolution() {
        return rows.stream().anyMatch(ComparisonRow::hasSolution);
    }

    /** Lets a script leave out the parentheses, as it may on a result. */
    public boolean getHasSolution() {
        return hasSolution();
    }

    /** A row by its position; -1 is the last, as in a Groovy list. */
    public ComparisonRow getAt(int index) {
        if (index < -size() || index >= size()) {
            throw new ModelException(
                    "The comparison has no row " + index + ".", "Its rows are 0 to " + (size() - 1) + ".");
        }
        return rows.get(Math.floorMod(index, size()));
    }

    /** The first row of the method with this name. {@code psplit} finds {@code psplit:2} too. */
    public ComparisonRow getAt(String name) {
        return rows.stream()
                .filter(row -> row.getMethod().name().equals(name))
                .findFirst()
                .or(() -> rows.stream()
                        .filter(row -> row.getMethod().name().startsWith(name + ":"))
                        .findFirst())
                .orElseThrow(() -> absent(name));
    }

    /** The first row of this method with these options. */
    public ComparisonRow getAt(Method method) {
        return rows.stream()
                .filter(row -> row.getMethod().equals(method))
                .findFirst()
                .orElseThrow(() -> absent(method.toString()));
    }

    private ModelException absent(String method) {
        List<String> labels = rows.stream().map(ComparisonRow::getLabel).toList();
        return new ModelException(
                "The comparison has no row for " + method + ".", "Its methods are " + String.join(", ", labels) + ".");
    }

    @Override
    public Iterator<ComparisonRow> iterator() {
        return rows.iterator();
    }

    @Override
    public String toString() {
        return ComparisonText.of(rows);
    }
}
