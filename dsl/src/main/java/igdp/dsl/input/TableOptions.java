package igdp.dsl.input;

import igdp.dsl.vocabulary.NamedArguments;
import igdp.dsl.vocabulary.Values;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a script says of a table's file. Null leaves a matter to be found out. Rows count from 1, as in a spreadsheet.
 *
 * @param header the row of the column names, or {@link #NO_HEADER}
 * @param noValue the numbers that mark a gap
 */
public record TableOptions(
        @Nullable String sheet,
        @Nullable Charset encoding,
        @Nullable Character separator,
        @Nullable Character decimal,
        @Nullable Integer header,
        @Nullable Integer firstRow,
        @Nullable Integer lastRow,
        @Nullable List<Double> noValue,
        RowChoice where,
        TimeOptions time) {
    public static final String NAMES =
            "sheet encoding separator decimal header firstRow lastRow noValue where " + TimeOptions.NAMES;

    static final int NO_HEADER = 0;

    public static TableOptions of(NamedArguments given) {
        TableOptions options = new TableOptions(
                given.text("sheet"),
                encoding(given),
                character(given, "separator", "[^\\p{Alnum}\"\\r\\n]", "one character, such as ';' or '\\t'"),
                character(given, "decimal", "[.,]", "'.' or ','"),
                Boolean.FALSE.equals(given.value("header"))
                        ? Integer.valueOf(NO_HEADER)
                        : row(given, "header", 1, ", or false"),
                row(given, "firstRow", 1, ""),
                row(given, "lastRow", 1, ""),
                noValue(given),
                RowChoice.of(given),
                TimeOptions.of(given));
        int first = options.header == null ? 1 : options.header + 1;
        row(given, "firstRow", first, "");
        row(given, "lastRow", options.firstRow == null ? first : options.firstRow, "");
        return options;
    }

    private static @Nullable List<Double> noValue(NamedArguments given) {
        Object value = given.value("noValue");
        if (value == null) {
            return null;
        }
        List<?> marks = Values.isGroup(value) ? Values.elements(value) : List.of(value);
        if (!marks.stream().allMatch(Number.class::isInstance)) {
            throw given.mismatch(
                    "noValue", "a number such as -9999, or a list. A mark with no digits is a gap already");
        }
        return marks.stream().map(mark -> ((Number) mark).doubleValue()).toList();
    }

    private static @Nullable Charset encoding(NamedArguments given) {
        String name = given.text("encoding");
        try {
            return name == null ? null : Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw given.mismatch("encoding", "a name such as 'UTF-8', 'windows-1250', 'GBK' or 'Shift_JIS'");
        }
    }

    private static @Nullable Character character(NamedArguments given, String option, String allowed, String wanted) {
        String text = given.text(option);
        if (text != null && !text.matches(allowed)) {
            throw given.mismatch(option, wanted);
        }
        return text == null ? null : text.charAt(0);
    }

    private static @Nullable Integer row(NamedArguments given, String option, int least, String alternative) {
        Object value = given.value(option);
        if (value != null && !(value instanceof Number && given.wholeNumber(option) >= least)) {
            throw given.mismatch(option, "the number of a row, " + least + " or more" + alternative);
        }
        return given.wholeNumberOrNull(option);
    }
}
