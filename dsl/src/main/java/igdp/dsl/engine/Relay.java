package igdp.dsl.engine;

import java.io.IOException;
import java.io.Writer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes to whichever writer a script context has at the moment, which may be none. */
final class Relay extends Writer {
    private final Supplier<@Nullable Writer> target;

    Relay(Supplier<@Nullable Writer> target) {
        this.target = target;
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        Writer writer = target.get();
        if (writer != null) {
            writer.write(text, offset, length);
        }
    }

    @Override
    public void flush() throws IOException {
        Writer writer = target.get();
        if (writer != null) {
            writer.flush();
        }
    }

    /** The writer is the host's to close. */
    @Override
    public void close() {}
}
