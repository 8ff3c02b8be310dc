package igdp.method;

import igdp.analysis.Piece;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Tolerances;
import igdp.proof.Prover;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Polish;
import igdp.solver.Monitor;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the model under one assignment of its binaries, by a global search of each {@link Piece} that nothing couples to
 * the rest. What is proven of a piece goes to the master as a cut on that piece's own binaries, so a model whose
 * supports are independent needs about as many rounds as it has modes.
 */
final class GloaSubproblems {
    /** A search at the next level has this many times the nodes, and a gap as many times smaller. */
    static final int GROWTH = 4;

    private static final int FIRST_NODES = 200;

    final int[] binaries;
    private final Context context;
    private final GloaMaster master;
    private final Program source;
    private final Map<List<Double>, Searched> searched = new HashMap<>();
    private double resolution = Tolerances.ABSOLUTE_GAP;

    /** How far a search has come: with its bound it is done, may go on, or can prove no more. */
    enum State {
        CLOSED,
        OPEN,
        STUCK
    }

    record Bounded(double bound, State state) {}

    private static final class Searched {
        final Bounded bounded;
        final int level;
        final double @Nullable [] point;

        Searched(Bounded bounded, int level, double @Nullable [] point) {
            this.bounded = bounded;
            this.level = level;
            this.point = point;
        }
    }

    GloaSubproblems(Context context, GloaMaster master) {
        this.context = context;
        this.master = master;
        source = master.source;
        binaries =
                IntStream.range(0, source.columnCount()).filter(this::isBinary).toArray();
    }

    private boolean isBinary(int column) {
        return source.integer[column] && source.upper[column] - source.lower[column] == 1;
    }

    /** By how much a bound may be too high, within the solvers' absolute tolerances. */
    double resolution() {
        return resolution;
    }

    /** Searches under a point's binaries, and offers the solution that it finds. It may stop once the bound is at a cutoff. */
    Bounded solve(double[] assignment, int level, double cutoff) {
        double[] lower = source.lower.clone();
        double[] upper = source.upper.clone();
        for (int column : binaries) {
            lower[column] = assignment[column];
            upper[column] = assignment[column];
        }
        IntPredicate isFree = column -> lower[column] < upper[column];
        Rows all = source.rows;
        int[] rows = IntStream.range(0, all.count())
                .filter(row -> Guard.isForced(all.guard[row], lower, upper)
                        && (IntStream.of(all.columnsOf(row)).anyMatch(isFree) || all.violation(row, lower) > 0))
                .toArray();
        double[] costs = source.costs();
        RowsBuilder objective = new RowsBuilder();
        IntStream.range(0, costs.length).filter(isFree).forEach(column -> objective.add(column, costs[column]));
        double constant = source.offset
                + IntStream.range(0, costs.length)
                        .filter(isFree.negate())
                        .mapToDouble(column -> costs[column] * lower[column])
                        .sum();
        List<Piece> pieces = Piece.split(
                new Program(
                        lower,
                        upper,
                        source.integer,
                        all.select(row -> Arrays.binarySearch(rows, row) >= 0),
                        objective.endRow(0, 0, Guard.NONE).build(),
                        0),
                Integer.MAX_VALUE);
        resolution = Math.max(resolution, pieces.size() * Tolerances.ABSOLUTE_GAP);
        double[] point = assignment.clone();
        double bound = constant;
        State state = State.CLOSED;
        boolean complete = true;
        for (Piece piece : pieces) {
            Searched one = pieces.size() == 1
                    ? search(piece, piece.program.withObjective(piece.program.objective, constant), level, cutoff)
                    : searchOnce(
                            piece,
                            IntStream.of(piece.rows).map(row -> rows[row]).toArray(),
                            assignment,
                            level);
            if (one.bounded.bound == Double.POSITIVE_INFINITY) {
                bound = Double.POSITIVE_INFINITY;
            } else if (bound < Double.POSITIVE_INFINITY) {
                bound = one.bounded.bound + (pieces.size() == 1 ? 0 : bound);
            }
            state = one.bounded.state.compareTo(state) > 0 ? one.bounded.state : state;
            complete &= one.point != null;
            for (int column = 0; one.point != null && column < piece.columns.length; column++) {
                point[piece.columns[column]] = one.point[column];
            }
        }
        if (complete) {
            new Polish(context).improve(context.findings.offer(point), Solvers.scip());
            master.addTangents(point);
        }
        return new Bounded(bound, bound == Double.POSITIVE_INFINITY ? State.CLOSED : state);
    }

