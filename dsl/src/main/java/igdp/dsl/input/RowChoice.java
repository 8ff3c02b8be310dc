package igdp.dsl.input;

import igdp.ModelException;
import igdp.dsl.vocabulary.NamedArguments;
import igdp.dsl.vocabulary.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The option {@code where:}, which keeps the rows that have given cells.
 *
 * @param wanted for a column's name or number, the texts or numbers that it may hold
 */
public record RowChoice(Map<Object, List<?>> wanted) {
    private static final int MOST_LISTED = 12;

    /** The names of columns whose numbers tell things apart. */
    private static final Pattern KEY =
            Pattern.compile("\\b(id|code|no|nr|number|meter|node|bus|site|station|area|zone|scenario|sample)$|^sample");

    static RowChoice of(NamedArguments given) {
        Object value = given.value("where");
        Map<Object, List<?>> wanted = new LinkedHashMap<>();
        boolean valid = value == null || value instanceof Map;
        if (value instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                List<?> cells = Values.flattened(entry.getValue());
                valid &= (entry.getKey() instanceof CharSequence || entry.getKey() instanceof Integer)
                        && !cells.isEmpty()
                        && cells.stream().allMatch(cell -> cell instanceof CharSequence || cell instanceof Number);
                wanted.put(entry.getKey(), cells);
            }
        }
        if (!valid) {
            throw given.mismatch("where", "a column with a text, a number or a list of them, as in [Area: 'NO1']");
        }
        return new RowChoice(wanted);
    }

    /** The same names over the rows that are kept. */
    Header from(Header whole, Cells cells) {
        List<Row> rows = whole.data();
        for (Map.Entry<Object, List<?>> entry : wanted.entrySet()) {
            int column = whole.position(entry.getKey());
            for (Object cell : entry.getValue()) {
                if (rows.stream().noneMatch(row -> holds(row, column, cell))) {
                    throw absent(cells, whole.names().get(column), cell, rows, column);
                }
            }
            rows = rows.stream()
                    .filter(row -> entry.getValue().stream().anyMatch(cell -> holds(row, column, cell)))
                    .toList();
        }
        return whole.over(rows);
    }

    private static boolean holds(Row row, int column, Object cell) {
        return cell instanceof Number number
                ? DecimalMark.POINT.read(row.text(column)) == number.doubleValue()
                : row.text(column).equals(Row.tidy(cell.toString()));
    }

    private ModelException absent(Cells cells, String name, Object cell, List<Row> rows, int column) {
        List<String> found = rows.stream()
                .map(row -> "'" + Cells.brief(row.text(column)) + "'")
                .distinct()
                .limit(MOST_LISTED + 1)
                .toList();
        return new ModelException(
                "No row of " + cells.file() + (wanted.size() > 1 ? " that where: keeps" : "") + " has '" + cell
                        + "' in the column " + name + ".",
                found.isEmpty()
                        ? "Check the export."
                        : "Give one of " + String.join(", ", found.subList(0, Math.min(found.size(), MOST_LISTED)))
                                + (found.size() > MOST_LISTED ? " and so on." : "."));
    }

    /** How to keep the first of two rows that are about different things, or an empty string if nothing shows that. */
    public static String advice(Header header, Row one, Row other) {
        List<String> names = header.names();
        return IntStream.range(0, names.size())
                .filter(column -> !one.text(column).equals(other.text(column)))
                .filter(column -> (isLabel(one, column) && isLabel(other, column))
                        || KEY.matcher(TimeColumns.words(names.get(column))).find())
                .mapToObj(column -> "They differ in the column " + names.get(column)
                        + ". To pick one kind of row, give where: ['" + names.get(column) + "': '"
                        + Cells.brief(one.text(column)) + "'] to readTable.")
                .findFirst()
                .orElse("");
    }

    private static boolean isLabel(Row row, int column) {
        return !row.isNumber(column)
                && !row.isStamp(column)
                && row.text(column).chars().anyMatch(Character::isLetter);
    }
}
