package igdp.search;

import igdp.Halt;
import igdp.Pace;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One step on a schedule, with the thread that it runs on. The thread waits at its next {@link Pace#point} whenever the
 * step has no core. All state is guarded by the schedule's lock.
 */
final class Worker extends Pace {
    final Step step;
    final boolean suited;
    final Account account;

    /** The time that it has had, over its weight. Of the steps that wait, the one with the least goes next. */
    double pass;

    /** How many other steps it leads. Each adds to what it gains by paying. */
    int rivals;

    /** Whether it is the first unfinished bound that suits the structure. */
    boolean leadsBounds;

    private final double halfLife;
    private final Object lock;
    private final DoubleSupplier clock;
    private final DoubleConsumer onWork;
    private final Pace outer = Pace.current();
    private volatile boolean running;
    private volatile boolean dismissed;
    private boolean alive;
    private @Nullable Object lastInput;
    private @Nullable Throwable failure;
    private double turnBegan;
    private long turnBeganNanos;
    private double seconds;

    /** From 1 when it has just paid, down to 0. */
    private double credit;

    /**
     * Makes a worker that has not begun.
     *
     * @param halfLife the time without pay in which it loses half of its extra turns
     * @param clock the time by which turns are measured
     * @param onWork is told of work that is done, and may end the turn
     */
    Worker(
            Step step,
            Account account,
            boolean suited,
            double halfLife,
            Object lock,
            DoubleSupplier clock,
            DoubleConsumer onWork) {
        this.halfLife = halfLife;
        credit = suited ? 1 : 0;
        this.step = step;
        this.account = account;
        this.suited = suited;
        this.lock = lock;
        this.clock = clock;
        this.onWork = onWork;
    }

    boolean isMethod() {
        return step.aim() == Step.Aim.METHOD;
    }

    boolean seeksSolutions() {
        return step.aim() == Step.Aim.SOLUTIONS || step.aim() == Step.Aim.START;
    }

    boolean isRunning() {
        return running;
    }

    /** Whether its thread has begun and not ended. */
    boolean isAlive() {
        return alive;
    }

    boolean hasBegun() {
        return lastInput != null;
    }

    boolean isNew(@Nullable Object input) {
        return !dismissed && failure == null && input != null && !input.equals(lastInput);
    }

    boolean isTurnOver() {
        return running && clock.getAsDouble() - turnBegan >= Thresholds.TURN;
    }

    @Nullable
    Throwable failure() {
        return failure;
    }

    double seconds() {
        return seconds;
    }

    /** Runs the step on a new thread. */
    void begin(Object input, Budget budget, Supplier<Context> context) {
        lastInput = input;
        alive = true;
        resume();
        Thread thread = new Thread(() -> work(budget, context), "igdp " + step.name());
        thread.setDaemon(true);
        thread.start();
    }

    private void work(Budget budget, Supplier<Context> context) {
        adopt();
        Throwable thrown = null;
        try {
            Halt.when(
                    () -> {
                        point(0);
                        return budget.isLongOver();
                    },
                    () -> {
                        step.run(context.get());
                        return step;
                    });
        } catch (CancellationException stopped) {
            thrown = dismissed || budget.isOver() ? null : stopped;
        } catch (RuntimeException | Error other) {
            thrown = other;
        }
        synchronized (lock) {
            hold();
            failure = thrown;
            alive = false;
            lock.notifyAll();
        }
    }

    void resume() {
        if (!running) {
            running = true;
            turnBegan = clock.getAsDouble();
            turnBeganNanos = System.nanoTime();
            lock.notifyAll();
        }
    }

    /** Ends its turn. */
    void hold() {
        if (running) {
            running = false;
            double length = clock.getAsDouble() - turnBegan;
            seconds += (System.nanoTime() - turnBeganNanos) * 1e-9;

            credit = account.takePay() || leadsBounds ? 1 : credit * Math.pow(0.5, length / halfLife);
            double extra = Thresholds.PAID_WEIGHT - 1 + rivals;
            pass += length
                    / ((leadsBounds ? Thresholds.LEADING_BOUND_WEIGHT : isMethod() ? Thresholds.METHOD_WEIGHT : 1)
                            * (1 + extra * credit));
        }
    }

    /** Ends its work at the next point, and lets it begin no more. */
    void dismiss() {
        dismissed = true;
        if (alive) {
            resume();
        }
    }

    @Override
    public void point(double work) {
        outer.point(work);
        if (work > 0) {
            onWork.accept(work);
        }
        if (!running) {
            awaitTurn();
        }
        if (dismissed) {
            throw new CancellationException();
        }
    }

    private void awaitTurn() {
        synchronized (lock) {
            while (alive && !running) {
                try {
                    lock.wait();
                } catch (InterruptedException interrupt) {
                    Thread.currentThread().interrupt();
                    return;
                }
            }
        }
    }
}
