package igdp.dsl.input;

import igdp.ModelException;
import igdp.dsl.vocabulary.NearMiss;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names of a table's columns, and the rows of data below them. */
public final class Header {
    private static final Pattern UNIT = Pattern.compile("|\\[.*]|\\(.*\\)");
    private static final Pattern BRACKETS = Pattern.compile("\\[[^]]*]|[(\uFF08][^)\uFF09]*[)\uFF09]");
    private static final int ROWS_SEARCHED_FOR_A_NAME = 100;

    private final Cells cells;
    private final @Nullable Row row;
    private final List<Row> data;
    private final List<String> names;
    private final Map<String, Integer> known = new ConcurrentHashMap<>();

    public Header(Cells cells) {
        this.cells = cells;
        row = headerRow(cells);
        List<Row> below = dataRows();
        List<Row> body = cells.options().lastRow() == null ? new Margins(below).withoutLegend() : below;
        data = row == null ? body : SavedSchedule.steps(namesIn(row), body, cells.options());
        names = row == null
                ? IntStream.range(0, unnamedWidth()).mapToObj(String::valueOf).toList()
                : namesIn(row);
        data.stream().filter(other -> other.width() > names.size()).findFirst().ifPresent(this::refuseWider);
        warnOfDoubtfulRows();
    }

    private Header(Header whole, List<Row> data) {
        cells = whole.cells;
        row = whole.row;
        names = whole.names;
        this.data = data;
    }

    /** The same names over some of the rows. */
    Header over(List<Row> rows) {
        return new Header(this, rows);
    }

    /** The first row's, unless that is a stamp whose values are missing. */
    private int unnamedWidth() {
        return data.stream()
                .filter(other -> !other.isStamp(0) || other.hasNumber())
                .findFirst()
                .or(() -> data.stream().findFirst())
                .map(other -> Math.max(other.width(), data.get(0).width()))
                .orElse(0);
    }

    private static @Nullable Row headerRow(Cells cells) {
        Integer given = cells.options().header();
        if (given == null) {
            int firstRow = Objects.requireNonNullElse(cells.options().firstRow(), Integer.MAX_VALUE);
            Row own = cells.options().firstRow() == null ? null : HeaderSearch.ofLaterTable(cells.rows(), firstRow);
            Row found = own != null ? own : HeaderSearch.in(cells.rows());
            return found != null && found.number() < firstRow ? found : null;
        }
        return given == TableOptions.NO_HEADER
                ? null
                : cells.rows().stream()
                        .filter(row -> row.number() == given)
                        .findFirst()
                        .orElseThrow(() -> new ModelException(
                                "Row " + given + " of " + cells.file() + " is blank, so it cannot be the header.",
                                "Count rows from 1, blank ones included."));
    }

    private static List<String> namesIn(Row row) {
        return IntStream.range(0, row.width())
                .mapToObj(column -> column == 0 ? uncommented(row.text(0)) : row.text(column))
                .toList();
    }

    private static String uncommented(String name) {
        return name.replaceFirst("^#+ ?(?=[^#])", "");
    }

    private List<Row> dataRows() {
        TableOptions options = cells.options();
        long first = options.firstRow() != null ? options.firstRow() : row == null ? 1 : row.number() + 1;
        long last = Objects.requireNonNullElse(options.lastRow(), Integer.MAX_VALUE);
        List<Row> below = cells.rows().stream()
                .filter(other -> other.number() >= first && other.number() <= last)
                .toList();
        // Among keys such as #1 and #2, only a # with a space after it starts a comment.
        boolean keyed = below.stream()
                .filter(other -> !other.startsWithHash())
                .findFirst()
                .map(other -> !other.isNumber(0))
                .orElse(true);
        List<Row> kept = below.stream()
                .filter(other ->
                        !other.startsWithHash() || (keyed && !other.text(0).matches("(?s)#+( .*)?")))
                .toList();
        return options.firstRow() == null && row != null && !kept.isEmpty() && isUnits(kept.get(0))
                ? kept.subList(1, kept.size())
                : kept;
    }

    /** Units stand in brackets, as do an accountant's negative numbers. */
    private static boolean isUnits(Row row) {
        return IntStream.range(0, row.width())
                .mapToObj(row::text)
                .allMatch(text -> UNIT.matcher(text).matches() && !text.matches(".[\\d., ]+."));
    }

    private void refuseWider(Row wider) {
        long top = (row == null ? data.get(0) : row).number();
        String remedy = "Name every column, and put text or a decimal comma that holds the separator in quotes.";
        if (names.size() == 1) {
            remedy = (cells.commaSeparated() ? "If the commas are decimal marks, give decimal: ',' to readTable. " : "")
                    + "If row " + top + " is a title, give header: " + wider.number() + ", or header: false, firstRow: "
                    + wider.number() + ".";
        }
        throw new ModelException(
                "Row " + wider.number() + " of " + cells.file() + " has " + wider.width() + " cells, and row " + top
                        + " has " + names.size() + ".",
                remedy);
    }

