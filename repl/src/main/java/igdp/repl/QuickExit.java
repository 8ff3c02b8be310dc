package igdp.repl;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import igdp.solver.Supervisor;

/**
 * Ends the process without the destructors of native libraries. A solver that has overrun its time may still be at work, and
 * would crash on what those destroy.
 */
final class QuickExit {
    private QuickExit() {}

    /** Runs Java's shutdown hooks and flushes C's streams, as {@link System#exit} does. */
    static void with(int status) {
        if (Platform.isLinux() && Supervisor.isAnyAtWork()) {
            NativeLibrary libc = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
            libc.getFunction("fflush").invokeInt(new Object[] {null});
            // What is registered last runs first.
            libc.getFunction("__cxa_atexit")
                    .invokeInt(new Object[] {libc.getFunction("_exit"), new Pointer(status), null});
        }
        System.exit(status);
    }
}
