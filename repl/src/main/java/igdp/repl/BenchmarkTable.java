package igdp.repl;

import igdp.Numbers;
import igdp.algorithm.Status;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Prints a row for each benchmark as soon as its runs are done, and a summary at the end. A row has a group of columns
 * for each way of solving. Ctrl-C may close the table from another thread.
 */
final class BenchmarkTable {
    private static final String MODEL = "model";
    private static final String HEADINGS = cells("status", "objective", "vs best", "gap", "first s", "total s");

    private final PrintWriter out;
    private final List<BenchmarkScript> scripts;
    private final List<String> titles;
    private final int labelWidth;

    /** The runs of each script that has been started, in the order of the titles. */
    private final List<List<BenchmarkRun>> rows = new ArrayList<>();

    private int printed;
    private boolean closed;

    /** {@code titles} names the ways of solving. */
    BenchmarkTable(PrintWriter out, List<BenchmarkScript> scripts, List<String> titles) {
        this.out = out;
        this.scripts = scripts;
        this.titles = titles;
        labelWidth = scripts.stream()
                .mapToInt(script -> script.labelAmong(scripts).length())
                .reduce(MODEL.length(), Math::max);
    }

    synchronized void printHeadings() {
        printLine("", titles);
        printLine(MODEL, titles.stream().map(title -> HEADINGS).toList());
    }

    /** Adds the next run of the script in hand. */
    synchronized void add(BenchmarkRun run) {
        if (rows.size() == printed) {
            rows.add(new ArrayList<>());
        }
        rows.get(printed).add(run);
    }

    /** Prints the row of the script in hand, if it has any runs. */
    synchronized void endRow() {
        if (closed || rows.size() == printed) {
            return;
        }
        BenchmarkScript script = scripts.get(printed);
        List<BenchmarkRun> runs = rows.get(printed++);
        String label = script.labelAmong(scripts);
        printLine(label, runs.stream().map(BenchmarkTable::cells).toList());
        for (int way = 0; way < runs.size(); way++) {
            printRemarks(label + " by " + titles.get(way), runs.get(way), Numbers.format(script.best()));
        }
        out.flush();
    }

    /** Prints what there is of the last row, and the summary. */
    synchronized void close() {
        endRow();
        closed = true;
        out.println();
        for (int way = 0; way < titles.size(); way++) {
            List<BenchmarkRun> runs = runs(way);
            out.println(titles.get(way) + ": "
                    + runs.stream().filter(BenchmarkRun::isNearBest).count() + " of " + runs.size()
                    + " within 1% of best, "
                    + runs.stream().filter(BenchmarkRun::isProven).count() + " proven, "
                    + runs.stream().filter(run -> !run.hasSolution()).count() + " with no solution");
        }
        long wrong = wrongBounds();
        if (wrong > 0) {
            out.println("!!! WRONG BOUND in " + wrong + (wrong == 1 ? " run" : " runs"));
        }
        if (printed < scripts.size()) {
            out.println("Not run: " + (scripts.size() - printed) + " of " + scripts.size() + " models");
        }
        out.flush();
    }

    /** The runs so far under one title. */
    synchronized List<BenchmarkRun> runs(int way) {
        return rows.stream()
                .filter(row -> way < row.size())
                .map(row -> row.get(way))
                .toList();
    }

    synchronized long wrongBounds() {
        return rows.stream()
                .flatMap(List::stream)
                .filter(BenchmarkRun::boundPassesBest)
                .count();
    }

    private void printRemarks(String subject, BenchmarkRun run, String best) {
        if (run.boundPassesBest()) {
            String claim = run.status() == Status.INFEASIBLE
                    ? "INFEASIBLE contradicts"
                    : "the bound " + cell(run.bound(), Numbers::format) + " passes";
            out.println("!!! WRONG BOUND: " + subject + ": " + claim + " best, " + best
                    + ". Either the proof or the header is wrong.");
        }
        if (run.beatsBest()) {
            out.println("note: " + subject + ": the objective " + cell(run.objective(), Numbers::format)
                    + " beats best, " + best + ". Update the header.");
        }
    }

    private void printLine(String label, List<String> groups) {
        StringBuilder line = new StringBuilder(padded(label, labelWidth));
        groups.forEach(group -> line.append(" | ").append(padded(group, HEADINGS.length())));
        out.println(line.toString().stripTrailing());
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }

    private static String cells(BenchmarkRun run) {
        return cells(
                run.status() == null ? "failed" : run.status().name(),
                cell(run.objective(), Numbers::format),
                cell(run.distance(), BenchmarkTable::signedPercentage),
                cell(run.gap(), gap -> gap >= 10 ? ">999%" : Numbers.percentage(gap)),
                cell(run.firstSeconds(), BenchmarkTable::seconds),
                cell(run.totalSeconds(), BenchmarkTable::seconds));
    }

    private static String cells(Object... texts) {
        return String.format(Locale.ROOT, "%-11s %12s %8s %7s %7s %7s", texts);
    }

    private static String cell(@Nullable Double value, DoubleFunction<String> format) {
        return value == null ? "-" : format.apply(value);
    }

    private static String signedPercentage(double fraction) {
        double percent = 100 * fraction;
        if (Math.abs(percent) < 0.005) {
            return "0.00%";
        }
        if (Double.isInfinite(percent)) {
            return percent > 0 ? "+inf%" : "-inf%";
        }
        String format = Math.abs(percent) < 100 ? "%+.2f%%" : Math.abs(percent) < 1e6 ? "%+.0f%%" : "%+.0e%%";
        return String.format(Locale.ROOT, format, percent);
    }

    private static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.2f", seconds);
    }
}
