package igdp.dsl.input;

import igdp.ModelException;
import igdp.dsl.files.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * The rows of a file that are not blank.
 *
 * @param file what messages call it
 * @param warnings hears of each guess that could be wrong
 */
public record Cells(
        String file, List<Row> rows, boolean commaSeparated, TableOptions options, Consumer<String> warnings) {
    static final long MOST_CELLS = 50_000_000;
    private static final int LONGEST_QUOTATION = 60;

    /** Reads a workbook or a text file. Its first bytes say which it is, whatever its name. */
    public static Cells read(Path path, String name, TableOptions options, Consumer<String> warnings) {
        byte[] bytes = TextFiles.bytes(path, name);
        if (TextFiles.startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new ModelException(
                    name + " is an xls workbook, or one with a password.", "Save it as xlsx with none, or as CSV.");
        }
        Cells cells = TextFiles.startsWith(bytes, 'P', 'K', 3, 4)
                ? new Cells(name, Workbook.rows(path, name, options, warnings), false, options, warnings)
                : DelimitedText.read(bytes, name, options, warnings);
        if (cells.rows.isEmpty()) {
            throw new ModelException(name + " is empty.", "Give it a row of column names, then the rows of data.");
        }
        return cells;
    }

    /** Refuses a table past the limit. The message starts with {@code subject}. */
    static void requireRoom(String subject, long cells) {
        if (cells > MOST_CELLS) {
            throw new ModelException(
                    String.format(Locale.ROOT, "%s has %,d cells, and the limit is %,d.", subject, cells, MOST_CELLS),
                    "Save just the rows and columns that the model needs.");
        }
    }

    /** As much of a file's text as a message should quote. */
    public static String brief(String text) {
        String line = text.replaceAll("\\p{Cntrl}", " ");
        return line.length() > LONGEST_QUOTATION ? line.substring(0, LONGEST_QUOTATION) + "..." : line;
    }

    public void warn(String warning) {
        warnings.accept(warning);
    }
}
