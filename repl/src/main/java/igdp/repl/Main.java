package igdp.repl;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Sets up the process, which is all that differs between the real command and one run inside another program. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // A script's printf then gives the same text on every machine.
        Locale.setDefault(Locale.ROOT);
        boolean solves = arguments.length > 0 && arguments[0].matches("run|compare|export");
        System.setOut(utf8(solves ? StandardOutput.reserved() : new FileOutputStream(FileDescriptor.out)));
        System.setErr(utf8(new FileOutputStream(FileDescriptor.err)));
        Interrupts interrupts = new Interrupts();
        interrupts.handleCtrlC();
        int status = IgdpCommand.execute(writer(System.out), writer(System.err), interrupts, arguments);
        System.exit(status);
    }

    private static PrintStream utf8(OutputStream stream) {
        return new PrintStream(stream, true, StandardCharsets.UTF_8);
    }

    private static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }
}
