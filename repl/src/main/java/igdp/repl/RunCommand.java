package igdp.repl;

import igdp.ModelException;
import igdp.algorithm.Options;
import igdp.algorithm.Result;
import igdp.dsl.Session;
import igdp.dsl.SessionSettings;
import igdp.dsl.output.OutputFile;
import igdp.dsl.output.ResultCsv;
import igdp.dsl.output.ResultJson;
import igdp.dsl.runtime.Failures;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code igdp run FILE}. */
@Command(
        name = "run",
        description = "Runs a script, and solves at its end if it has an objective and never solved.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nFlags override the script's own optimize options. The exit status is 0 with a solution or nothing "
                + "to solve, 1 without a solution, and 2 for a bad script, file or flag.")
final class RunCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The script. It is code, and runs with your rights.")
    Path file = Path.of("");

    @Mixin
    SolveFlags flags = new SolveFlags();

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A value for the script's option(NAME, default).")
    List<String> assignments = new ArrayList<>();

    @Option(names = "--json", paramLabel = "FILE", description = "Write the last result as JSON; - is standard output.")
    @Nullable
    Path json;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write the last result's values as CSV.")
    @Nullable
    Path csv;

    @Option(names = "--quiet", description = "Print no summaries and no progress.")
    boolean quiet;

    private final PrintWriter out;
    private final PrintWriter err;
    private final Interrupts interrupts;

    RunCommand(PrintWriter out, PrintWriter err, Interrupts interrupts) {
        this.out = out;
        this.err = err;
        this.interrupts = interrupts;
    }

    @Override
    public Integer call() {
        // Whatever is wrong with a flag should be said before the script has taken any time.
        flags.over(Options.defaults());
        OutputFile jsonFile = json == null ? null : OutputFile.prepare(json, out, file);
        OutputFile csvFile = csv == null ? null : OutputFile.prepare(csv, out, file);
        if (jsonFile != null && csvFile != null && jsonFile.isSameAs(csvFile)) {
            throw new ModelException("--json and --csv both name " + csv + ".", "Give each its own file.");
        }
        Session session = new Session(SessionSettings.defaults()
                .withOptions(options())
                .withOverrides(flags::over)
                .withQuiet(quiet)
                .withOutput(out, err)
                .withSupervisor(this::supervise));
        ModelException failure = run(session);
        Result result = session.getLastResult();
        if (failure != null) {
            IgdpCommand.report(err, failure);
        }
        if (result == null) {
            if (failure == null && (jsonFile != null || csvFile != null)) {
                err.println("igdp: warning: the script has no objective and solves nothing, so no file is written.");
            }
            return failure == null ? ExitStatus.SUCCESS : ExitStatus.BAD_INPUT;
        }
        // A slip in the lines after a long solve does not lose its result.
        if (jsonFile != null) {
            jsonFile.write(writer -> ResultJson.write(result, writer));
        }
        if (csvFile != null) {
            csvFile.write(writer -> ResultCsv.write(result, writer));
        }
        if (failure != null && (result.hasSolution() || !Failures.isForWantOfSolution(failure))) {
            return ExitStatus.BAD_INPUT;
        }
        return result.hasSolution() ? ExitStatus.SUCCESS : ExitStatus.NO_SOLUTION;
    }

    private @Nullable ModelException run(Session session) {
        try {
            session.evaluate(file);
            session.finish();
        } catch (CancellationException interrupted) {
            err.println("igdp: the script was stopped before its next solve.");
        } catch (ModelException failure) {
            return failure;
        }
        return null;
    }

    private Result supervise(Options options, Function<Options, Result> solve) {
        Result result = interrupts.during(options, quiet ? solve : all -> ProgressLines.during(err, all, solve));
        if (interrupts.stoppedASolve()) {
            err.println("igdp: interrupted at "
                    + result.summary().lines().findFirst().orElse(""));
        }
        return result;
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
