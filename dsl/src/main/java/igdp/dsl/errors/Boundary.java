package igdp.dsl.errors;

import igdp.ModelException;
import igdp.dsl.state.ScriptContext;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a session's scripts and whoever runs them. Only two things cross it: a {@link ModelException} that is
 * ready to show, and a {@link CancellationException} for a script that was stopped.
 */
public final class Boundary {
    private static final int RESERVE_BYTES = 1 << 22;

    /** Loading a class takes memory, and a catch loads the class that it names only when something is thrown. */
    @SuppressWarnings("UnusedVariable")
    private static final List<Class<?>> LOADED_EARLY =
            List.of(OutOfMemoryError.class, StackOverflowError.class, CancellationException.class);

    private final ScriptContext context;

    /** Given up at a failure, to leave room for saying that memory has run out. */
    private byte @Nullable [] reserve;

    public Boundary(ScriptContext context) {
        this.context = context;
    }

    public <T> T explaining(Supplier<T> action) {
        renewReserve();
        try {
            return action.get();
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (Throwable thrown) {
            // Even asking what was thrown can load a class, and so take memory.
            reserve = null;
            if (context.isStopped()) {
                throw new CancellationException();
            }
            throw new Failures(context).explained(thrown);
        } finally {
            context.out().flush();
        }
    }

    private void renewReserve() {
        try {
            reserve = reserve == null ? new byte[RESERVE_BYTES] : reserve;
        } catch (OutOfMemoryError stillFull) {
            // The action may be the one that frees some, or need none.
        }
    }
}
