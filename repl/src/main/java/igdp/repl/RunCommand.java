package igdp.repl;

import igdp.ModelException;
import igdp.algorithm.Result;
import igdp.dsl.ComparisonTable;
import igdp.dsl.Session;
import igdp.dsl.SweepTable;
import igdp.dsl.errors.Failures;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code igdp run FILE}. */
@Command(
        name = "run",
        description = "Runs a script, and solves at its end if it has an objective and never solved.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nFlags override the script's own optimize options. The exit status is 0 with a solution or nothing "
                + "to solve, 1 without a solution, and 2 for a bad script, file or flag.")
final class RunCommand implements Callable<Integer> {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            completionCandidates = MethodNames.class,
            description = "One of ${COMPLETION-CANDIDATES}. bigm:1e4 gives M, and psplit:3 the number of groups.")
    @Nullable
    String method;

    @Mixin
    ScriptFlags flags = new ScriptFlags();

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
        Session session = new Session(flags.settings(method, out, err, interrupts));
        ResultFiles files = flags.files(session, out, err);
        Runnable save = interrupts.beforeExit(files::writeLast);
        ModelException failure = run(session);
        if (failure != null) {
            IgdpCommand.report(err, failure);
        }
        // A slip in the lines after a long solve does not lose its result.
        save.run();
        Result result = session.getLastResult();
        if (result != null) {
            return status(result.hasSolution(), failure);
        }
        ComparisonTable table = session.getLastComparison();
        if (table != null) {
            return status(table.hasSolution(), failure);
        }
        SweepTable sweep = session.getLastSweep();
        if (sweep != null) {
            return status(sweep.stream().anyMatch(Result::hasSolution), failure);
        }
        if (failure == null && !files.isEmpty()) {
            err.println("igdp: warning: the script has no objective and solves nothing, so no file is written.");
        }
        return failure == null ? ExitStatus.SUCCESS : ExitStatus.BAD_INPUT;
    }

    private @Nullable ModelException run(Session session) {
        try {
            session.evaluate(flags.file);
            session.finish();
        } catch (CancellationException interrupted) {
            err.println("igdp: the script was stopped before its next solve.");
        } catch (ModelException failure) {
            return failure;
        }
        return null;
    }

    private static int status(boolean solved, @Nullable ModelException failure) {
        if (failure != null && (solved || !Failures.isForWantOfSolution(failure))) {
            return ExitStatus.BAD_INPUT;
        }
        return solved ? ExitStatus.SUCCESS : ExitStatus.NO_SOLUTION;
    }
}
