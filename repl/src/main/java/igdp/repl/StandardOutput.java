package igdp.repl;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps standard output for results. Solvers print straight to file descriptor 1, so that is pointed at standard
 * error, and this stream writes to a copy of the original.
 */
final class StandardOutput extends OutputStream {
    private static final int INTERRUPTED = 4;
    private static final int WOULD_BLOCK = Platform.isMac() ? 35 : 11;

    private static final int WRITE_ONLY = 1;

    /** The null device, once descriptor 1 has been taken over; it belongs to the whole process. */
    private static int nowhere = -1;

    private static int mutedSolves;

    private final int descriptor;

    private StandardOutput(int descriptor) {
        this.descriptor = descriptor;
    }

    /** Standard output, with native code kept off it where the platform allows. */
    static synchronized OutputStream reserved() {
        if (!Platform.isWindows()) {
            try {
                int saved = Libc.dup(1);
                nowhere = Libc.open("/dev/null", WRITE_ONLY);
                Libc.dup2(2, 1);
                return new StandardOutput(saved);
            } catch (LinkageError | LastErrorException unavailable) {
                // A stray line among the results is better than no results.
            }
        }
        return new FileOutputStream(FileDescriptor.out);
    }

    /** Runs a solve with no log, and drops the stray lines that HiGHS prints all the same. */
    static <T> T mutingSolvers(Supplier<T> solve) {
        countMuted(1);
        try {
            return solve.get();
        } finally {
            countMuted(-1);
        }
    }

    private static synchronized void countMuted(int change) {
        mutedSolves += change;
        if (nowhere >= 0) {
            Libc.fflush(null);
            Libc.dup2(mutedSolves > 0 ? nowhere : 2, 1);
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        int end = offset + length;
        for (int next = offset; next < end; ) {
            try {
                byte[] rest = Arrays.copyOfRange(bytes, next, end);
                next += Libc.write(descriptor, rest, new NativeLong(rest.length))
                        .intValue();
            } catch (LastErrorException failure) {
                if (failure.getErrorCode() != INTERRUPTED && failure.getErrorCode() != WOULD_BLOCK) {
                    throw new IOException(failure);
                }
                Thread.onSpinWait();
            }
        }
    }

    private static final class Libc {
        static {
            Native.register(Libc.class, Platform.C_LIBRARY_NAME);
        }

        static native int open(String path, int flags) throws LastErrorException;

        static native int fflush(@Nullable Pointer everyStream);

        static native int dup(int descriptor) throws LastErrorException;

        static native int dup2(int from, int to) throws LastErrorException;

        static native NativeLong write(int descriptor, byte[] bytes, NativeLong count) throws LastErrorException;
    }
}
