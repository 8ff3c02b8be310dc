package igdp.dsl.output;

import igdp.algorithm.Result;
import igdp.model.InfiniteParameter;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/**
 * A result's values, one to a row: the name, a column for each parameter, and the value. This one shape holds any mix
 * of domains. An interval's column gives the support, and a sampled parameter's the number of the sample.
 */
public final class ResultCsv {
    private final CsvDialect dialect;
    private final CSVPrinter printer;
    private final Map<InfiniteParameter, Integer> columns = new HashMap<>();
    private final Map<InfiniteParameter, List<?>> positions = new HashMap<>();
    private final Object[] row;

    private ResultCsv(Result result, CsvDialect dialect, Writer target) throws IOException {
        this.dialect = dialect;
        printer = dialect.printer(target);
        row = new Object[result.parameters().size() + 2];
        row[0] = "name";
        row[row.length - 1] = "value";
        UniqueNames.of(result.parameters()).forEach((parameter, name) -> {
            int column = columns.size() + 1;
            columns.put(parameter, column);
            row[column] = CsvDialect.text(name);
            List<?> supports = result.supports(parameter);
            positions.put(
                    parameter,
                    parameter.supports().isInterval()
                            ? supports.stream()
                                    .map(support -> dialect.number((Double) support))
                                    .toList()
                            : IntStream.range(0, supports.size()).boxed().toList());
        });
    }

    public static void write(Result result, Writer target) throws IOException {
        write(result, CsvDialect.USUAL, target);
    }

    static void write(Result result, CsvDialect dialect, Writer target) throws IOException {
        ResultCsv csv = new ResultCsv(result, dialect, target);
        csv.printer.printRecord(csv.row);
        for (Series series : Series.of(result)) {
            Arrays.fill(csv.row, "");
            csv.row[0] = CsvDialect.text(series.name());
            csv.write(series.parameters(), series.values());
        }
        csv.printer.flush();
    }

    private void write(List<InfiniteParameter> parameters, @Nullable Object values) throws IOException {
        if (values instanceof List<?> list) {
            InfiniteParameter outer = parameters.get(0);
            for (int i = 0; i < list.size(); i++) {
                row[Objects.requireNonNull(columns.get(outer))] =
                        Objects.requireNonNull(positions.get(outer)).get(i);
                write(parameters.subList(1, parameters.size()), list.get(i));
            }
            return;
        }
        if (values instanceof Double number) {
            row[row.length - 1] = dialect.number(number);
        } else {
            row[row.length - 1] = values == null ? "" : values;
        }
        printer.printRecord(row);
    }
}
