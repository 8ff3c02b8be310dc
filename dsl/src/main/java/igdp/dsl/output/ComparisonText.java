package igdp.dsl.output;

import igdp.Numbers;
import igdp.dsl.ComparisonRow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A comparison as aligned columns, with each failure and note below them. */
public final class ComparisonText {
    private static final List<String> HEADINGS = List.of(
            "method",
            "status",
            "objective",
            "bound",
            "gap",
            "root bound",
            "variables",
            "binaries",
            "constraints",
            "reformulation",
            "solver");

    /** The columns of words come first, and are aligned left. */
    private static final int WORD_COLUMNS = 2;

    private ComparisonText() {}

    /** The lines, with no line break after the last. */
    public static String of(List<ComparisonRow> rows) {
        return withNotes(aligned(table(rows), WORD_COLUMNS), notes(rows));
    }

    static String withNotes(String table, List<String> notes) {
        StringJoiner text = new StringJoiner("\n").add(table);
        if (!notes.isEmpty()) {
            text.add("");
        }
        notes.forEach(note -> text.add(note.replace("\n", "\n  ")));
        return text.toString();
    }

    /** The headings, and then the cells of each row. */
    public static List<List<String>> table(List<ComparisonRow> rows) {
        List<List<String>> lines = new ArrayList<>(List.of(HEADINGS));
        rows.forEach(row -> lines.add(cells(row)));
        return lines;
    }

    private static List<String> cells(ComparisonRow row) {
        return List.of(
                row.getLabel(),
                row.getError() == null ? row.getStatus().name() : "failed",
                cell(row.getObjective(), Numbers::format),
                cell(row.getBound(), Numbers::format),
                cell(row.getGap(), Numbers::percentage),
                cell(row.getRootBound(), Numbers::format),
                cell(row.getVariables(), String::valueOf),
                cell(row.getBinaries(), String::valueOf),
                cell(row.getConstraints(), String::valueOf),
                cell(row.getReformulationSeconds(), ComparisonText::seconds),
                cell(row.getSolverSeconds(), ComparisonText::seconds));
    }

    static <T> String cell(@Nullable T value, Function<T, String> format) {
        return value == null ? "-" : format.apply(value);
    }

    static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.2f s", seconds);
    }

    /** Lines of cells in columns, of which the first so many are aligned left. */
    static String aligned(List<List<String>> lines, int wordColumns) {
        int[] widths = IntStream.range(0, lines.get(0).size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        StringJoiner text = new StringJoiner("\n");
        for (List<String> cells : lines) {
            StringJoiner line = new StringJoiner("  ");
            for (int column = 0; column < widths.length; column++) {
                String cell = cells.get(column);
                String padding = " ".repeat(widths[column] - cell.length());
                line.add(column < wordColumns ? cell + padding : padding + cell);
            }
            text.add(line.toString());
        }
        return text.toString();
    }

    /** A note about the model comes from every method, and is worth reading once. */
    public static List<String> notes(List<ComparisonRow> rows) {
        Map<String, Set<String>> methods = new LinkedHashMap<>();
        for (ComparisonRow row : rows) {
            for (String note : row.getNotes()) {
                methods.computeIfAbsent(note, first -> new LinkedHashSet<>()).add(row.getLabel());
            }
        }
        return methods.entrySet().stream()
                .map(note -> String.join(", ", note.getValue()) + ": " + note.getKey())
                .toList();
    }
}
