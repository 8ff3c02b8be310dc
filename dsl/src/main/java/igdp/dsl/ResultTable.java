package igdp.dsl;

import igdp.algorithm.Result;
import igdp.dsl.output.Quantity;
import igdp.dsl.output.ResultFile;
import igdp.expression.Expression;
import igdp.model.Proposition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A result as a table to save, with a row for each support and a column for each expression. It is what a script's
 * {@code result.save(file, [name: expression])} writes. With no columns, it has every variable and logical.
 */
public final class ResultTable {
    private final Result result;
    private final List<Quantity> columns;

    private ResultTable(Result result, List<Quantity> columns) {
        this.result = result;
        this.columns = columns;
    }

    public static ResultTable of(Result result) {
        return new ResultTable(result, List.of());
    }

    /** This table with one more column. */
    public ResultTable with(String name, Expression expression) {
        return with(Quantity.of(name, expression));
    }

    /** This table with one more column, of 1 for true and 0 for false. */
    public ResultTable with(String name, Proposition proposition) {
        return with(Quantity.of(name, proposition));
    }

    private ResultTable with(List<Quantity> more) {
        List<Quantity> all = new ArrayList<>(columns);
        all.addAll(more);
        return new ResultTable(result, all);
    }

    /** Replaces a {@code .csv}, {@code .tsv} or {@code .xlsx} file, whole or not at all. */
    public void save(Path file) {
        new ResultFile(file, null, null).writeWide(result, columns);
    }

    /** Replaces a CSV file that has this separator and decimal mark. */
    public void save(Path file, char separator, char decimal) {
        new ResultFile(file, separator, decimal).writeWide(result, columns);
    }
}
