package igdp.analysis;

import igdp.Halt;
import igdp.expression.Interval;
import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Derives bounds from a program's unguarded rows and its disjunctions. Each is a task that runs again when one of its
 * columns has moved, until nothing moves or the work passes a fixed multiple of the program's size.
 */
public final class Propagation {
    private static final int WORK_PER_ENTRY = 40;
    private static final int LEAST_WORK = 200_000;

    /** A task with more columns waits for the short ones, so that a long sum is not redone for each of its terms. */
    private static final int LONG_TASK = 200;

    private static final int NO_CONFLICT = -1;

    private final Program program;
    private final Tightener bounds;
    private final Probing probing;
    private final int[] plainRows;
    private final List<Alternatives> roots;
    private final int[] cost;
    private final long size;
    private final Index tasksByColumn;
    private final Deque<Integer> shortTasks = new ArrayDeque<>();
    private final Deque<Integer> longTasks = new ArrayDeque<>();
    private final boolean[] waiting;
    private final boolean[] hasMoved;
    private final Ints moved = new Ints();
    private final BitSet usedRows = new BitSet();

    public Propagation(Program program, List<Alternatives> disjunctions) {
        this(program, disjunctions, 1);
    }

    private Propagation(Program program, List<Alternatives> disjunctions, double leniency) {
        this.program = program;
        bounds = new Tightener(program, leniency);
        probing = new Probing(program, bounds, disjunctions);
        plainRows = IntStream.range(0, program.rows.count())
                .filter(row -> program.rows.guard[row] == Guard.NONE)
                .toArray();
        roots = disjunctions.stream().filter(d -> d.parent == Guard.NONE).toList();
        cost = new int[plainRows.length + roots.size()];
        Ints columns = new Ints();
        Ints tasks = new Ints();
        for (int task = 0; task < cost.length; task++) {
            Halt.check(task);
            if (task < plainRows.length) {
                for (int column : program.rows.columnsOf(plainRows[task])) {
                    columns.add(column);
                }
            } else {
                probing.listColumns(root(task), columns);
            }
            cost[task] = 1 + columns.size() - tasks.size();
            while (tasks.size() < columns.size()) {
                tasks.add(task);
            }
        }
        size = (long) cost.length + columns.size();
        tasksByColumn = new Index(program.columnCount(), columns, tasks);
        waiting = new boolean[cost.length];
        hasMoved = new boolean[program.columnCount()];
    }

    /** The bounds that every solution satisfies, or the conflict that shows there is none. */
    public static Bounds of(Program program, List<Alternatives> disjunctions) {
        return new Propagation(program, disjunctions).runAll();
    }

    /** Whether a program without guards is shown to miss some row by more than this share of what is allowed. */
    public static boolean missesBy(Program program, double share) {
        return new Propagation(program, List.of(), share).runAll().conflict() != null;
    }

    /** Runs every task. The result shares its arrays with this, so it follows any later change. */
    public Bounds runAll() {
        IntStream.range(0, cost.length).forEach(this::schedule);
        int task = run(LEAST_WORK + WORK_PER_ENTRY * size, false);
        if (task == NO_CONFLICT) {
            return new Bounds(bounds.lower, bounds.upper, probing.boxes, null);
        }
        return Bounds.conflicting(
                program,
                task < plainRows.length
                        ? new Bounds.Conflict(plainRows[task], null)
                        : new Bounds.Conflict(-1, root(task)));
    }

    /** The unguarded rows that have moved a bound. The bounds hold without the others. */
    public BitSet usedRows() {
        return usedRows;
    }

    /** Whether these rows can hold within a program's bounds, and move none of them. */
    public static boolean leavesAlone(Program program, int[] rows) {
        Tightener bounds = new Tightener(program);
        return IntStream.of(rows).allMatch(row -> bounds.tighten(row) && bounds.trail.size() == 0);
    }

