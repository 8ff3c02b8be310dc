package igdp.dsl.output;

import igdp.ModelException;
import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** How CSV is written so that a spreadsheet reads each cell as it was meant. */
record CsvDialect(char separator, char decimal) {
    static final CsvDialect USUAL = new CsvDialect(',', '.');

    private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[-=+@].*|[\\t\\r].*");

    /** What is not given goes with what is: a decimal comma with semicolons, as spreadsheets expect. */
    static CsvDialect of(@Nullable Character separator, @Nullable Character decimal) {
        char mark = decimal == null ? '.' : decimal;
        if (mark != '.' && mark != ',') {
            throw new ModelException("decimal: cannot be '" + mark + "'.", "Give '.' or ','.");
        }
        char between = separator != null ? separator : mark == ',' ? ';' : ',';
        if (between == mark) {
            throw new ModelException(
                    "'" + mark + "' cannot be both the separator and the decimal mark.", "Give separator: ';'.");
        }
        if (",;\t|".indexOf(between) < 0) {
            throw new ModelException("separator: cannot be '" + between + "'.", "Give ',', ';', '\\t' or '|'.");
        }
        return new CsvDialect(between, mark);
    }

    CSVFormat format() {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setRecordSeparator('\n')
                .get();
    }

    CSVPrinter printer(Appendable target) throws IOException {
        return new CSVPrinter(target, format());
    }

    /** A spreadsheet would run a cell that starts like a formula; an apostrophe keeps it text. */
    static String text(String text) {
        return FORMULA.matcher(text).matches() ? "'" + text : text;
    }

    /** Empty for a number that is unknown or not finite. */
    String number(@Nullable Double number) {
        return number != null && Double.isFinite(number)
                ? String.valueOf(number + 0.0).replace('.', decimal)
                : "";
    }
}
