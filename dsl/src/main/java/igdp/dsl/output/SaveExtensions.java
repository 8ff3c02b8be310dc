package igdp.dsl.output;

import igdp.ModelException;
import igdp.algorithm.Result;
import igdp.dsl.ComparisonTable;
import igdp.dsl.files.FilePaths;
import igdp.dsl.vocabulary.NamedArguments;
import igdp.dsl.vocabulary.Values;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A Groovy extension module that gives results and comparisons their {@code save}. Each gives back what it saved. */
public final class SaveExtensions {
    private static final List<String> OPTIONS = List.of("format", "separator", "decimal");

    private SaveExtensions() {}

    @SuppressWarnings("DoNotCallSuggester")
    public static Result save(Result self) {
        throw new ModelException("save needs the path of a file.", "Write it as in save('out.xlsx').");
    }

    /** Writes what {@code --json} or {@code --csv} would, or a workbook of all decisions. */
    public static Result save(Result self, @Nullable Object file) {
        return save(self, Map.of(), file, List.of());
    }

    /** Takes the file and then the columns. Groovy puts the named arguments before them all. */
    public static Result save(Result self, @Nullable Object first, @Nullable Object... rest) {
        List<@Nullable Object> others = new ArrayList<>(rest == null ? Values.flattened(null) : Values.elements(rest));
        if (first instanceof Map<?, ?> named && !others.isEmpty()) {
            return save(self, named, others.get(0), others.subList(1, others.size()));
        }
        return save(self, Map.of(), first, others);
    }

    private static Result save(Result result, Map<?, ?> named, @Nullable Object file, List<?> columns) {
        Path path = FilePaths.of(file, "save", "out.csv");
        Map<Object, @Nullable Object> options = new LinkedHashMap<>();
        List<Quantity> quantities = new ArrayList<>(Quantity.of(null, columns));
        named.forEach((name, value) -> {
            if (Values.isSymbolic(value) || (Values.isGroup(value) && !OPTIONS.contains(name))) {
                // The one name that reads as an option for the columns themselves.
                quantities.addAll(Quantity.of("columns".equals(name) ? null : String.valueOf(name), value));
            } else {
                options.put(name, value);
            }
        });
        if (quantities.isEmpty() && !columns.isEmpty()) {
            throw new ModelException(
                    "save was given an empty list or map of columns.",
                    "Check what fills it, or leave it out to save every variable.");
        }
        NamedArguments given = new NamedArguments("save", OPTIONS, options);
        ResultFile target = new ResultFile(path, character(given, "separator"), character(given, "decimal"));
        if (isWide(given, !quantities.isEmpty(), target.isWorkbook())) {
            target.writeWide(result, quantities);
        } else {
            target.writeLong(result);
        }
        return result;
    }

    private static boolean isWide(NamedArguments given, boolean chosen, boolean workbook) {
        String format = given.text("format");
        if (format == null) {
            return chosen || workbook;
        }
        if (!format.matches("wide|long")) {
            throw given.mismatch("format", "'wide' or 'long'. The name's ending picks the kind of file");
        }
        if (chosen && format.equals("long")) {
            throw new ModelException(
                    "The long format holds every variable, and has no columns to choose.",
                    "Leave out format:, or give no columns.");
        }
        return format.equals("wide");
    }

    private static @Nullable Character character(NamedArguments given, String option) {
        Object value = given.value(option);
        if (value == null) {
            return null;
        }
        if (value instanceof Number || value.toString().length() != 1) {
            throw given.mismatch(
                    option, "one character, such as " + (option.equals("decimal") ? "','" : "';' or '\\t'"));
        }
        return value.toString().charAt(0);
    }

    public static ComparisonTable save(ComparisonTable self, @Nullable Object file) {
        Path path = FilePaths.of(file, "save", "out.csv");
        OutputFile.Content content =
                switch (FilePaths.extension(path)) {
                    case "json" -> writer -> ResultJson.write(self, writer);
                    case "csv" -> writer -> ComparisonCsv.write(self, writer);
                    default ->
                        throw new ModelException(
                                "A comparison is saved as CSV or JSON, and " + path + " is neither.",
                                "End it in .csv or .json.");
                };
        OutputFile.prepare(path).write(content);
        return self;
    }
}
