package igdp.repl;

import igdp.ModelException;
import igdp.Origin;
import igdp.algorithm.Method;
import igdp.algorithm.Options;
import igdp.dsl.Session;
import igdp.dsl.SessionSettings;
import igdp.solver.Solver;
import igdp.solver.Solvers;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code igdp benchmark PATH...}. */
@Command(
        name = "benchmark",
        description = "Solves models whose best objective is known, with and without accelerators, and prints a row "
                + "for each.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nEach script needs a line such as // best: 12.5, and runs up to its first optimize or compare, "
                + "whose options the flags override. The exit status is 0 if every model gets a solution, 1 if one "
                + "does not, 2 for a bad script, file or flag, 3 if a bound passes best, and 130 after Ctrl-C.")
final class BenchmarkCommand implements Callable<Integer> {
    @Parameters(
            arity = "1..*",
            paramLabel = "PATH",
            description = "A script, or a folder of them. They are code, and run with your rights.")
    List<Path> paths = new ArrayList<>();

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Wall time for each solve (20).")
    String timeLimit = "20";

    @Option(names = "--gap", paramLabel = "FRACTION", description = "The relative gap that counts as optimal (0.01).")
    String gap = "0.01";

    @Option(
            names = "--method",
            paramLabel = "NAME",
            completionCandidates = MethodNames.class,
            description = "One of ${COMPLETION-CANDIDATES}; by default, auto.")
    String method = "auto";

    @Option(names = "--threads", paramLabel = "COUNT", description = "The most threads to use.")
    @Nullable
    String threads;

    @Option(
            names = "--plain-method",
            paramLabel = "NAME",
            description = "The method of the plain runs; by default, that of --method.")
    @Nullable
    String plainMethod;

    @Option(names = "--no-plain", description = "Skip the plain runs.")
    boolean noPlain;

    private final PrintWriter out;
    private final PrintWriter err;
    private final Interrupts interrupts;
    private final SolveFlags solving = new SolveFlags();
    private boolean anyFailed;

    /** One way of solving every model. */
    private record Setup(Method method, boolean plain) {
        String title() {
            return plain ? "plain " + method.name() : method.name();
        }
    }

    BenchmarkCommand(PrintWriter out, PrintWriter err, Interrupts interrupts) {
        this.out = out;
        this.err = err;
        this.interrupts = interrupts;
    }

    @Override
    public Integer call() {
        solving.timeLimit = timeLimit;
        solving.gap = gap;
        solving.threads = threads;
        // A bad flag is reported once, and not for each script.
        solving.over(Options.defaults());
        List<Setup> setups = setups();
        List<BenchmarkScript> scripts = scripts();
        if (scripts.isEmpty()) {
            return ExitStatus.BAD_INPUT;
        }
        // Otherwise the first model to use a solver would be charged for loading it.
        Solvers.all().forEach(Solver::availability);
        BenchmarkTable table = new BenchmarkTable(
                out, scripts, setups.stream().map(Setup::title).toList());
        table.printHeadings();
        Runnable close = interrupts.beforeExit(table::close);
        for (int i = 0; i < scripts.size() && !interrupts.stoppedASolve(); i++) {
            addRow(table, scripts.get(i), setups);
        }
        close.run();
        return status(table);
    }

    private List<Setup> setups() {
        Setup accelerated = new Setup(MethodNames.parse("--method", method), false);
        if (plainMethod == null) {
            return noPlain ? List.of(accelerated) : List.of(accelerated, new Setup(accelerated.method(), true));
        }
        if (noPlain) {
            throw new ModelException(
                    "--plain-method has no effect, since --no-plain skips the plain runs.", "Leave one of them out.");
        }
        return List.of(accelerated, new Setup(MethodNames.parse("--plain-method", plainMethod), true));
    }

    /** Every header is read before any solve, so that a fault in one shows at once. */
    private List<BenchmarkScript> scripts() {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            reporting(path, () -> files.addAll(BenchmarkScript.filesAt(path)));
        }
        List<BenchmarkScript> scripts = new ArrayList<>();
        for (Path file : files) {
            reporting(file, () -> scripts.add(BenchmarkScript.read(file)));
        }
        return scripts;
    }

    private void addRow(BenchmarkTable table, BenchmarkScript script, List<Setup> setups) {
        String reported = "";
        for (Setup setup : setups) {
            try {
                table.add(run(script, setup));
            } catch (ModelException failure) {
                table.add(BenchmarkRun.FAILED);
                String message = placed(script.file(), failure);
                if (!message.equals(reported)) {
                    report(setup.plain() ? message + " (This was the plain run.)" : message);
                }
                reported = message;
            } catch (CancellationException interrupted) {
                break;
            }
            if (interrupts.stoppedASolve()) {
                break;
            }
        }
        table.endRow();
    }

    /** Each run has a session of its own, since a second solve of a model would start from the first one's solution. */
    private BenchmarkRun run(BenchmarkScript script, Setup setup) {
        // What a script prints is kept out of the table, and is worth reading once.
        Writer messages = setup.plain() ? Writer.nullWriter() : err;
        boolean onTerminal = err instanceof Screen screen && screen.columns() > 0;
        Session session = new Session(SessionSettings.defaults()
                .withOverrides(scripted ->
                        solving.over(scripted).withMethod(setup.method()).withPlain(setup.plain()))
                .withQuiet(true)
                .withOutput(messages, messages)
                .withSupervisor(new TerminalSupervisor(err, interrupts, !onTerminal)));
        BenchmarkRun run = session.solveOnce(
                script.file(),
                result -> BenchmarkRun.of(
                        result, script.best(), session.getModel().objective().maximize()));
        if (run == null) {
            throw new ModelException(
                    "The script has no objective, so there is nothing to measure.", "Add minimize or maximize.");
        }
        return run;
    }

    private void reporting(Path path, Runnable reading) {
        try {
            reading.run();
        } catch (ModelException failure) {
            report(placed(path, failure));
        }
    }

    /** The message, starting with the file. */
    private static String placed(Path file, ModelException failure) {
        Origin origin = failure.origin();
        if (origin == null) {
            return file + ": " + failure.problem() + " " + failure.remedy();
        }
        String message = String.valueOf(failure.getMessage());
        return message.startsWith(file + ":") ? message : file + ": " + message;
    }

    private void report(String message) {
        anyFailed = true;
        err.println(message);
        err.flush();
    }

    private int status(BenchmarkTable table) {
        if (interrupts.stoppedASolve()) {
            return ExitStatus.INTERRUPTED;
        }
        if (table.wrongBounds() > 0) {
            return ExitStatus.WRONG_BOUND;
        }
        if (anyFailed) {
            return ExitStatus.BAD_INPUT;
        }
        return table.runs(0).stream().allMatch(BenchmarkRun::hasSolution) ? ExitStatus.SUCCESS : ExitStatus.NO_SOLUTION;
    }
}
