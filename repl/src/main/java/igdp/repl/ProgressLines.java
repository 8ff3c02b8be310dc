package igdp.repl;

import igdp.Numbers;
import igdp.algorithm.Options;
import igdp.algorithm.Progress;
import java.io.PrintWriter;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Says how one long solve is going, in plain lines that thin out as it goes on. A quick solve prints none. */
final class ProgressLines {
    private static final int FIRST_SECONDS = 3;
    private static final int LONGEST_PAUSE_SECONDS = 30;

    private final PrintWriter err;
    private final String activity;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private volatile Progress latest = new Progress(0, null, null);

    private ProgressLines(PrintWriter err, String activity) {
        this.err = err;
        this.activity = activity;
    }

    static <T> T during(PrintWriter err, String activity, Options options, Function<Options, T> solve) {
        ProgressLines lines = new ProgressLines(err, activity);
        lines.schedule(0, FIRST_SECONDS);
        try {
            return solve.apply(options.withListener(progress -> lines.latest = progress));
        } finally {
            lines.timer.shutdownNow();
        }
    }

    // The task cannot fail, and shutting the timer down cancels it.
    @SuppressWarnings("FutureReturnValueIgnored")
    private void schedule(int elapsed, int pause) {
        timer.schedule(
                () -> {
                    Progress now = latest;
                    err.println(activity + ", " + (elapsed + pause) + " s: objective " + text(now.objective())
                            + ", bound " + text(now.bound()));
                    schedule(elapsed + pause, Math.min(elapsed + pause, LONGEST_PAUSE_SECONDS));
                },
                pause,
                TimeUnit.SECONDS);
    }

    private static String text(@Nullable Double value) {
        return value == null ? "none yet" : Numbers.format(value);
    }
}
