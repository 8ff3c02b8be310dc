package igdp.dsl.output;

import igdp.ModelException;
import igdp.algorithm.Result;
import igdp.dsl.ComparisonTable;
import igdp.dsl.SweepTable;
import igdp.dsl.files.FilePaths;
import igdp.dsl.vocabulary.NamedArguments;
import igdp.dsl.vocabulary.Values;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A Groovy extension module that gives results, comparisons and sweeps their {@code save}. Each gives back what it saved. */
public final class SaveExtensions {
    private static final List<String> OPTIONS = List.of("format", "separator", "decimal");
    private static final List<String> SWEEP_OPTIONS = List.of("separator", "decimal");

    private record Request(ResultFile target, List<Quantity> quantities, NamedArguments given) {}

    private SaveExtensions() {}

    @SuppressWarnings("DoNotCallSuggester")
    public static Result save(Result self) {
        throw noFile();
    }

    /** Writes what {@code --json} or {@code --csv} would, or a workbook of all decisions. */
    public static Result save(Result self, @Nullable Object file) {
        return save(self, request(Map.of(), file, List.of(), OPTIONS));
    }

    public static Result save(Result self, @Nullable Object first, @Nullable Object... rest) {
        return save(self, request(first, rest, OPTIONS));
    }

    private static Result save(Result result, Request request) {
        if (isWide(request.given, !request.quantities.isEmpty(), request.target.isWorkbook())) {
            request.target.writeWide(result, request.quantities);
        } else {
            request.target.writeLong(result);
        }
        return result;
    }

    @SuppressWarnings("DoNotCallSuggester")
    public static SweepTable save(SweepTable self) {
        throw noFile();
    }

    public static SweepTable save(SweepTable self, @Nullable Object file) {
        return save(self, file, new Object[0]);
    }

    public static SweepTable save(SweepTable self, @Nullable Object first, @Nullable Object... rest) {
        Request request = request(first, rest, SWEEP_OPTIONS);
        request.target.write(self, request.quantities);
        return self;
    }

    private static ModelException noFile() {
        return new ModelException("save needs the path of a file.", "Write it as in save('out.xlsx').");
    }

    /** Takes the file and then the columns. Groovy puts the named arguments before them all. */
    private static Request request(@Nullable Object first, @Nullable Object @Nullable [] rest, List<String> allowed) {
        List<@Nullable Object> others = new ArrayList<>(rest == null ? Values.flattened(null) : Values.elements(rest));
        if (first instanceof Map<?, ?> named && !others.isEmpty()) {
            return request(named, others.get(0), others.subList(1, others.size()), allowed);
        }
        return request(Map.of(), first, others, allowed);
    }

    private static Request request(Map<?, ?> named, @Nullable Object file, List<?> columns, List<String> allowed) {
        Path path = FilePaths.of(file, "save", "out.csv");
        Map<Object, @Nullable Object> options = new LinkedHashMap<>();
        List<Quantity> quantities = new ArrayList<>(Quantity.of(null, columns));
        named.forEach((name, value) -> {
            if (Values.isSymbolic(value) || (Values.isGroup(value) && !allowed.contains(name))) {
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
        NamedArguments given = new NamedArguments("save", allowed, options);
        ResultFile target = new ResultFile(path, character(given, "separator"), character(given, "decimal"));
        return new Request(target, quantities, given);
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
