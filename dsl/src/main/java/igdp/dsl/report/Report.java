package igdp.dsl.report;

import igdp.Numbers;
import igdp.algorithm.Result;
import igdp.dsl.ComparisonRow;
import igdp.dsl.ComparisonTable;
import igdp.dsl.charts.Overview;
import igdp.dsl.charts.Performance;
import igdp.dsl.output.ComparisonText;
import igdp.dsl.output.StepsText;
import igdp.model.Model;
import igdp.solver.Solvers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** What a report says about one result or one comparison. */
public final class Report {
    private static final int MOST_ROWS = 300;
    private static final int MOST_NAMED = 6;

    /** A value this small beside the others in its row is a solver's noise. */
    private static final double NOISE = 1e-9;

    private final Page page;
    private final Model model;
    private final Map<String, ?> variables;

    /** The script's variables name its expressions. The warning is told if the page can have no charts. */
    public Report(String title, Model model, Map<String, ?> variables, Consumer<String> warning) {
        page = new Page(title, warning);
        this.model = model;
        this.variables = variables;
    }

    public String of(Result result) {
        page.verdict(
                result.status().name(), (result.isRelaxation() ? "Continuous relaxation. " : "") + meaning(result));
        String solver = result.solver();
        page.figures(
                "Objective", text(result.objective(), Numbers::format),
                "Bound", text(result.bound(), Numbers::format),
                "Gap", text(result.gap(), Numbers::percentage),
                "Largest violation", text(result.maxViolation(), Numbers::violation),
                "Method", result.method().toString(),
                "Solver", solver == null ? "none" : Solvers.named(solver).title(),
                "Reformulation time", seconds(result.reformulationSeconds()),
                "Solver time", seconds(result.solverSeconds()));
        page.notes(result.notes());
        Overview overview = result.hasSolution() ? new Overview(result, model, variables) : null;
        if (overview != null) {
            addCharts(overview);
        }
        page.charts("Solution progress", Performance.of(result), false, "");
        if (overview != null) {
            addValues(overview);
        }
        if (!result.steps().isEmpty()) {
            Page.table(page.section("Search steps").addClass("steps"), StepsText.table(result));
        }
        return page.html();
    }

    /** After the comparison itself comes the best solution that any method found. */
    public String of(ComparisonTable table) {
        Comparator<ComparisonRow> rising =
                Comparator.comparingDouble(row -> Objects.requireNonNull(row.getObjective()));
        ComparisonRow best = table.getRows().stream()
                .filter(ComparisonRow::hasSolution)
                .min(model.objective().maximize() ? rising.reversed() : rising)
                .orElse(null);
        long solved =
                table.getRows().stream().filter(ComparisonRow::hasSolution).count();
        page.verdict(
                "COMPARISON",
                solved + " of " + table.size() + (table.size() == 1 ? " method" : " methods") + " found a solution."
                        + (best == null
                                ? ""
                                : " The best objective is " + text(best.getObjective(), Numbers::format)
                                        + ", and the solution drawn below is that of " + best.getLabel() + "."));
        for (Element row : Page.table(page.section("Methods"), ComparisonText.table(table.getRows()))
                .children()) {
            String status = row.child(1).text();
            Page.badge(row.child(1).empty(), status);
        }
        List<String> notes = new ArrayList<>();
        ComparisonText.methodsByNote(table.getRows())
                .forEach((note, methods) -> notes.add(String.join(", ", methods) + ": " + note));
        page.notes(notes);
        page.charts("Progress and time", table.size() == 0 ? List.of() : Performance.of(table), false, "");
        if (best != null) {
            Overview overview = new Overview(Objects.requireNonNull(best.getResult()), model, variables);
            addCharts(overview);
            addValues(overview);
        }
        return page.html();
    }

    private static String meaning(Result result) {
        return switch (result.status()) {
            case OPTIMAL -> "The solution is checked, and proven optimal within the gap.";
            case FEASIBLE -> "The solution is checked, and not proven optimal.";
            case INFEASIBLE -> "It is proven that there is no solution, so there are no values to draw.";
            case UNBOUNDED -> "It is proven that the objective improves without limit, so there are no values to draw.";
            case NO_SOLUTION -> "No solution was found and nothing was proven, so there are no values to draw.";
        };
    }

    private void addCharts(Overview overview) {
        for (Overview.Topic topic : Overview.Topic.values()) {
            Overview.Section section = overview.section(topic);
            page.charts(topic.heading, section.charts(), topic == Overview.Topic.MODES, omissions(section.omitted()));
        }
    }

    private static String omissions(List<String> names) {
        if (names.isEmpty()) {
            return "";
        }
        int named = Math.min(names.size(), MOST_NAMED);
        return "Not drawn: " + String.join(", ", names.subList(0, named))
                + (named < names.size() ? " and " + (names.size() - named) + " more" : "")
                + ". Draw them with plot(...).";
    }

    private void addValues(Overview overview) {
        if (overview.size() == 0) {
            return;
        }
        List<List<String>> lines =
                new ArrayList<>(List.of(List.of("name", "over", "value or mean", "least", "greatest")));
        for (Overview.Summary one : overview.summaries(MOST_ROWS)) {
            double noise = NOISE * Math.min(1, Math.max(Math.abs(one.least()), Math.abs(one.greatest())));
            DoubleFunction<String> format = value -> Numbers.format(Math.abs(value) < noise ? 0 : value);
            boolean finite = one.over().isEmpty();
            lines.add(List.of(
                    one.name(),
                    one.over(),
                    format.apply(one.mean()),
                    finite ? "" : format.apply(one.least()),
                    finite ? "" : format.apply(one.greatest())));
        }
        Element section = page.section("Values");
        Page.table(section, lines);
        if (overview.size() > MOST_ROWS) {
            Page.aside(
                    section,
                    "These are the first " + MOST_ROWS + " of " + overview.size()
                            + ". --csv and --json write them all.");
        }
    }

    private static String text(@Nullable Double value, DoubleFunction<String> format) {
        return value == null ? "none" : format.apply(value);
    }

    private static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.2f s", seconds);
    }
}
