package igdp.repl.shell;

import java.io.IOException;
import java.io.Writer;

/** Passes text on, and remembers the end of it. */
final class Tail extends Writer {
    private static final int KEPT = 1 << 14;

    private final Writer target;
    private final StringBuilder text = new StringBuilder();

    Tail(Writer target) {
        this.target = target;
    }

    synchronized void forget() {
        text.setLength(0);
    }

    synchronized boolean contains(String part) {
        return text.indexOf(part) >= 0;
    }

    synchronized boolean endsInsideLine() {
        return text.length() > 0 && text.charAt(text.length() - 1) != '\n';
    }

    @Override
    public synchronized void write(char[] characters, int offset, int length) throws IOException {
        target.write(characters, offset, length);
        text.append(characters, offset, length);
        if (text.length() > 2 * KEPT) {
            text.delete(0, text.length() - KEPT);
        }
    }

    @Override
    public void flush() throws IOException {
        target.flush();
    }

    @Override
    public void close() throws IOException {
        target.close();
    }
}