    /** Searches a piece unless the same has been searched as hard before, and teaches the master what that proves. */
    private Searched searchOnce(Piece piece, int[] rows, double[] assignment, int level) {
        int[] own = IntStream.concat(
                        IntStream.of(piece.columns),
                        IntStream.of(rows)
                                .map(row -> source.rows.guard[row])
                                .filter(guard -> guard != Guard.NONE)
                                .map(Guard::column))
                .filter(this::isBinary)
                .distinct()
                .toArray();
        List<Double> key = Stream.of(
                        IntStream.of(rows).asDoubleStream(),
                        IntStream.of(piece.columns).mapToDouble(column -> -1.0 - column),
                        IntStream.of(own).mapToDouble(column -> assignment[column]))
                .flatMap(DoubleStream::boxed)
                .toList();
        Searched known = searched.get(key);
        if (known != null && known.level >= level) {
            return known;
        }
        Searched fresh = search(piece, piece.program, level, Double.POSITIVE_INFINITY);
        searched.put(key, fresh);
        double bound = fresh.bounded.bound;
        if (bound == Double.POSITIVE_INFINITY) {
            master.exclude(own, assignment);
        } else if (Double.isFinite(bound) && piece.program.objective.column.length > 0) {
            master.addCostCut(
                    new RowsBuilder()
                            .add(piece.program.objective, 0, 1, column -> piece.columns[column])
                            .endRow(0, 0, Guard.NONE)
                            .build(),
                    bound,
                    own,
                    assignment);
        }
        return fresh;
    }

    private Searched search(Piece piece, Program program, int level, double cutoff) {
        double effort = Math.pow(GROWTH, level);
        Candidate best = context.findings.best();
        double[] start = null;
        if (best != null) {
            start = IntStream.of(piece.columns)
                    .mapToDouble(column -> column < best.point.length ? best.point[column] : Double.NaN)
                    .toArray();
        }
        Settings settings = context.budget
                .settings()
                .withGap(context.request.gap() / GROWTH / effort)
                .withWorkLimit((int) (FIRST_NODES * effort))
                .withStart(start)
                .quiet();
        AtomicBoolean cutOff = new AtomicBoolean();
        Prover.Answer answer = new Prover(program)
                .solve(program.isLinear() ? Solvers.highs() : Solvers.scip(), settings, new Monitor() {
                    @Override
                    public boolean shouldStop() {
                        return context.budget.isInterrupted();
                    }

                    @Override
                    public boolean isSatisfied() {
                        return cutOff.get();
                    }

                    @Override
                    public void bounded(double bound) {
                        cutOff.set(bound >= cutoff);
                    }
                });
        double[] point = answer.outcome().point;
        boolean runaway = point != null && Arrays.stream(point).anyMatch(value -> Math.abs(value) >= Tolerances.HUGE);
        State state = answer.doubt() != null || runaway
                ? State.STUCK
                : switch (answer.claimed()) {
                    case OPTIMAL, INFEASIBLE -> State.CLOSED;
                    case STOPPED -> State.OPEN;
                    default -> State.STUCK;
                };
        return new Searched(
                new Bounded(state == State.STUCK ? Double.NEGATIVE_INFINITY : answer.bound(), state), level, point);
    }
}
