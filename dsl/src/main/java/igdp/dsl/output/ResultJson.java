package igdp.dsl.output;

import com.google.gson.stream.JsonWriter;
import igdp.algorithm.Result;
import igdp.model.InfiniteParameter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A result as one JSON object. A number that is unknown or not finite is null. */
public final class ResultJson {
    /** Raised when a key is removed or changes its meaning, and not when one is added. */
    private static final int FORMAT_VERSION = 1;

    private ResultJson() {}

    public static void write(Result result, Writer target) throws IOException {
        JsonWriter json = new JsonWriter(target);
        json.setIndent("  ");
        json.beginObject();
        json.name("formatVersion").value(FORMAT_VERSION);
        json.name("status").value(result.status().name());
        write(json.name("objective"), result.objective());
        write(json.name("bound"), result.bound());
        write(json.name("gap"), result.gap());
        json.name("method").value(result.method().name());
        json.name("solver").value(result.solver());
        json.name("relaxation").value(result.isRelaxation());
        write(json.name("maxViolation"), result.maxViolation());
        write(json.name("reformulationSeconds"), result.reformulationSeconds());
        write(json.name("solverSeconds"), result.solverSeconds());
        write(json.name("notes"), result.notes());
        json.name("supports").beginObject();
        for (Map.Entry<InfiniteParameter, String> parameter :
                UniqueNames.of(result.parameters()).entrySet()) {
            write(json.name(parameter.getValue()), result.supports(parameter.getKey()));
        }
        json.endObject();
        json.name("values").beginObject();
        for (Series series : Series.of(result)) {
            write(json.name(series.name()), series.values());
        }
        json.endObject().endObject().flush();
        target.write('\n');
    }

    private static void write(JsonWriter json, @Nullable Object value) throws IOException {
        if (value instanceof List<?> list) {
            json.beginArray();
            for (Object element : list) {
                write(json, element);
            }
            json.endArray();
        } else if (value instanceof Double number && Double.isFinite(number)) {
            json.value(number + 0.0);
        } else if (value instanceof Boolean truth) {
            json.value(truth);
        } else if (value instanceof String text) {
            json.value(text);
        } else {
            json.nullValue();
        }
    }
}
