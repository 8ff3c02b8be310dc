package igdp.repl;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;
import org.jspecify.annotations.Nullable;

/** The process's standard error. JLine is loaded only once a solve on a terminal lasts long enough to be shown. */
final class StandardError extends PrintWriter implements Screen {
    private static final int USUAL_COLUMNS = 80;

    private @Nullable Width width;

    StandardError(OutputStream stream) {
        super(stream, true, StandardCharsets.UTF_8);
    }

    @Override
    public synchronized int columns() {
        if (!Descriptor.ERROR.isTerminal() || "dumb".equals(System.getenv("TERM"))) {
            return 0;
        }
        try {
            if (width == null) {
                width = new Width();
            }
            int columns = width.provider.systemStreamWidth(SystemStream.Error);
            return columns > 0 ? columns : USUAL_COLUMNS;
        } catch (IOException | LinkageError unavailable) {
            return 0;
        }
    }

    private static final class Width {
        final TerminalProvider provider;

        Width() throws IOException {
            provider = TerminalProvider.load("jni");
        }
    }
}
