package igdp.dsl.input;

import igdp.ModelException;
import igdp.dsl.vocabulary.NearMiss;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names of a table's columns, and the rows of data below them. */
public final class Header {
    private static final Pattern UNIT = Pattern.compile("|\\[.*]|\\(.*\\)");
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum|summe|gesamt|average|mean):?");
    private static final int ROWS_SEARCHED_FOR_A_NAME = 100;

    private final Cells cells;
    private final @Nullable Row row;
    private final List<Row> data;
    private final List<String> names;

    public Header(Cells cells) {
        this.cells = cells;
        row = headerRow(cells);
        data = dataRows();
        names = row == null
                ? IntStream.range(0, data.isEmpty() ? 0 : data.get(0).width())
                        .mapToObj(String::valueOf)
                        .toList()
                : IntStream.range(0, row.width())
                        .mapToObj(column -> name(row, column))
                        .toList();
        data.stream().filter(other -> other.width() > names.size()).findFirst().ifPresent(this::refuseWider);
        warnOfDoubtfulRows();
    }

    private static @Nullable Row headerRow(Cells cells) {
        Integer given = cells.options().header();
        if (given == null) {
            Row found = HeaderSearch.in(cells.rows());
            int firstRow = Objects.requireNonNullElse(cells.options().firstRow(), Integer.MAX_VALUE);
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

    private static String name(Row row, int column) {
        return column == 0 ? uncommented(row.text(0)) : row.text(column);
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
        if (cells.options().lastRow() == null && TOTAL.matcher(last.text(0)).matches()) {
            cells.warn("Row " + last.number() + " of " + cells.file() + " starts with '" + last.text(0)
                    + "', and is read as data. Give lastRow: " + (last.number() - 1)
                    + " to readTable to leave it out, or lastRow: " + last.number() + " to keep it.");
        }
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

    /** The column of this name or, if there is none, of this name in another case. */
    public int position(String name) {
        List<Integer> found = positions(name::equals);
        if (found.isEmpty()) {
            found = positions(other -> folded(other).equals(folded(name)));
        }
        if (found.size() > 1) {
            throw new ModelException(
                    cells.file() + " has more than one column " + name + ".", "Rename one, or pick it by its number.");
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
