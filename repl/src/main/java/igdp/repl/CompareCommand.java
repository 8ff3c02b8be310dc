package igdp.repl;

import igdp.algorithm.Method;
import igdp.dsl.ComparisonTable;
import igdp.dsl.Session;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code igdp compare FILE}. */
@Command(
        name = "compare",
        description = "Solves a script's model by each method, and prints a row for each.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nThe script runs up to its first optimize or compare, whose options are the defaults for the flags. "
                + "The exit status is 0 if any method finds a solution, 1 if none does, and 2 for a bad script, file "
                + "or flag.")
final class CompareCommand implements Callable<Integer> {
    @Option(
            names = {"--methods", "--method"},
            paramLabel = "A,B",
            completionCandidates = MethodNames.class,
            description = "Some of ${COMPLETION-CANDIDATES}; by default, all.")
    List<String> lists = new ArrayList<>();

    @Mixin
    ScriptFlags flags = new ScriptFlags();

    private final PrintWriter out;
    private final PrintWriter err;
    private final Interrupts interrupts;

    CompareCommand(PrintWriter out, PrintWriter err, Interrupts interrupts) {
        this.out = out;
        this.err = err;
        this.interrupts = interrupts;
    }

    @Override
    public Integer call() {
        List<Method> methods = lists.stream()
                .flatMap(list -> Arrays.stream(list.split(",", -1)))
                .map(name -> MethodNames.parse("--methods", name))
                .toList();
        Session session = new Session(flags.settings(out, err, interrupts));
        ResultFiles files = flags.files(session, out, err);
        Runnable save = interrupts.beforeExit(() -> {
            if (session.getLastComparison() != null) {
                files.writeLast();
            }
        });
        ComparisonTable table;
        try {
            table = session.compare(flags.file, methods);
        } catch (CancellationException interrupted) {
            err.println("igdp: the script was stopped before the comparison.");
            return ExitStatus.NO_SOLUTION;
        }
        if (table == null) {
            err.println("igdp: warning: the script has no objective and solves nothing, so nothing is compared.");
            return ExitStatus.SUCCESS;
        }
        if (!files.takeStandardOutput()) {
            table.toString().lines().forEach(out::println);
        }
        save.run();
        return table.hasSolution() ? ExitStatus.SUCCESS : ExitStatus.NO_SOLUTION;
    }
}
