package igdp.repl;

import igdp.algorithm.Activity;
import igdp.algorithm.Options;
import igdp.algorithm.Progress;
import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Function;

/**
 * Says how one long solve is going: on a terminal in a line that is redrawn and finally erased, and elsewhere in plain
 * lines that thin out. A quick solve shows nothing. No escape sequences are used, so any terminal will do.
 */
final class ProgressDisplay extends TimerTask {
    private static final int FIRST_MILLISECONDS = 500;
    private static final int TICK_MILLISECONDS = 100;
    private static final int FIRST_PLAIN_SECONDS = 3;
    private static final int LONGEST_PAUSE_SECONDS = 30;

    /** Some terminals wrap as soon as the last column is written. */
    private static final int MARGIN = 1;

    private final PrintWriter err;
    private final String subject;
    private final boolean sharesScreen;
    private final long start = System.nanoTime();
    private volatile Progress progress = new Progress(0, null, null);
    private volatile Activity activity = new Activity("starting", 0, 0);
    private volatile String warning = "";
    private boolean warned;
    private double plainDue = FIRST_PLAIN_SECONDS;
    private int drawn;
    private boolean closed;

    /** With {@code sharesScreen}, a solver is writing its log, which a redrawn line would cut into. */
    ProgressDisplay(PrintWriter err, String subject, boolean sharesScreen) {
        this.err = err;
        this.subject = subject;
        this.sharesScreen = sharesScreen;
    }

    <T> T during(Options options, Function<Options, T> solve) {
        Timer timer = new Timer("igdp progress", true);
        timer.schedule(this, FIRST_MILLISECONDS, TICK_MILLISECONDS);
        try {
            return solve.apply(options.withListener(latest -> progress = latest)
                    .withActivityListener(latest -> activity = latest)
                    .withWarningListener(latest -> warning = latest));
        } finally {
            timer.cancel();
            close();
        }
    }

    @Override
    public synchronized void run() {
        try {
            if (!closed) {
                show();
            }
        } catch (OutOfMemoryError exhausted) {
            // The solve meets the same want, and says what caused it.
        }
    }

    private void show() {
        SolveState state = new SolveState(subject, activity, progress, (System.nanoTime() - start) / 1e9);
        int columns = columns();
        if (!warned && !warning.isEmpty()) {
            warned = true;
            if (drawn > 0) {
                draw("", columns);
            }
            err.println("igdp: warning: " + warning);
            err.flush();
        }
        if (columns > MARGIN) {
            draw(state.live(columns - MARGIN), columns);
        } else if (state.seconds() >= plainDue) {
            err.println(state.plain());
            err.flush();
            plainDue = Math.floor(state.seconds()) + Math.min(plainDue, LONGEST_PAUSE_SECONDS);
        }
    }

    /** Erases the line, and draws no more. */
    synchronized void close() {
        if (drawn > 0 && !closed) {
            draw("", columns());
        }
        closed = true;
    }

    private int columns() {
        return !sharesScreen && err instanceof Screen screen ? screen.columns() : 0;
    }

    /** The cursor rests at the left, so that whatever else prints starts a line as it expects to. */
    private void draw(String line, int columns) {
        int stale = Math.min(drawn, columns - MARGIN) - line.length();
        drawn = line.length();
        err.print("\r" + line + " ".repeat(Math.max(0, stale)) + "\r");
        err.flush();
    }
}
