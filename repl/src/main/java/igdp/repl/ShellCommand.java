package igdp.repl;

import igdp.ModelException;
import igdp.dsl.SessionSettings;
import igdp.repl.shell.Input;
import igdp.repl.shell.PipedInput;
import igdp.repl.shell.Shell;
import igdp.repl.shell.TerminalInput;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** {@code igdp} with no arguments: the REPL. */
public final class ShellCommand {
    private ShellCommand() {}

    /** Runs the REPL on some input, and gives its exit status. A failed entry counts only where nobody is typing. */
    public static int run(Input input, PrintWriter out, PrintWriter err, Interrupts interrupts) {
        TerminalSupervisor supervisor = new TerminalSupervisor(err, interrupts, false);
        SessionSettings settings =
                SessionSettings.defaults().withOutput(out, err).withSupervisor(supervisor);
        Shell shell = new Shell(input, settings, () -> {
            supervisor.hideProgress();
            interrupts.reset();
        });
        interrupts.otherwise(() -> shell.stopEntry() || input.isInteractive());
        return shell.run() || input.isInteractive() ? ExitStatus.SUCCESS : ExitStatus.BAD_INPUT;
    }

    /** Runs it on the process's standard input. */
    static int run(PrintWriter out, PrintWriter err, Interrupts interrupts) {
        if (!Descriptor.INPUT.isTerminal()) {
            return run(new PipedInput(new InputStreamReader(System.in, StandardCharsets.UTF_8)), out, err, interrupts);
        }
        try (Terminal terminal = TerminalBuilder.builder()
                .providers("jni,exec")
                .ffm(false)
                .jna(false)
                .jansi(false)
                .dumb(true)
                .systemOutput(TerminalBuilder.SystemOutput.SysErrOrSysOut)
                .encoding(StandardCharsets.UTF_8)
                .build()) {
            terminal.handle(Terminal.Signal.INT, signal -> interrupts.press());
            boolean inColour =
                    Objects.requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty()
                            && !terminal.getType().startsWith(Terminal.TYPE_DUMB)
                            && Descriptor.OUTPUT.isTerminal();
            terminal.writer()
                    .println(new IgdpCommand.Version().getVersion()[0] + ". Type :help for help, and :quit to leave.");
            return run(new TerminalInput(terminal, TerminalInput.historyFile(), inColour), out, err, interrupts);
        } catch (IOException failure) {
            return IgdpCommand.report(
                    err,
                    new ModelException(
                            "The terminal cannot be used: " + failure.getMessage() + ".",
                            "Pipe the input in, or run a script with igdp run."));
        }
    }
}
