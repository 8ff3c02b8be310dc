package igdp.dsl.output;

import java.io.IOException;
import java.io.Writer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** How CSV is written so that a spreadsheet reads each cell as it was meant. */
final class Spreadsheets {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    private Spreadsheets() {}

    static CSVPrinter printer(Writer target) throws IOException {
        return new CSVPrinter(target, FORMAT);
    }

    /** A spreadsheet would run a cell that starts like a formula; an apostrophe keeps it text. */
    static String text(String text) {
        return text.matches("(?s)\\s*[-=+@].*|[\\t\\r].*") ? "'" + text : text;
    }

    /** Empty for a number that is unknown or not finite. */
    static String number(@Nullable Double number) {
        return number != null && Double.isFinite(number) ? String.valueOf(number + 0.0) : "";
    }
}
