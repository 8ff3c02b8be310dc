package igdp.repl;

import igdp.ModelException;
import igdp.algorithm.Method;
import igdp.algorithm.Options;
import igdp.dsl.Session;
import igdp.dsl.SessionSettings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that runs a script. A fault in one is reported before the script takes any time. */
final class ScriptFlags {
    @Parameters(paramLabel = "FILE", description = "The script. It is code, and runs with your rights.")
    Path file = Path.of("");

    @Mixin
    SolveFlags solving = new SolveFlags();

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A value for the script's option(NAME, default).")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--json",
            paramLabel = "FILE",
            description = "Write the last result or comparison as JSON; - is standard output.")
    @Nullable
    Path json;

    @Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Write the last result's values, or the comparison, as CSV.")
    @Nullable
    Path csv;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Write the last result or comparison as one HTML page, with charts.")
    @Nullable
    Path report;

    @Option(names = "--quiet", description = "Print no summaries and no progress.")
    boolean quiet;

    SessionSettings settings(PrintWriter out, PrintWriter err, Interrupts interrupts) {
        solving.over(Options.defaults());
        return SessionSettings.defaults()
                .withOptions(options())
                .withOverrides(solving::over)
                .withQuiet(quiet)
                .withOutput(out, err)
                .withSupervisor(new TerminalSupervisor(err, interrupts, quiet));
    }

    /** For a command that has {@code --method}, whose value is null where the flag is not given. */
    SessionSettings settings(@Nullable String method, PrintWriter out, PrintWriter err, Interrupts interrupts) {
        SessionSettings settings = settings(out, err, interrupts);
        if (method == null) {
            return settings;
        }
        Method chosen = MethodNames.parse("--method", method);
        return settings.withOverrides(options -> solving.over(options).withMethod(chosen));
    }

    ResultFiles files(Session session, PrintWriter out, PrintWriter err) {
        return new ResultFiles(this, session, out, err);
    }

    private Map<String, String> options() {
        Map<String, String> options = new LinkedHashMap<>();
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            if (equals < 1) {
                throw new ModelException(
                        "--set " + assignment + " needs a name and a value.", "Write it as in --set supports=300.");
            }
            options.put(assignment.substring(0, equals), assignment.substring(equals + 1));
        }
        return options;
    }
}
