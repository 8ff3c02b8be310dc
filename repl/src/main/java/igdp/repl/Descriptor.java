package igdp.repl;

import com.sun.jna.Native;
import com.sun.jna.Platform;

/** The three standard streams of the process. */
enum Descriptor {
    INPUT(0),
    OUTPUT(1),
    ERROR(2);

    private final int number;

    Descriptor(int number) {
        this.number = number;
    }

    /** Whether a person is at the other end. Java can only tell that for input and output together. */
    // The descriptor is a plain number, which no finalizer closes.
    @SuppressWarnings({"SystemConsoleNull", "UnsafeFinalization"})
    boolean isTerminal() {
        try {
            return Platform.isWindows() ? System.console() != null : Libc.isatty(number) == 1;
        } catch (LinkageError unavailable) {
            return System.console() != null;
        }
    }

    private static final class Libc {
        static {
            Native.register(Libc.class, Platform.C_LIBRARY_NAME);
        }

        static native int isatty(int descriptor);
    }
}
