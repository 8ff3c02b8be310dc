package igdp.solver;

import igdp.Pace;
import igdp.program.Program;
import igdp.solver.Outcome.Ending;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Holds a solver to its time limit and to requests to stop, which native code looks at only now and then. */
public final class Supervisor {
    /** Native solvers recurse, and overflowing the stack there ends the process. Only the pages used are committed. */
    private static final long STACK_BYTES = 512L << 20;

    private static final double GRACE_SECONDS = 1;
    private static final long POLL_MILLISECONDS = 20;

    private static final AtomicInteger AT_WORK = new AtomicInteger();

    private Supervisor() {}

    /** Whether some solver has yet to return, as one that was left to stop by itself may. */
    public static boolean isAnyAtWork() {
        return AT_WORK.get() > 0;
    }

    /**
     * Solves on another thread and waits. If the solver is still busy a second after the time limit, or after the
     * monitor or this thread's interrupt asked it to stop, the outcome is the best point and bound heard so far, and the
     * solver is left to stop by itself. The interrupt flag is kept. The monitor is called from both threads, one call
     * at a time, and never after this returns.
     */
    public static Outcome solve(Solver solver, Program program, Settings settings, Monitor monitor) {
        Relay relay = new Relay(monitor);
        boolean interrupted = Thread.interrupted();
        if (interrupted) {
            relay.stop();
        }
        FutureTask<Outcome> task = new FutureTask<>(() -> solver.solve(program, settings, relay));
        long began = System.nanoTime();
        double deadline = settings.timeLimit + GRACE_SECONDS;
        try {
            thread(solver.title(), task).start();
            while (true) {
                try {
                    return task.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                } catch (InterruptedException interrupt) {
                    interrupted = true;
                    relay.stop();
                } catch (ExecutionException failure) {
                    throw Progress.unchecked(failure.getCause() == null ? failure : failure.getCause());
                } catch (TimeoutException stillBusy) {
                    Pace.current().point(0);
                    double elapsed = (System.nanoTime() - began) * 1e-9;
                    boolean stopping = relay.shouldStop();
                    deadline = stopping ? Math.min(deadline, elapsed + GRACE_SECONDS) : deadline;
                    if (elapsed >= deadline) {
                        return relay.abandon(stopping ? Progress.STOP_REQUEST : Progress.TIME_LIMIT);
                    }
                }
            }
        } finally {
            relay.disconnect();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** A thread fit to run a native solver, which does not keep the process alive. */
    static Thread thread(String solver, Runnable task) {
        Runnable counted = () -> {
            AT_WORK.incrementAndGet();
            try {
                task.run();
            } finally {
                AT_WORK.decrementAndGet();
            }
        };
        Thread thread = new Thread(null, counted, "igdp " + solver, STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    }

    /** Passes calls on to a monitor until it is disconnected, and remembers the last of them. */
    private static final class Relay implements Monitor {
        private Monitor monitor;
        private boolean stopping;
        private double @Nullable [] point;
        private double bound = Double.NEGATIVE_INFINITY;
        private @Nullable Throwable thrown;

        Relay(Monitor monitor) {
            this.monitor = monitor;
        }

        @Override
        public synchronized boolean shouldStop() {
            if (!stopping) {
                pass(() -> stopping = monitor.shouldStop());
            }
            return stopping;
        }

        @Override
        public synchronized void improved(double[] better) {
            point = better.clone();
            pass(() -> monitor.improved(better));
        }

        @Override
        public synchronized void bounded(double higher) {
            bound = higher;
            pass(() -> monitor.bounded(higher));
        }

        @Override
        public synchronized void relaxed(double[] relaxed) {
            monitor.relaxed(relaxed);
        }

        @Override
        public synchronized double @Nullable [] supplied() {
            return monitor.supplied();
        }

        /** Remembers an exception too, since a solver that is abandoned cannot hand it back. */
        private void pass(Runnable call) {
            try {
                call.run();
            } catch (Throwable failure) {
                thrown = failure;
                disconnect();
                throw failure;
            }
        }

        synchronized void stop() {
            stopping = true;
        }

        synchronized void disconnect() {
            monitor = Monitor.NONE;
            stopping = true;
        }

        synchronized Outcome abandon(String reason) {
            disconnect();
            if (thrown != null) {
                throw Progress.unchecked(thrown);
            }
            return new Outcome(Ending.STOPPED, point, bound, null, reason);
        }
    }
}
