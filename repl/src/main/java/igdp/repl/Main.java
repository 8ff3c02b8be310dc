package igdp.repl;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;

/** Sets up the process, which is all that differs between the real command and one run inside another program. */
public final class Main {
    private static final Set<String> SCRIPT_COMMANDS = Set.of("run", "compare", "benchmark", "export");

    private Main() {}

    public static void main(String[] arguments) {
        if (ModuleLayer.boot().findModule("java.desktop").isEmpty()) {
            System.err.println("igdp: this Java has no java.desktop module, which Groovy and plots need."
                    + " Use a full JRE, or add the module to the image that jlink builds.");
            System.exit(ExitStatus.BAD_INPUT);
        }
        // A script's printf then gives the same text on every machine.
        Locale.setDefault(Locale.ROOT);
        // Otherwise picocli starts Groovy, and loads the JDK's database and time classes, for features unused here.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        boolean runsScript = arguments.length > 0 && SCRIPT_COMMANDS.contains(arguments[0]);
        LanguageStart language = new LanguageStart();
        if (runsScript) {
            language.begin();
        }
        // Where standard error is no terminal, the REPL needs descriptor 1 for its prompt.
        boolean solves =
                arguments.length == 0 ? !Descriptor.INPUT.isTerminal() || Descriptor.ERROR.isTerminal() : runsScript;
        System.setOut(utf8(solves ? StandardOutput.reserved() : new FileOutputStream(FileDescriptor.out)));
        System.setErr(utf8(new FileOutputStream(FileDescriptor.err)));
        Thread.setDefaultUncaughtExceptionHandler(quietWhenOutOfMemory(OutOfMemoryError.class, "igdp"));
        Interrupts interrupts = new Interrupts();
        interrupts.handleCtrlC();
        int status =
                IgdpCommand.execute(writer(System.out), new StandardError(System.err), interrupts, language, arguments);
        QuickExit.with(status);
    }

    /**
     * When a script fills the memory, a library's background thread may run out too. Only the script's error names the
     * cause, so that thread says nothing. The constants are arguments because loading them later would take memory.
     */
    private static Thread.UncaughtExceptionHandler quietWhenOutOfMemory(Class<?> exhausted, String ownPrefix) {
        return (thread, thrown) -> {
            if (!exhausted.isInstance(thrown)
                    || !thread.isDaemon()
                    || thread.getName().startsWith(ownPrefix)) {
                System.err.print("Exception in thread \"" + thread.getName() + "\" ");
                thrown.printStackTrace(System.err);
            }
        };
    }

    private static PrintStream utf8(OutputStream stream) {
        return new PrintStream(stream, true, StandardCharsets.UTF_8);
    }

    private static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }
}
