package igdp.search;

import igdp.ModelException;
import igdp.Pace;
import igdp.analysis.Bounds;
import igdp.normalform.Gdp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shares the cores among the steps of one solve.
 *
 * <p>In the <em>opening</em> the steps that suit the problem run to their ends in the order of their list, and then the
 * method. After it, all steps take short turns, by stride scheduling: each gets time in proportion to its weight, so
 * none is starved, and one that has just paid gets more. One core looks for solutions and the other proves bounds, unless
 * either has nothing to do.
 *
 * <p>While a schedule is <em>repeatable</em> it uses one core, and measures turns in work in place of seconds, so that the
 * run repeats exactly. It is so throughout with one thread and no time limit, and at first on a small model.
 */
public final class Schedule {
    private static final long POLL_MILLISECONDS = 10;

    private final Object lock = new Object();
    private final Problem problem;
    private final Findings findings;
    private final Exchange exchange;
    private final Budget budget;
    private final List<Worker> workers = new ArrayList<>();
    private final double repeatableFor;
    private final double began;
    private final double opening;
    private final double headStart;
    private final double blocksAlone;
    private final double blocksAloneInVain;
    private double work;
    private volatile boolean repeatable;

    /** What is added to the seconds so that the time does not run back when they take over from the work. */
    private double lead;

    /** When the steps that outlast the method must end, so that another attempt can follow. */
    private double closing = Double.POSITIVE_INFINITY;

    /** A schedule of those steps that apply to the problem. At most one may be a method. */
    public Schedule(List<Step> steps, Problem problem, Findings findings, Exchange exchange, Budget budget) {
        this.problem = problem;
        this.findings = findings;
        this.exchange = exchange;
        this.budget = budget;
        boolean small = problem.program.columnCount() <= Thresholds.MOST_COLUMNS_FOR_ONE_CORE;
        repeatableFor = budget.request.isRepeatable()
                ? Double.POSITIVE_INFINITY
                : small ? Math.min(Thresholds.REPEATABLE_SECONDS, Thresholds.REPEATABLE_SHARE * budget.remaining()) : 0;
        repeatable = repeatableFor > 0;

        began = budget.seconds();
        double usual =
                Math.max(Thresholds.LEAST_OPENING, Thresholds.OPENING_PER_COLUMN * problem.program.columnCount());
        double most = Thresholds.MOST_WAITING_SHARE * budget.remaining();
        opening = Math.min(usual, most);
        blocksAlone = problem.program.isLinear() ? usual : Math.max(Thresholds.LEAST_NONLINEAR_BLOCKS_ALONE, usual);
        blocksAloneInVain = Math.min(blocksAlone, Thresholds.BLOCKS_ALONE_SHARE * budget.remaining());
        headStart = Math.min(Thresholds.HEAD_START * usual, most);
        for (Step step : steps) {
            Step.Fit fit = step.fit(problem, budget.request);
            if (fit != Step.Fit.NONE) {
                workers.add(new Worker(
                        step,
                        new Account(findings),
                        fit == Step.Fit.SUITED,
                        Thresholds.HEAD_START * usual,
                        lock,
                        this::now,
                        this::addWork));
            }
        }
    }

    private double now() {
        return repeatable ? work : budget.seconds() - began + lead;
    }

    private void addWork(double more) {
        if (!repeatable) {
            return;
        }
        synchronized (lock) {
            work += more;
            if (repeatable && work >= opening && workers.stream().anyMatch(Worker::isTurnOver)) {
                workers.forEach(Worker::hold);
                lock.notifyAll();
            }
        }
    }