    /** The work of running every task once. */
    long size() {
        return size;
    }

    Interval range(int column) {
        return new Interval(bounds.lower[column], bounds.upper[column]);
    }

    /** What is left of a slice of a column's range once its consequences are followed for this much work. */
    Interval suppose(int column, Interval slice, long work) {
        bounds.narrow(column, slice.lower(), slice.upper());
        markMoved(column);
        Interval left = run(work, true) == NO_CONFLICT ? range(column) : Interval.EMPTY;
        bounds.undo(0);
        return left;
    }

    /** Whether some columns can lie in these slices, as far as this much work shows, with bounds that pass a test. */
    public boolean admits(Map<Integer, Interval> slices, long work, Predicate<Bounds> test) {
        if (slices.entrySet().stream()
                .anyMatch(slice ->
                        range(slice.getKey()).intersect(slice.getValue()).isEmpty())) {
            return false;
        }
        slices.forEach((column, slice) -> {
            bounds.narrow(column, slice.lower(), slice.upper());
            markMoved(column);
        });
        boolean admitted = run(work, true) == NO_CONFLICT
                && test.test(new Bounds(bounds.lower, bounds.upper, probing.boxes, null));
        bounds.undo(0);
        return admitted;
    }

    /** Narrows a column for good, and follows the consequences for this much work. False on a conflict. */
    boolean narrow(int column, Interval range, long work) {
        bounds.narrow(column, range.lower(), range.upper());
        bounds.forget(0);
        markMoved(column);
        return run(work, false) == NO_CONFLICT;
    }

    /** Runs tasks until none waits or the work is spent, and returns the one that found a conflict, if any did. */
    private int run(long allowed, boolean supposing) {
        int conflict = NO_CONFLICT;
        for (long work = allowed; work > 0 && conflict == NO_CONFLICT; ) {
            if (shortTasks.isEmpty()) {
                work -= scheduleMoved();
            }
            Integer task = shortTasks.isEmpty() ? longTasks.poll() : shortTasks.poll();
            if (task == null) {
                break;
            }
            Halt.check(task);
            waiting[task] = false;
            if (cost[task] > allowed) {
                continue;
            }
            work -= cost[task];
            int mark = bounds.trail.size();
            if (task < plainRows.length ? !bounds.tighten(plainRows[task]) : !probing.tighten(root(task), !supposing)) {
                conflict = task;
            }
            if (task < plainRows.length && bounds.trail.size() > mark) {
                usedRows.set(plainRows[task]);
            }
            for (int change = mark; change < bounds.trail.size(); change++) {
                if (bounds.isWorthwhile(change)) {
                    markMoved(bounds.trail.get(change));
                }
            }
            if (!supposing) {
                bounds.forget(0);
            }
        }
        dropWaiting();
        return conflict;
    }

    private void dropWaiting() {
        shortTasks.forEach(task -> waiting[task] = false);
        longTasks.forEach(task -> waiting[task] = false);
        shortTasks.clear();
        longTasks.clear();
        for (int i = 0; i < moved.size(); i++) {
            hasMoved[moved.get(i)] = false;
        }
        moved.truncate(0);
    }

    private Alternatives root(int task) {
        return roots.get(task - plainRows.length);
    }

    private void markMoved(int column) {
        if (!hasMoved[column]) {
            hasMoved[column] = true;
            moved.add(column);
        }
    }

    private int scheduleMoved() {
        int looked = 0;
        for (int i = 0; i < moved.size(); i++) {
            hasMoved[moved.get(i)] = false;
            for (int task : tasksByColumn.get(moved.get(i))) {
                schedule(task);
                looked++;
            }
        }
        moved.truncate(0);
        return looked / 8;
    }

    private void schedule(int task) {
        if (!waiting[task]) {
            waiting[task] = true;
            (cost[task] > LONG_TASK ? longTasks : shortTasks).add(task);
        }
    }
}
