package igdp.dsl.output;

import igdp.ModelException;
import igdp.algorithm.Result;
import igdp.dsl.ComparisonTable;
import igdp.dsl.files.FilePaths;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A Groovy extension module that gives results and comparisons their {@code save}. */
public final class SaveExtensions {
    private SaveExtensions() {}

    /** Writes what {@code --json} or {@code --csv} would, and gives the result back. */
    public static Result save(Result self, @Nullable Object file) {
        save(file, writer -> ResultJson.write(self, writer), writer -> ResultCsv.write(self, writer));
        return self;
    }

    public static ComparisonTable save(ComparisonTable self, @Nullable Object file) {
        save(file, writer -> ResultJson.write(self, writer), writer -> ComparisonCsv.write(self, writer));
        return self;
    }

    private static void save(@Nullable Object file, OutputFile.Content json, OutputFile.Content csv) {
        Path path = FilePaths.of(file, "save", "out.csv");
        OutputFile.Content content =
                switch (FilePaths.extension(path)) {
                    case "json" -> json;
                    case "csv" -> csv;
                    default ->
                        throw new ModelException(
                                "The name " + path + " does not say which format to save.", "End it in .csv or .json.");
                };
        OutputFile.prepare(path).write(content);
    }
}
