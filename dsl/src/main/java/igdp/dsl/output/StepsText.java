package igdp.dsl.output;

import igdp.Numbers;
import igdp.algorithm.Result;
import java.util.ArrayList;
import java.util.List;

/** What each step of a search cost and found, as a table. */
public final class StepsText {
    private static final List<String> HEADINGS =
            List.of("step", "time", "solutions", "objective", "bound", "gain in the bound");

    private StepsText() {}

    /** The lines, with no line break after the last. */
    public static String of(Result result) {
        return ComparisonText.aligned(table(result), 1);
    }

    /** The headings, and then the cells of each row. */
    public static List<List<String>> table(Result result) {
        List<List<String>> lines = new ArrayList<>(List.of(HEADINGS));
        for (Result.Step step : result.steps()) {
            lines.add(List.of(
                    step.name(),
                    ComparisonText.seconds(step.seconds()),
                    String.valueOf(step.solutions()),
                    ComparisonText.cell(step.objective(), Numbers::format),
                    ComparisonText.cell(step.bound(), Numbers::format),
                    step.boundGain() > 0 ? Numbers.format(step.boundGain()) : "-"));
        }
        return lines;
    }
}