    private void warnOfDoubtfulRows() {
        if (data.isEmpty()) {
            // It may be meant, as in a list of outages, but every sum over it would quietly be 0.
            cells.warn(cells.file() + " has column names and no rows of data.");
            return;
        }
        Row last = data.get(data.size() - 1);
        new Margins(data).warnOfSummaries(cells);
        if (names.size() == 1) {
            List<Row> all = cells.rows();
            IntStream.range(1, all.size())
                    .filter(i -> all.get(i).number() > data.get(0).number()
                            && all.get(i).number() <= last.number())
                    .filter(i -> all.get(i).number() > all.get(i - 1).number() + 1)
                    .findFirst()
                    .ifPresent(i -> cells.warn("Row " + (all.get(i).number() - 1) + " of " + cells.file()
                            + " is blank, and is left out. With one column, it may be a missing value: fill it in, or"
                            + " remove it."));
        }
    }

    /** For a script that reads by position, and so would not notice that a row of data had become the header. */
    public void warnIfItMayBeData() {
        if (row != null && cells.options().header() == null && row.hasNumber()) {
            cells.warn("Row " + row.number() + " of " + cells.file() + " holds numbers, and is read as column names."
                    + " Give header: " + row.number() + " to readTable if that is right, or else header: false.");
        }
    }

    public List<String> names() {
        return names;
    }

    public List<Row> data() {
        return data;
    }

    /** The titles and comments above the names. */
    List<Row> above() {
        long top = row != null ? row.number() : data.isEmpty() ? 0 : data.get(0).number();
        return cells.rows().stream()
                .limit(ROWS_SEARCHED_FOR_A_NAME)
                .takeWhile(other -> other.number() < top)
                .toList();
    }

    /** How to leave out a row of units, totals or a footer, with a space before it. Empty for a row of data. */
    String adviceOn(Row other) {
        boolean names = row != null
                && cells.options().header() == null
                && other.equals(data.get(0))
                && other.isFilled(0)
                && !other.hasNumber();
        String advice = new Margins(data).adviceOn(other);
        return names && !advice.isEmpty()
                ? advice + " If it holds the columns' names, give header: " + other.number() + "."
                : advice;
    }

    /** A cell, as the start of a message. */
    public String place(Row other, int column) {
        String name = names.get(column);
        return "Row " + other.number() + ", column " + (name.isEmpty() ? column : name) + " of " + cells.file();
    }

    /** The column of a name, or of a number counted from 0. */
    public int position(Object key) {
        if (!(key instanceof Integer column)) {
            return known.computeIfAbsent(key.toString(), this::named);
        }
        if (column < 0 || column >= names.size()) {
            throw new ModelException(
                    cells.file() + " has no column " + column + ".",
                    "Its columns are 0 to " + (names.size() - 1) + ".");
        }
        warnIfItMayBeData();
        return column;
    }

    /** The column of this name or, if there is none, of this name in another case, or else with a unit in brackets. */
    private int named(String name) {
        List<Integer> found = positions(name::equals);
        if (found.isEmpty()) {
            found = positions(other -> folded(other).equals(folded(name)));
        }
        if (found.size() > 1) {
            throw new ModelException(
                    cells.file() + " has more than one column " + name + ".", "Rename one, or pick it by its number.");
        }
        if (found.isEmpty() && !name.isBlank()) {
            found = positions(other -> isWithUnit(other, name));
        }
        if (found.size() > 1) {
            throw new ModelException(
                    cells.file() + " has more than one column " + name + ".",
                    "Give the whole name: "
                            + String.join(" or ", found.stream().map(names::get).toList()) + ".");
        }
        if (found.isEmpty()) {
            throw new ModelException(cells.file() + " has no column " + name + ".", remedyForMissing(name));
        }
        return found.get(0);
    }

    private List<Integer> positions(Predicate<String> test) {
        return IntStream.range(0, names.size())
                .filter(column -> test.test(names.get(column)))
                .boxed()
                .toList();
    }

    /** Whether a heading is a name with a unit in brackets, and perhaps a remark after that. */
    private static boolean isWithUnit(String heading, String name) {
        Matcher unit = BRACKETS.matcher(heading);
        while (unit.find()) {
            if (folded(heading.substring(0, unit.start())).strip().equals(folded(name))
                    || folded(heading.substring(0, unit.end())).equals(folded(name))) {
                return true;
            }
        }
        return folded(unit.replaceAll(" ")).equals(folded(name));
    }

    private static String folded(String name) {
        return uncommented(Row.tidy(name)).replaceAll("[_\\h\\v]+", " ").toLowerCase(Locale.ROOT);
    }

    private String remedyForMissing(String name) {
        return cells.rows().stream()
                .limit(ROWS_SEARCHED_FOR_A_NAME)
                .filter(other -> IntStream.range(0, other.width())
                        .anyMatch(column -> folded(other.text(column)).equals(folded(name))))
                .findFirst()
                .map(other -> "Row " + other.number() + " has that name. If it is the header, give header: "
                        + other.number() + " to readTable.")
                .orElseGet(() -> NearMiss.question(name, names) + "Its columns are " + String.join(", ", names) + ".");
    }
}
