package igdp.dsl.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import igdp.ModelException;
import igdp.dsl.files.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The cells of a CSV file or one of its kin. */
final class DelimitedText {
    private static final String OTHER_ENCODING =
            "Give its encoding to readTable, as in encoding: 'windows-1250' or 'GBK', or save it in UTF-8.";

    private DelimitedText() {}

    static Cells read(byte[] bytes, String name, TableOptions options, Consumer<String> warnings) {
        if (options.sheet() != null) {
            throw new ModelException(name + " is a text file, and has no sheets.", "Leave out sheet:.");
        }
        String text = decode(bytes, name, options, warnings);
        Character separator = options.separator();
        // Excel's way to name the separator. The line break stays, so that rows keep their numbers.
        if (text.regionMatches(true, 0, "sep=", 0, 4) && text.startsWith("\n", 5) && text.charAt(4) != '"') {
            separator = separator != null ? separator : Character.valueOf(text.charAt(4));
            text = text.substring(5);
        }
        char chosen = separator != null ? separator : Separator.of(text, options);
        if (text.length() >= Cells.MOST_CELLS) {
            Cells.requireRoom(name, cellCount(text, chosen));
        }
        return new Cells(name, rows(text, chosen, name), chosen == ',', options, warnings);
    }

    private static String decode(byte[] bytes, String name, TableOptions options, Consumer<String> warnings) {
        Charset marked = TextFiles.markedEncoding(bytes);
        Charset known = marked != null ? marked : options.encoding();
        if (known != null || !isInCodePage(bytes)) {
            return TextFiles.decode(bytes, known != null ? known : UTF_8, name, OTHER_ENCODING);
        }
        // Nothing in a file names its code page. Numbers read alike in all of them, so only text is at stake.
        String text = TextFiles.decode(bytes, Charset.forName("windows-1252"), name, OTHER_ENCODING);
        String sample = text.lines()
                .filter(line -> line.chars().anyMatch(c -> c > 127))
                .findFirst()
                .orElseThrow();
        warnings.accept(name + " is not UTF-8, and is read as windows-1252, which gives '" + Cells.brief(sample)
                + "'. Give encoding: 'windows-1252' to readTable if that is right, or else its own code page.");
        return text;
    }

    /** Whether there are bytes beyond ASCII, and none of them make a character of UTF-8. */
    private static boolean isInCodePage(byte[] bytes) {
        String lenient = new String(bytes, UTF_8);
        return lenient.indexOf('\uFFFD') >= 0
                && lenient.getBytes(UTF_8).length != bytes.length
                && lenient.chars().allMatch(c -> c < 128 || c == '\uFFFD');
    }

    private static long cellCount(String text, char separator) {
        long count = 0;
        boolean quoted = false;
        char before = '\n';
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : '\n';
            quoted = c != '\n' && quoted != (c == '"');
            boolean repeated = c == before && (c == '\n' || c == ' ');
            count += (c == separator || c == '\n') && !quoted && !repeated ? 1 : 0;
            before = c;
        }
        return count;
    }

    private static List<Row> rows(String text, char separator, String name) {
        String lines = separator == ' ' ? Separator.singleSpaced(text) : text;
        return lines.indexOf('"') < 0 ? unquotedRows(lines, separator) : quotedRows(lines, separator, name);
    }

    /** Without quotes there is nothing to parse, and cutting the text is much quicker. */
    private static List<Row> unquotedRows(String text, char separator) {
        List<Row> rows = new ArrayList<>();
        long number = 0;
        for (int start = 0, end; start < text.length(); start = end + 1) {
            end = text.indexOf('\n', start);
            end = end < 0 ? text.length() : end;
            Row row = cut(++number, text.substring(start, end), separator);
            if (row.width() > 0) {
                rows.add(row);
            }
        }
        return rows;
    }

    private static Row cut(long number, String line, char separator) {
        List<String> cells = new ArrayList<>();
        int start = 0;
        for (int end = line.indexOf(separator); end >= 0; end = line.indexOf(separator, start)) {
            cells.add(Row.tidy(line.substring(start, end)));
            start = end + 1;
        }
        cells.add(Row.tidy(line.substring(start)));
        return Row.of(number, cells);
    }

    private static List<Row> quotedRows(String text, char separator, String name) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setIgnoreEmptyLines(false)
                .get();
        List<Row> rows = new ArrayList<>();
        long number = 0;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                number = record.getRecordNumber();
                String[] cells = new String[record.size()];
                for (int column = 0; column < cells.length; column++) {
                    cells[column] = Row.tidy(record.get(column));
                }
                Row row = Row.of(number, Arrays.asList(cells));
                if (row.width() > 0) {
                    rows.add(row);
                }
            }
        } catch (IOException | UncheckedIOException malformed) {
            throw new ModelException(
                    "Row " + (number + 1) + " of " + name + " has a misplaced or unclosed quote.",
                    "Put a whole cell in double quotes, and double any quote inside it.");
        }
        return rows;
    }
}
