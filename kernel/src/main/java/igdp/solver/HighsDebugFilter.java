package igdp.solver;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Drops the debug lines that HiGHS 1.12 prints on C's {@code stdout} whatever its options say, as when it repairs an
 * integer solution. During a run that stream collects its text in a buffer of this class's, from which they are
 * removed. All other text comes out when it is flushed, as logs are, or at the end of the run. Java's own streams are
 * untouched.
 */
final class HighsDebugFilter {
    /** Each starts with the C++ name of the function that prints it. */
    private static final Pattern DEBUG_LINE = Pattern.compile("(?m)^Highs\\w*::.*\n");

    private static final long CAPACITY = 1 << 20;
    private static final int FULLY_BUFFERED = 0;
    private static final int LINE_BUFFERED = 1;
    private static final int FROM_HERE = 1;

    private static final @Nullable HighsDebugFilter FILTER = create();

    private final NativeLibrary libc;
    private final Pointer stdout;

    /** Never freed, since the stream keeps it until the process ends. */
    private final Pointer buffer = new Pointer(Native.malloc(CAPACITY));

    private int runs;

    private HighsDebugFilter(NativeLibrary libc) {
        this.libc = libc;
        stdout = libc.getGlobalVariableAddress("stdout").getPointer(0);
    }

    /** Null where the C library is not known to let a program look into a stream's buffer. */
    private static @Nullable HighsDebugFilter create() {
        try {
            return Platform.current() == Platform.LINUX ? new HighsDebugFilter(Libraries.libc()) : null;
        } catch (IOException | UnsatisfiedLinkError unavailable) {
            return null;
        }
    }

    static void during(Runnable run) {
        if (FILTER == null) {
            run.run();
            return;
        }
        FILTER.begin();
        try {
            run.run();
        } finally {
            FILTER.flush(1);
        }
    }

    private synchronized void begin() {
        if (runs++ == 0) {
            call("setvbuf", stdout, buffer, FULLY_BUFFERED, CAPACITY);
            // In glibc, a stream that has been written to treats a new buffer as full until it is repositioned.
            call("fseek", stdout, 0L, FROM_HERE);
        }
    }

    /** Removes the lines so far, before a solver on another thread flushes the stream. */
    static void sweep() {
        if (FILTER != null && FILTER.call("__fpending", FILTER.stdout) > 0) {
            FILTER.flush(0);
        }
    }

    private synchronized void flush(int endedRuns) {
        call("flockfile", stdout);
        try {
            // Other native code may have given the stream another buffer meanwhile.
            if (call("__fbufsize", stdout) == CAPACITY) {
                byte[] pending = buffer.getByteArray(0, (int) call("__fpending", stdout));
                byte[] kept = DEBUG_LINE
                        .matcher(new String(pending, StandardCharsets.ISO_8859_1))
                        .replaceAll("")
                        .getBytes(StandardCharsets.ISO_8859_1);
                call("__fpurge", stdout);
                call("fwrite", kept, 1L, (long) kept.length, stdout);
            }
            call("fflush", stdout);
            runs -= endedRuns;
            if (runs == 0) {
                call("setvbuf", stdout, buffer, LINE_BUFFERED, CAPACITY);
            }
        } finally {
            call("funlockfile", stdout);
        }
    }

    private long call(String function, Object... arguments) {
        return libc.getFunction(function).invokeLong(arguments);
    }
}
