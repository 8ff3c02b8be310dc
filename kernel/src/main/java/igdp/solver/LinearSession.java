package igdp.solver;

import igdp.program.Program;
import igdp.program.Rows;
import igdp.solver.Outcome.Ending;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves many small linear programs in a row on one HiGHS instance. A program with the sparsity pattern of the one
 * before it starts from that one's basis. A session is for one thread at a time.
 */
public final class LinearSession implements AutoCloseable {
    private static final int ITERATIONS_BETWEEN_ASKING = 300;

    private final HighsInstance highs;
    private @Nullable BooleanSupplier stop;
    private @Nullable Program loaded;
    private boolean closed;

    /** Opens a session, or throws a {@link igdp.ModelException} if HiGHS is not available. */
    public LinearSession() {
        ((NativeSolver) Solvers.highs()).requireAvailable();
        highs = new HighsInstance();
        highs.set("threads", 1);
        highs.set("solver", "simplex");
        highs.set("presolve", "off");
    }

    /**
     * A session in which mostly the objective changes, so that the primal simplex method goes on from the last basis. Its
     * programs may be large, so it asks at intervals whether to stop.
     */
    public static LinearSession forManyObjectives(BooleanSupplier stop) {
        LinearSession session = new LinearSession();
        session.highs.set("simplex_strategy", 0);
        session.highs.set("simplex_iteration_limit", ITERATIONS_BETWEEN_ASKING);
        session.stop = stop;
        return session;
    }

    /** Minimises a continuous linear program without guards. An optimum comes with its point, bound and multipliers, and
     * an infeasible program is told from an unbounded one.
     */
    public Outcome solve(Program program) {
        if (closed) {
            throw new IllegalStateException("The session is closed.");
        }
        if (!Solvers.highs().accepts(program) || program.isDiscrete()) {
            throw new IllegalArgumentException("A session takes only continuous linear programs without guards.");
        }
        return Screening.solve(program, this::solveScreened);
    }

    private Outcome solveScreened(Program program) {
        Program previous = loaded;
        loaded = null;
        boolean taken =
                (previous != null && samePattern(previous, program)) ? update(previous, program) : highs.load(program);
        if (!taken) {
            return HighsInstance.REFUSED;
        }
        do {
            highs.run();
        } while (stop != null && iterations() >= ITERATIONS_BETWEEN_ASKING && !stop.getAsBoolean());
        Outcome outcome = highs.outcome(program);
        if (stop == null && (outcome.ending == Ending.FAILED || outcome.ending == Ending.UNBOUNDED_OR_INFEASIBLE)) {
            // An old basis may be nearly singular, and presolve gets round much that troubles the bare simplex.
            return Solvers.highs().solve(program, Settings.exact(), Monitor.NONE);
        }
        loaded = program;
        return outcome;
    }

    private static boolean samePattern(Program first, Program second) {
        return first.columnCount() == second.columnCount()
                && Arrays.equals(first.rows.start, second.rows.start)
                && Arrays.equals(first.rows.column, second.rows.column);
    }

    private boolean update(Program previous, Program program) {
        Rows rows = program.rows;
        if (!Arrays.equals(previous.rows.coefficient, rows.coefficient)) {
            return reloadKeepingBasis(program);
        }
        int last = program.columnCount() - 1;
        int status = HighsApi.Highs_changeObjectiveOffset(highs.handle, program.offset);
        double[] costs = program.costs();
        if (!Arrays.equals(previous.costs(), costs)) {
            status = Math.min(status, HighsApi.Highs_changeColsCostByRange(highs.handle, 0, last, costs));
        }
        if (!Arrays.equals(previous.lower, program.lower) || !Arrays.equals(previous.upper, program.upper)) {
            status = Math.min(
                    status,
                    HighsApi.Highs_changeColsBoundsByRange(highs.handle, 0, last, program.lower, program.upper));
        }
        if (!Arrays.equals(previous.rows.lower, rows.lower) || !Arrays.equals(previous.rows.upper, rows.upper)) {
            status = Math.min(
                    status,
                    HighsApi.Highs_changeRowsBoundsByRange(highs.handle, 0, rows.count() - 1, rows.lower, rows.upper));
        }
        return status != HighsApi.ERROR;
    }

    private boolean reloadKeepingBasis(Program program) {
        int[] columns = new int[program.columnCount()];
        int[] rows = new int[program.rows.count()];
        boolean kept = highs.intInfo("basis_validity") == 1
                && HighsApi.Highs_getBasis(highs.handle, columns, rows) != HighsApi.ERROR;
        boolean taken = highs.load(program);
        if (taken && kept) {
            HighsApi.Highs_setBasis(highs.handle, columns, rows);
        }
        return taken;
    }

    /** The simplex iterations that the last solve took. */
    int iterations() {
        return highs.intInfo("simplex_iteration_count");
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            highs.close();
        }
    }
}
