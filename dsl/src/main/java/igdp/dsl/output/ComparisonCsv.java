package igdp.dsl.output;

import static igdp.dsl.output.CsvDialect.text;

import igdp.dsl.ComparisonRow;
import igdp.dsl.ComparisonTable;
import java.io.IOException;
import java.io.Writer;
import java.util.Objects;
import org.apache.commons.csv.CSVPrinter;

/** A comparison with a row for each method, and numbers at full precision. The headings are the keys of the JSON. */
public final class ComparisonCsv {
    private ComparisonCsv() {}

    public static void write(ComparisonTable table, Writer target) throws IOException {
        CsvDialect dialect = CsvDialect.USUAL;
        CSVPrinter printer = dialect.printer(target);
        printer.printRecord(
                "method",
                "status",
                "objective",
                "bound",
                "gap",
                "rootBound",
                "variables",
                "binaries",
                "constraints",
                "reformulationSeconds",
                "solverSeconds",
                "notes",
                "error");
        for (ComparisonRow row : table) {
            String error = row.getError();
            printer.printRecord(
                    text(row.getLabel()),
                    row.getStatus(),
                    dialect.number(row.getObjective()),
                    dialect.number(row.getBound()),
                    dialect.number(row.getGap()),
                    dialect.number(row.getRootBound()),
                    Objects.toString(row.getVariables(), ""),
                    Objects.toString(row.getBinaries(), ""),
                    Objects.toString(row.getConstraints(), ""),
                    dialect.number(row.getReformulationSeconds()),
                    dialect.number(row.getSolverSeconds()),
                    text(oneLine(String.join(" ", row.getNotes()))),
                    error == null ? "" : text(oneLine(error)));
        }
        printer.flush();
    }

    /** Keeps a row to one line, for tools that split on line breaks. */
    static String oneLine(String message) {
        return message.replaceAll("\\s*\\R\\s*", " ");
    }
}
