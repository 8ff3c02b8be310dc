package igdp.analysis;

import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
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

    private final Program program;
    private final Tightener bounds;
    private final Probing probing;
    private final int[] plainRows;
    private final List<Alternatives> roots;
    private final int[] cost;
    private final Index tasksByColumn;
    private final Deque<Integer> shortTasks = new ArrayDeque<>();
    private final Deque<Integer> longTasks = new ArrayDeque<>();
    private final BitSet waiting = new BitSet();
    private final BitSet moved = new BitSet();

    private Propagation(Program program, List<Alternatives> disjunctions) {
        this.program = program;
        bounds = new Tightener(program);
        probing = new Probing(program, bounds, disjunctions);
        plainRows = IntStream.range(0, program.rows.count())
                .filter(row -> program.rows.guard[row] == Guard.NONE)
                .toArray();
        roots = disjunctions.stream().filter(d -> d.parent == Guard.NONE).toList();
        cost = new int[plainRows.length + roots.size()];
        Ints columns = new Ints();
        Ints tasks = new Ints();
        for (int task = 0; task < cost.length; task++) {
            if (task < plainRows.length) {
                for (int column : program.rows.columnsOf(plainRows[task])) {
                    columns.add(column);
                }
            } else {
                probing.listColumns(roots.get(task - plainRows.length), columns);
            }
            cost[task] = 1 + columns.size() - tasks.size();
            while (tasks.size() < columns.size()) {
                tasks.add(task);
            }
        }
        tasksByColumn = new Index(program.columnCount(), columns, tasks);
    }

    /** The bounds that every solution satisfies, or the conflict that shows there is none. */
    public static Bounds of(Program program, List<Alternatives> disjunctions) {
        return new Propagation(program, disjunctions).run();
    }

    private Bounds run() {
        long work =
                LEAST_WORK + WORK_PER_ENTRY * IntStream.of(cost).asLongStream().sum();
        IntStream.range(0, cost.length).forEach(this::schedule);
        while (work > 0) {
            if (shortTasks.isEmpty()) {
                work -= scheduleMoved();
            }
            Integer task = shortTasks.isEmpty() ? longTasks.poll() : shortTasks.poll();
            if (task == null) {
                break;
            }
            waiting.clear(task);
            work -= cost[task];
            if (task < plainRows.length ? !bounds.tighten(plainRows[task]) : !probing.tighten(root(task))) {
                Bounds.Conflict conflict = task < plainRows.length
                        ? new Bounds.Conflict(plainRows[task], null)
                        : new Bounds.Conflict(-1, root(task));
                return Bounds.conflicting(program, conflict);
            }
            for (int change = 0; change < bounds.trail.size(); change++) {
                if (bounds.isWorthwhile(change)) {
                    moved.set(bounds.trail.get(change));
                }
            }
            bounds.forget(0);
        }
        return new Bounds(bounds.lower, bounds.upper, probing.boxes, null);
    }

    private Alternatives root(int task) {
        return roots.get(task - plainRows.length);
    }

    private int scheduleMoved() {
        int looked = 0;
        for (int column = moved.nextSetBit(0); column >= 0; column = moved.nextSetBit(column + 1)) {
            for (int task : tasksByColumn.get(column)) {
                schedule(task);
                looked++;
            }
        }
        moved.clear();
        return looked;
    }

    private void schedule(int task) {
        if (!waiting.get(task)) {
            waiting.set(task);
            (cost[task] > LONG_TASK ? longTasks : shortTasks).add(task);
        }
    }
}
