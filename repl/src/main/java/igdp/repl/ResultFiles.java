package igdp.repl;

import igdp.ModelException;
import igdp.algorithm.Result;
import igdp.dsl.ComparisonTable;
import igdp.dsl.output.ComparisonCsv;
import igdp.dsl.output.OutputFile;
import igdp.dsl.output.ResultCsv;
import igdp.dsl.output.ResultJson;
import java.io.Writer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The files that {@code --json} and {@code --csv} name, checked before there is anything to write. */
final class ResultFiles {
    private final @Nullable OutputFile json;
    private final @Nullable OutputFile csv;

    ResultFiles(@Nullable Path jsonPath, @Nullable Path csvPath, Writer out, Path script) {
        json = jsonPath == null ? null : OutputFile.prepare(jsonPath, out, script);
        csv = csvPath == null ? null : OutputFile.prepare(csvPath, out, script);
        if (json != null && csv != null && json.isSameAs(csv)) {
            throw new ModelException("--json and --csv both name " + csvPath + ".", "Give each its own file.");
        }
    }

    boolean isEmpty() {
        return json == null && csv == null;
    }

    boolean takeStandardOutput() {
        return (json != null && json.isStandardOutput()) || (csv != null && csv.isStandardOutput());
    }

    void write(Result result) {
        write(writer -> ResultJson.write(result, writer), writer -> ResultCsv.write(result, writer));
    }

    void write(ComparisonTable table) {
        write(writer -> ResultJson.write(table, writer), writer -> ComparisonCsv.write(table, writer));
    }

    private void write(OutputFile.Content asJson, OutputFile.Content asCsv) {
        if (json != null) {
            json.write(asJson);
        }
        if (csv != null) {
            csv.write(asCsv);
        }
    }
}
