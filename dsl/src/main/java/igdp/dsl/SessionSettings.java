package igdp.dsl;

import igdp.algorithm.Options;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * What a session is given from outside its scripts. Start from {@link #defaults}.
 *
 * @param options the text that each of a script's option calls reads
 * @param overrides changes the options of each solve after the script has set its own
 * @param quiet whether to leave out the summary of each solve, whatever the script says
 * @param out where scripts and summaries print
 * @param err where warnings go
 * @param supervisor runs each solve
 */
public record SessionSettings(
        Map<String, String> options,
        UnaryOperator<Options> overrides,
        boolean quiet,
        PrintWriter out,
        PrintWriter err,
        Supervisor supervisor) {

    /** No options or overrides, and the standard streams. */
    public static SessionSettings defaults() {
        return new SessionSettings(
                Map.of(),
                UnaryOperator.identity(),
                false,
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                new Supervisor() {});
    }

    /** Sets what {@code option} calls read, as {@code --set} does. Each value is passed as its text. */
    public SessionSettings withOptions(Map<String, ?> values) {
        Map<String, String> texts = new LinkedHashMap<>();
        values.forEach((name, value) -> texts.put(name, String.valueOf(value)));
        return new SessionSettings(Collections.unmodifiableMap(texts), overrides, quiet, out, err, supervisor);
    }

    public SessionSettings withOverrides(UnaryOperator<Options> value) {
        return new SessionSettings(options, value, quiet, out, err, supervisor);
    }

    public SessionSettings withQuiet(boolean value) {
        return new SessionSettings(options, overrides, value, out, err, supervisor);
    }

    public SessionSettings withOutput(Writer results, Writer warnings) {
        return new SessionSettings(
                options, overrides, quiet, new PrintWriter(results, true), new PrintWriter(warnings, true), supervisor);
    }

    public SessionSettings withSupervisor(Supervisor value) {
        return new SessionSettings(options, overrides, quiet, out, err, value);
    }
}
