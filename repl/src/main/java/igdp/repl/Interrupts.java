package igdp.repl;

import igdp.algorithm.Interruption;
import igdp.algorithm.Options;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Ctrl-C. The first during a solve stops that solve, which then returns what it has. Any other ends the process, or in
 * the REPL the entry that is running.
 */
public final class Interrupts {
    private final AtomicReference<@Nullable Interruption> solving = new AtomicReference<>();
    private volatile Interruption interruption = new Interruption();
    private volatile BooleanSupplier otherwise = () -> false;
    private final AtomicReference<Runnable> beforeExit = new AtomicReference<>(() -> {});

    /** For a command that nothing has interrupted yet. */
    public Interrupts() {}

    /** Asks the running solve to stop. False if there is none, or if it has been asked already. */
    public boolean stopSolve() {
        Interruption running = solving.get();
        if (running == null || running.isRequested()) {
            return false;
        }
        running.request();
        return true;
    }

    /** Does what Ctrl-C does, short of ending the process. False if that is all that is left to do. */
    public boolean press() {
        return stopSolve() || otherwise.getAsBoolean();
    }

    /** Sets what is stopped when no solve can be. It answers whether the process may live on. */
    void otherwise(BooleanSupplier stop) {
        otherwise = stop;
    }

    /**
     * Sets what saves the results if Ctrl-C ends the process, and gives it back for the command's own end. It runs
     * once, for whichever comes first, and the other waits.
     */
    Runnable beforeExit(Runnable save) {
        Runnable once = new Runnable() {
            private boolean begun;

            @Override
            public synchronized void run() {
                if (!begun) {
                    begun = true;
                    save.run();
                }
            }
        };
        beforeExit.set(once);
        return once;
    }

    /** Lets solves start again. */
    void reset() {
        interruption = new Interruption();
        solving.set(null);
    }

    boolean stoppedASolve() {
        return interruption.isRequested();
    }

    /** Runs a solve that Ctrl-C can stop. After that a script may use its result, but not start another solve. */
    <T> T during(Options options, Function<Options, T> solve) {
        Interruption current = interruption;
        if (current.isRequested()) {
            throw new CancellationException();
        }
        solving.set(current);
        try {
            T result = solve.apply(options.withInterruption(current));
            if (!current.equals(interruption)) {
                // The REPL has given up on this solve, and gone on to other entries.
                throw new CancellationException();
            }
            return result;
        } finally {
            solving.compareAndSet(current, null);
        }
    }

    /** Java's only signal API is sun.misc.Signal, which the compiler warns of unless it is reached by reflection. */
    void handleCtrlC() {
        Runnable action = () -> {
            if (!press()) {
                try {
                    // One more Ctrl-C does not wait.
                    beforeExit.getAndSet(() -> {}).run();
                } finally {
                    System.exit(ExitStatus.INTERRUPTED);
                }
            }
        };
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            MethodHandle run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(action);
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance("INT"),
                            MethodHandleProxies.asInterfaceInstance(
                                    handler, MethodHandles.dropArguments(run, 0, signal)));
        } catch (ReflectiveOperationException unavailable) {
            // Ctrl-C keeps its usual meaning, as under java -Xrs.
        }
    }
}
