package igdp.repl;

import igdp.ModelException;
import igdp.algorithm.LiftedModel;
import igdp.dsl.Session;
import igdp.dsl.SessionSettings;
import igdp.dsl.output.ModelFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code igdp export FILE OUT}. */
@Command(
        name = "export",
        description = "Writes a script's model as an MPS, LP or CIP file for another solver.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nThe script runs up to its first optimize or compare, whose options are the defaults for the flags. "
                + "The exit status is 0 if the file is written, and 2 for a bad script, file or flag, or a model that "
                + "the format cannot hold.")
final class ExportCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "FILE", description = "The script. It is code, and runs with your rights.")
    Path file = Path.of("");

    @Parameters(index = "1", paramLabel = "OUT", description = "The file to write, ending in .mps, .lp or .cip.")
    Path target = Path.of("");

    @Option(
            names = "--method",
            paramLabel = "NAME",
            completionCandidates = MethodNames.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    @Nullable
    String method;

    @Mixin
    SolveFlags solving = new SolveFlags();

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A value for the script's option(NAME, default).")
    List<String> assignments = new ArrayList<>();

    @Option(names = "--quiet", description = "Print no summaries.")
    boolean quiet;

    private final PrintWriter out;
    private final PrintWriter err;
    private final Interrupts interrupts;

    ExportCommand(PrintWriter out, PrintWriter err, Interrupts interrupts) {
        this.out = out;
        this.err = err;
        this.interrupts = interrupts;
    }

    @Override
    public Integer call() {
        SessionSettings settings = settings();
        ModelFile written = new ModelFile(target);
        LiftedModel model;
        try {
            model = new Session(settings).reformulate(file);
        } catch (CancellationException interrupted) {
            err.println("igdp: the script was stopped before the export.");
            return ExitStatus.NO_SOLUTION;
        }
        if (model == null) {
            throw new ModelException(
                    file + " declares no variables, so there is no model to export.", "Give a script that builds one.");
        }
        written.write(model, settings);
        if (!quiet) {
            out.println("Wrote " + target + " by " + model.method() + ".");
        }
        return ExitStatus.SUCCESS;
    }

    /** Those of the other commands, whose flags for result files mean nothing here. */
    private SessionSettings settings() {
        ScriptFlags flags = new ScriptFlags();
        flags.solving = solving;
        flags.assignments = assignments;
        flags.quiet = quiet;
        return flags.settings(method, out, err, interrupts);
    }
}
