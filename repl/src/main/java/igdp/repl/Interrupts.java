package igdp.repl;

import igdp.algorithm.Interruption;
import igdp.algorithm.Options;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** Ctrl-C. The first during a solve stops that solve, which then returns what it has; any other ends the process. */
public final class Interrupts {
    private final Interruption interruption = new Interruption();
    private volatile boolean solving;

    /** For a command that nothing has interrupted yet. */
    public Interrupts() {}

    /** Asks the running solve to stop. False if there is none, or if it has been asked already. */
    public boolean stopSolve() {
        if (!solving || interruption.isRequested()) {
            return false;
        }
        interruption.request();
        return true;
    }

    boolean stoppedASolve() {
        return interruption.isRequested();
    }

    /** Runs a solve that Ctrl-C can stop. After that a script may use its result, but not start another solve. */
    <T> T during(Options options, Function<Options, T> solve) {
        if (interruption.isRequested()) {
            throw new CancellationException();
        }
        solving = true;
        try {
            return solve.apply(options.withInterruption(interruption));
        } finally {
            solving = false;
        }
    }

    /** Java's only signal API is sun.misc.Signal, which the compiler warns of unless it is reached by reflection. */
    void handleCtrlC() {
        Runnable action = () -> {
            if (!stopSolve()) {
                System.exit(ExitStatus.INTERRUPTED);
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
