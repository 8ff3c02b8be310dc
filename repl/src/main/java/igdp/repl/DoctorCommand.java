package igdp.repl;

import groovy.lang.GroovySystem;
import igdp.solver.Solver;
import igdp.solver.Solvers;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code igdp doctor}. It fails only when no solver loads, since igdp works without any one of them. */
@Command(name = "doctor", description = "Shows which solvers load, their versions, and how to get a missing one.")
final class DoctorCommand implements Callable<Integer> {
    private final PrintWriter out;

    DoctorCommand(PrintWriter out) {
        this.out = out;
    }

    @Override
    public Integer call() throws IOException {
        out.printf(
                "%s on Java %s and Groovy %s (%s, %s)%n",
                new IgdpCommand.Version().getVersion()[0],
                System.getProperty("java.version"),
                GroovySystem.getVersion(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"));
        boolean any = false;
        for (Solver solver : Solvers.all()) {
            Solver.Availability state = solver.availability();
            out.printf("%-6s %-8s %s%n", solver.title(), state.available() ? "ok" : "missing", state.detail());
            if (!state.remedy().isEmpty()) {
                out.printf("%-15s %s%n", "", state.remedy());
            }
            any |= state.available();
        }
        return any ? ExitStatus.SUCCESS : ExitStatus.NO_SOLUTION;
    }
}
