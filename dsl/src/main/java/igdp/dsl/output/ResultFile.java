package igdp.dsl.output;

import igdp.ModelException;
import igdp.algorithm.Result;
import igdp.dsl.SweepTable;
import igdp.dsl.files.FilePaths;
import igdp.expression.Domain;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The file of a result, in the format that its name ends in. */
public final class ResultFile {
    private final Path path;
    private final String ending;
    private final CsvDialect dialect;

    /** The separator and the decimal mark are null where they are left to the format. */
    public ResultFile(Path path, @Nullable Character separator, @Nullable Character decimal) {
        this.path = path;
        ending = FilePaths.extension(path);
        if (!ending.matches("csv|tsv|xlsx|json")) {
            throw new ModelException(
                    ending.matches("xls[mb]?|ods")
                            ? "save writes workbooks as .xlsx only, and was given " + path + "."
                            : "The name " + path + " does not say which format to save.",
                    "End it in .csv, .tsv, .xlsx or .json.");
        }
        if (!ending.endsWith("sv") && (separator != null || decimal != null)) {
            throw new ModelException(
                    (separator != null ? "separator:" : "decimal:") + " is for CSV, and " + path + " is none.",
                    "Leave it out, or end the name in .csv.");
        }
        dialect =
                CsvDialect.of(separator == null && ending.equals("tsv") ? Character.valueOf('\t') : separator, decimal);
    }

    boolean isWorkbook() {
        return ending.equals("xlsx");
    }

    /** JSON, or CSV with a row for each value. */
    void writeLong(Result result) {
        if (isWorkbook()) {
            throw new ModelException(
                    "A workbook has a column for each expression, and no long format.",
                    "Leave out format:, or end the name in .csv.");
        }
        OutputFile.prepare(path)
                .write(
                        ending.equals("json")
                                ? writer -> ResultJson.write(result, writer)
                                : writer -> ResultCsv.write(result, dialect, writer));
    }

    /** A row for each support. With no quantities it has all decisions, and a workbook a sheet for each domain. */
    public void writeWide(Result result, List<Quantity> quantities) {
        if (ending.equals("json")) {
            throw noColumnsInJson();
        }
        if (!result.hasSolution()) {
            ModelException none = new ModelException(
                    "The result is " + result.status() + ", so it has no values to save.",
                    "Test result.hasSolution() first, and see result.notes for the reason.");
            // This cause marks an unsolved model, as against a faulty script.
            none.initCause(new NoSuchElementException());
            throw none;
        }
        OutputFile file = OutputFile.prepare(path);
        if (isWorkbook()) {
            List<WideTable> sheets = quantities.isEmpty() ? sheets(result) : List.of(WideTable.of(result, quantities));
            file.writeBytes(stream -> WideWorkbook.write(sheets, stream));
        } else {
            WideTable table =
                    WideTable.of(result, quantities.isEmpty() ? List.copyOf(Quantity.decisions(result)) : quantities);
            file.write(writer -> WideCsv.write(table, dialect, writer));
        }
    }

    /** A row for each point, or in JSON each point's whole result. */
    void write(SweepTable sweep, List<Quantity> quantities) {
        if (ending.equals("json")) {
            if (!quantities.isEmpty()) {
                throw noColumnsInJson();
            }
            OutputFile.prepare(path).write(writer -> ResultJson.write(sweep, writer));
            return;
        }
        WideTable table = SweepColumns.table(sweep, quantities);
        if (isWorkbook()) {
            OutputFile.prepare(path).writeBytes(stream -> WideWorkbook.write(List.of(table), stream));
        } else {
            OutputFile.prepare(path).write(writer -> WideCsv.write(table, dialect, writer));
        }
    }

    private static ModelException noColumnsInJson() {
        return new ModelException(
                "JSON holds the whole result, and has no columns to choose.",
                "End the name in .csv or .xlsx, or give the file alone.");
    }

    private static List<WideTable> sheets(Result result) {
        Map<Domain, List<Quantity.Symbolic>> byDomain = Quantity.decisions(result).stream()
                .collect(Collectors.groupingBy(
                        one -> one.expression().domain(), LinkedHashMap::new, Collectors.toList()));
        List<WideTable> sheets = new ArrayList<>();
        List<Quantity.Symbolic> finite = new ArrayList<>();
        byDomain.forEach((domain, group) -> {
            if (domain.isFinite()) {
                finite.addAll(group);
            } else {
                sheets.add(WideTable.of(result, List.copyOf(group)));
            }
        });
        if (!finite.isEmpty() || sheets.isEmpty()) {
            sheets.add(WideTable.listing(result, finite));
        }
        return sheets;
    }
}
