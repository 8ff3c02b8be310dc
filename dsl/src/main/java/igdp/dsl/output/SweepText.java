package igdp.dsl.output;

import static igdp.dsl.output.ComparisonText.cell;

import igdp.Numbers;
import igdp.algorithm.Result;
import igdp.dsl.SweepTable;
import igdp.model.FiniteParameter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A sweep as aligned columns, with each failure and note below them. */
public final class SweepText {
    /** The values of parameters that stand before one note. */
    private static final int MOST_NAMED = 4;

    private SweepText() {}

    /** The lines, with no line break after the last. */
    public static String of(SweepTable sweep) {
        return ComparisonText.withNotes(
                ComparisonText.aligned(table(sweep), sweep.swept().size() + 1), notes(sweep));
    }

    /** The headings, and then the cells of each row. The status follows the parameters. */
    public static List<List<String>> table(SweepTable sweep) {
        List<String> headings = new ArrayList<>(UniqueNames.of(sweep.swept()).values());
        headings.addAll(List.of("status", "objective", "bound", "gap", "time"));
        List<List<String>> lines = new ArrayList<>(List.of(headings));
        for (Result row : sweep) {
            List<String> cells = new ArrayList<>();
            sweep.swept().forEach(parameter -> cells.add(cell(row.point().get(parameter), Numbers::format)));
            cells.addAll(List.of(
                    row.status().name(),
                    cell(row.objective(), Numbers::format),
                    cell(row.bound(), Numbers::format),
                    cell(row.gap(), Numbers::percentage),
                    ComparisonText.seconds(row.reformulationSeconds() + row.solverSeconds())));
            lines.add(cells);
        }
        return lines;
    }

    /** Each note once, after the points that it is about. */
    public static List<String> notes(SweepTable sweep) {
        Map<String, List<Result>> rowsByNote = new LinkedHashMap<>();
        for (Result row : sweep) {
            row.notes().stream()
                    .distinct()
                    .forEach(note -> rowsByNote
                            .computeIfAbsent(note, first -> new ArrayList<>())
                            .add(row));
        }
        List<String> notes = new ArrayList<>();
        rowsByNote.forEach((note, rows) -> notes.add(places(rows, sweep.size()) + ": " + note));
        if (sweep.size() < sweep.planned()) {
            notes.add("The sweep was interrupted, and has " + sweep.size() + " of " + sweep.planned() + " points.");
        }
        return notes;
    }

    private static String places(List<Result> rows, int all) {
        if (rows.size() == all && all > 1) {
            return "every point";
        }
        int named = Math.max(1, MOST_NAMED / rows.get(0).point().size());
        return rows.stream().limit(named).map(row -> place(row.point())).collect(Collectors.joining("; "))
                + (rows.size() > named ? " and " + (rows.size() - named) + " more" : "");
    }

    /** Such as "a = 1, b = 2". */
    public static String place(Map<FiniteParameter, Double> point) {
        return point.entrySet().stream()
                .map(own -> own.getKey().name() + " = " + Numbers.format(own.getValue()))
                .collect(Collectors.joining(", "));
    }
}
