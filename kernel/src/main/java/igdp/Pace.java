package igdp;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The points at which work on a schedule may be held up, so that other work gets its core, or dismissed. Solvers come to
 * one whenever they ask whether to stop, so a search can wait for its next turn and lose nothing. A thread has the pace
 * of the thread that made it.
 */
@Internal
public abstract class Pace {
    private static final Pace FREE = new Pace() {
        @Override
        public void point(double work) {}
    };

    private static final InheritableThreadLocal<@Nullable Pace> CURRENT = new InheritableThreadLocal<>();

    protected Pace() {}

    public static Pace current() {
        return Objects.requireNonNullElse(CURRENT.get(), FREE);
    }

    /** Runs code that must not be held up, such as a user's listener under a lock. */
    public static void unpaced(Runnable code) {
        Pace outer = CURRENT.get();
        CURRENT.remove();
        try {
            Halt.never(() -> {
                code.run();
                return code;
            });
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Makes this the pace of the calling thread, for as long as that lives. */
    protected final void adopt() {
        CURRENT.set(this);
    }

    /**
     * Waits until the work may go on. The caller must hold no lock that other work needs.
     *
     * @param work the nominal seconds done since the last point. They must not depend on the clock, so a caller that comes
     *     here at intervals of time gives 0.
     * @throws java.util.concurrent.CancellationException if the work is no longer wanted
     */
    public abstract void point(double work);
}
