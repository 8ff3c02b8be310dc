package igdp.dsl.charts;

import groovy.lang.Range;
import igdp.ModelException;
import igdp.dsl.figure.Axis;
import igdp.dsl.figure.Chart;
import igdp.dsl.figure.Extent;
import igdp.dsl.figure.Figure;
import igdp.dsl.input.Dates;
import igdp.dsl.vocabulary.NamedArguments;
import igdp.dsl.vocabulary.Ranges;
import igdp.dsl.vocabulary.Values;
import igdp.model.Timeline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options of {@code plot} that change how its charts look. */
final class PlotOptions {
    private static final int MOST_COLUMNS = 6;

    private final NamedArguments given;

    PlotOptions(NamedArguments given) {
        this.given = given;
    }

    /** The style asked for each series that has one, by its label. */
    Map<String, Style> styles(List<List<Series>> groups) {
        List<String> labels = groups.stream()
                .flatMap(List::stream)
                .map(series -> series.label)
                .toList();
        Map<String, Style> styles = new HashMap<>();
        Object style = given.value("style");
        if (style instanceof Map<?, ?> each) {
            each.forEach((key, name) -> {
                List<String> meant = labels.stream()
                        .filter(label ->
                                label.equals("" + key) || Labels.family(label).equals("" + key))
                        .toList();
                if (meant.isEmpty()) {
                    throw new ModelException(
                            "style: names " + key + ", which is not in this plot.",
                            "It draws "
                                    + String.join(
                                            ", ",
                                            labels.stream()
                                                    .map(Labels::family)
                                                    .distinct()
                                                    .toList()) + ".");
                }
                meant.forEach(label -> styles.put(label, Style.parse(name)));
            });
        } else if (style != null) {
            labels.forEach(label -> styles.put(label, Style.parse(style)));
        }
        return styles;
    }

    Figure figure(List<Chart> charts) {
        boolean titledEach = given.value("title") instanceof List;
        List<@Nullable String> titles = titledEach ? texts("title", charts) : Collections.nCopies(charts.size(), null);
        List<@Nullable String> across = texts("xLabel", charts);
        List<@Nullable String> up = texts("yLabel", charts);
        List<Chart> labelled = new ArrayList<>();
        for (int i = 0; i < charts.size(); i++) {
            Chart chart = charts.get(i);
            String title = titles.get(i);
            labelled.add(new Chart(
                    title == null ? chart.title() : title,
                    chart.x()
                            .with(
                                    across.get(i),
                                    extent("xRange", chart.x(), charts.stream().map(Chart::x))),
                    chart.y()
                            .with(
                                    up.get(i),
                                    extent("yRange", chart.y(), charts.stream().map(Chart::y))),
                    chart.marks(),
                    chart.colourBar()));
        }
        String title = titledEach ? null : given.text("title");
        Integer columns = given.wholeNumberOrNull("columns");
        if (columns != null && (columns < 1 || columns > MOST_COLUMNS)) {
            throw given.mismatch("columns", "a number from 1 to " + MOST_COLUMNS);
        }
        return new Figure(
                title == null ? "" : title,
                labelled,
                columns == null ? 1 : Math.min(columns, charts.size()),
                given.flag("equalAxes", false));
    }

    /** A list has a text for each panel in turn. One text goes on every panel that has numbers on that axis. */
    private List<@Nullable String> texts(String option, List<Chart> charts) {
        List<@Nullable String> texts = new ArrayList<>();
        if (!(given.value(option) instanceof List<?> each)) {
            String text = given.text(option);
            charts.forEach(chart ->
                    texts.add(option.equals("yLabel") && !chart.y().rows().isEmpty() ? null : text));
            return texts;
        }
        if (each.size() > charts.size()) {
            throw new ModelException(
                    option + ": has " + each.size() + " texts, and the plot has " + charts.size()
                            + (charts.size() == 1 ? " panel." : " panels."),
                    "Give one for each panel, or null to keep a panel's own.");
        }
        for (int i = 0; i < charts.size(); i++) {
            texts.add(i < each.size() && each.get(i) != null ? String.valueOf(each.get(i)) : null);
        }
        return texts;
    }

    /** A range of dates is for the axes that show dates, and leaves the others as they are. */
    private @Nullable Extent extent(String option, Axis axis, Stream<Axis> all) {
        Object value = given.value(option);
        if (value == null) {
            return null;
        }
        List<?> ends = ends(value);
        if (ends.isEmpty() || !ends.stream().allMatch(Dates::isDate)) {
            boolean range = value instanceof Ranges.Span || value instanceof Range;
            return ordered(option, range ? Ranges.numbers(value) : Values.numbers(value, option + ":"), "0..10");
        }
        if (all.allMatch(one -> one.timeline() == null)) {
            throw given.mismatch(option, "numbers, as in 0..10, since this axis shows no timeline");
        }
        Timeline timeline = axis.timeline();
        return timeline == null
                ? null
                : ordered(
                        option,
                        ends.stream()
                                .mapToDouble(end -> Dates.hours(end, timeline))
                                .toArray(),
                        "['2026-03-28', '2026-03-30']");
    }

    private static List<?> ends(Object value) {
        if (value instanceof Ranges.Span span) {
            return List.of(span.from(), span.to());
        }
        if (value instanceof Range<?> range) {
            return range.isReverse()
                    ? List.of(range.getTo(), range.getFrom())
                    : List.of(range.getFrom(), range.getTo());
        }
        return Values.isGroup(value) ? Values.elements(value) : List.of();
    }

    private Extent ordered(String option, double[] ends, String example) {
        if (ends.length != 2 || !(ends[0] < ends[1]) || !Double.isFinite(ends[1] - ends[0])) {
            throw given.mismatch(option, "a range with the smaller end first, such as " + example);
        }
        return new Extent(ends[0], ends[1]);
    }
}