    /**
     * Runs the steps until the problem is settled, the time is over or none has anything left to do.
     *
     * @throws ModelException the method's, unless the other steps have settled the problem without it
     */
    public void run() {
        boolean interrupted = false;
        try {
            while (advance()) {
                interrupted |= pause();
                Pace.current().point(0);
            }
        } finally {
            synchronized (lock) {
                workers.forEach(Worker::dismiss);
            }
            while (isAnyAlive()) {
                interrupted |= pause();
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
        for (Worker worker : workers) {
            Throwable failure = worker.failure();
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure instanceof RuntimeException exception && !isExcused(worker)) {
                throw exception;
            }
        }
    }

    /** A method's refusal is no error if the others have settled the problem, or found a solution before they were stopped. */
    private boolean isExcused(Worker worker) {
        if (worker.isMethod() && worker.failure() instanceof ModelException refusal) {
            findings.doubt(refusal.problem());
            return findings.isSettled() || (budget.isOver() && findings.best() != null);
        }
        return false;
    }

    /** Waits for a worker to stop, or for a moment. True if the thread was interrupted, which the budget then remembers. */
    @SuppressWarnings("WaitNotInLoop") // Each caller loops.
    private boolean pause() {
        synchronized (lock) {
            try {
                if (workers.stream().anyMatch(Worker::isRunning)) {
                    lock.wait(POLL_MILLISECONDS);
                }
                return false;
            } catch (InterruptedException interrupt) {
                budget.interrupt();
                return true;
            }
        }
    }

    private boolean isAnyAlive() {
        synchronized (lock) {
            return workers.stream().anyMatch(Worker::isAlive);
        }
    }

    private static boolean isRefusal(Worker worker) {
        return worker.isMethod() && worker.failure() instanceof ModelException;
    }

    /** Ends the turns that are over and hands out the free cores. False if no step is left. */
    private boolean advance() {
        synchronized (lock) {
            if (workers.stream().anyMatch(worker -> worker.failure() != null && !isRefusal(worker))) {
                return false;
            }
            if (repeatable && budget.seconds() - began > repeatableFor) {
                lead = Math.max(0, work - (budget.seconds() - began));
                repeatable = false;
            }
            if (budget.isOver() || (!(repeatable && isAnyRunning()) && findings.isFinal())) {
                windDown();
            } else if (!(repeatable && isAnyRunning())) {
                dismissAfterMethod();
                weigh();
                if (now() >= opening) {
                    workers.stream().filter(Worker::isTurnOver).forEach(Worker::hold);
                }
                for (Worker next = next(); next != null; next = next()) {
                    grant(next);
                }
            }
            return isAnyAlive();
        }
    }

    private boolean isAnyRunning() {
        return workers.stream().anyMatch(Worker::isRunning);
    }

    /** When the time is over every step may hand in what it has. Otherwise only the one that settled the problem finishes. */
    private void windDown() {
        for (Worker worker : workers) {
            boolean finishes = budget.isOver()
                    ? worker.isMethod() || !budget.isLongOver()
                    : findings.isLastCredited(worker.account);
            if (finishes && worker.isAlive()) {
                worker.resume();
            } else {
                worker.dismiss();
            }
        }
    }

    /** A method that has ended leaves the general heuristics nothing to add, unless it found no solution. */
    private void dismissAfterMethod() {
        Worker method = workers.stream().filter(Worker::isMethod).findAny().orElse(null);
        // If a provisional bound has settled the problem, its step must first confirm it.
        if (method != null && method.hasBegun() && !method.isAlive() && !findings.isSettled()) {
            closing = Math.min(closing, budget.seconds() + budget.remaining() / 2);
            boolean hopeless = method.failure() != null || findings.runaway() != null;
            workers.stream()
                    .filter(worker ->
                            budget.seconds() > closing || (!worker.suited && (hopeless || findings.best() != null)))
                    .forEach(Worker::dismiss);
        }
    }

    /** The first unfinished step that suits the structure leads: while it is expected to pay, it outweighs all its rivals. */
    private void weigh() {
        List<Worker> seeking = workers.stream()
                .filter(worker -> worker.seeksSolutions() && worker.isAlive())
                .toList();
        Worker first =
                seeking.stream().filter(worker -> worker.suited).findFirst().orElse(null);
        workers.forEach(worker -> worker.rivals = worker.equals(first) ? seeking.size() - 1 : 0);
        Worker proving = workers.stream()
                .filter(worker -> worker.suited
                        && worker.isAlive()
                        && (worker.step.aim() == Step.Aim.BOUNDS || worker.step.aim() == Step.Aim.BLOCKS))
                .findFirst()
                .orElse(null);
        workers.forEach(worker -> worker.leadsBounds = worker.equals(proving));
    }

    private @Nullable Worker next() {
        List<Worker> running = workers.stream().filter(Worker::isRunning).toList();
        boolean inOpening = now() < opening;
        if (running.size() >= (repeatable ? 1 : budget.request.cores())) {
            return null;
        }
        ToLongFunction<Worker> company = worker -> running.stream()
                .filter(other -> other.seeksSolutions() == worker.seeksSolutions())
                .count();
        Stream<Worker> waiting = workers.stream()
                .filter(worker -> !worker.isRunning() && hasWork(worker) && (worker.isAlive() || mayBegin(worker)));
        return (inOpening
                        ? waiting.filter(worker -> company.applyAsLong(worker) == 0)
                                .findFirst()
                        : waiting.min(Comparator.comparingLong(company).thenComparingDouble(worker -> worker.pass)))
                .orElse(null);
    }

    private boolean hasWork(Worker worker) {
        return worker.isAlive() || worker.isNew(worker.step.input(findings, exchange));
    }

    private boolean mayBegin(Worker worker) {
        Predicate<Predicate<Worker>> isBusy =
                kind -> workers.stream().anyMatch(other -> !other.equals(worker) && kind.test(other) && hasWork(other));
        boolean inOpening = now() < opening;
        if (!worker.seeksSolutions()
                && isBusy.test(other -> other.step.aim() == Step.Aim.TIGHTENING
                        && workers.indexOf(other) < workers.indexOf(worker)
                        && (other.suited || other.isAlive()))) {
            return false;
        }
        if (now() < (findings.best() != null && problem.program.isLinear() ? blocksAlone : blocksAloneInVain)
                && isBusy.test(other ->
                        other.step.aim() == Step.Aim.BLOCKS && workers.indexOf(other) < workers.indexOf(worker))) {
            return false;
        }
        if (worker.seeksSolutions()
                && budget.seconds() < budget.remaining()
                && findings.best() == null
                && isBusy.test(other -> other.step.aim() == Step.Aim.START && other.isAlive())) {
            return false;
        }
        if (worker.isMethod()) {
            return !inOpening || !isBusy.test(other -> other.suited);
        }
        boolean early = inOpening || now() < headStart;
        if (worker.suited) {
            return !(early
                    && worker.seeksSolutions()
                    && isBusy.test(other -> other.seeksSolutions() && other.isAlive()));
        }
        return !isBusy.test(other -> other.suited && (inOpening || (early && !other.isMethod())));
    }

    private void grant(Worker worker) {
        if (worker.isAlive()) {
            worker.resume();
            return;
        }
        // A step that comes late has no claim to all the time that the others have had.
        worker.pass = Math.max(
                worker.pass,
                workers.stream()
                        .filter(other -> other.isAlive() && other.seeksSolutions() == worker.seeksSolutions())
                        .mapToDouble(other -> other.pass)
                        .min()
                        .orElse(0));
        Bounds bounds = exchange.bounds();
        Budget own = worker.isMethod() ? budget : budget.forHelper();
        worker.begin(Objects.requireNonNull(worker.step.input(findings, exchange)), own, () -> {
            Gdp gdp = problem.gdp.within(bounds);
            return new Context(problem, worker.isMethod() ? gdp : gdp.detached(), findings, exchange, own);
        });
    }

    /** What each step that has run has cost and found. */
    public List<StepRecord> records() {
        synchronized (lock) {
            return workers.stream()
                    .filter(Worker::hasBegun)
                    .map(worker -> worker.account.record(worker.step.name(), worker.seconds()))
                    .toList();
        }
    }
}
