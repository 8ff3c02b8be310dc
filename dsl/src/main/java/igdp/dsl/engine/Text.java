package igdp.dsl.engine;

import java.io.File;
import java.nio.file.Path;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import org.jspecify.annotations.Nullable;

/** A script that was handed to an engine. It equals only itself. */
final class Text {
    final String code;

    /** What messages call it. */
    final String name;

    private final boolean named;

    Text(String code, ScriptContext context) {
        Object given = context.getAttribute(ScriptEngine.FILENAME);
        this.code = code.startsWith("\uFEFF") ? code.substring(1) : code;
        this.named = given != null;
        this.name = given == null ? "script" : given.toString();
    }

    /** The file that it came from, if the context names one that exists. */
    @Nullable
    Path file() {
        return named && new File(name).isFile() ? Path.of(name) : null;
    }
}
