package igdp.solver;

import igdp.program.Ints;
import igdp.program.Tolerances;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The linear program for one step d, on one HiGHS instance that keeps its basis from step to step:
 *
 * <pre>minimize gradient d + penalty * sum of e, where lower - e <= value + Jacobian d <= upper + e and e >= 0</pre>
 *
 * A linear row has no e unless the start violates it, and its violation never grows. So d = 0 is always feasible.
 */
final class StepProgram implements AutoCloseable {
    private static final int COLUMN_WISE = 1;
    private static final int DEVEX = 1;

    /** Costs, and rows with a larger violation, are scaled down to this. */
    private static final double LARGEST = 1e6;

    /** An optimum of the linear program. */
    static final class Step {
        final double[] moves;
        final double[] multipliers;

        /** The violation that is left in each row's tangent. */
        final double[] violations;

        private Step(double[] moves, double[] multipliers, double[] violations) {
            this.moves = moves;
            this.multipliers = multipliers;
            this.violations = violations;
        }

        double totalViolation() {
            return Arrays.stream(violations).sum();
        }
    }

    private final HighsInstance highs = new HighsInstance();
    private final SmoothProblem problem;
    private final Nonlinearity nonlinearity;
    private final int moveCount;
    private final int rowCount;
    private final int columnCount;

    /** The matrix by columns: the moves, and then the elastic columns with one entry each. */
    private final int[] start;

    private final int[] index;
    private final double[] coefficients;

    /** For each entry of the Jacobian, its place in the matrix. */
    private final int[] places;

    private final int[] columnStatus;
    private final int[] rowStatus;
    private final double[] rowScales;
    private boolean hasBasis;
    private double costScale = 1;
    private int status = HighsApi.NOT_SET;

    StepProgram(Linearization first, Nonlinearity nonlinearity, Settings settings, Progress progress) {
        this.nonlinearity = nonlinearity;
        problem = first.at.problem;
        moveCount = problem.lower.length;
        rowCount = problem.rowLower.length;
        Ints elasticRows = new Ints();
        Ints signs = new Ints();
        for (int row = 0; row < rowCount; row++) {
            double value = first.at.rowValues[row];
            boolean curved = nonlinearity.hasRow(row);
            if (curved ? Double.isFinite(problem.rowLower[row]) : value < problem.rowLower[row]) {
                elasticRows.add(row);
                signs.add(1);
            }
            if (curved ? Double.isFinite(problem.rowUpper[row]) : value > problem.rowUpper[row]) {
                elasticRows.add(row);
                signs.add(-1);
            }
        }
        columnCount = moveCount + signs.size();
        start = new int[columnCount + 1];
        Arrays.stream(first.columns).forEach(column -> start[column + 1]++);
        for (int column = 0; column < columnCount; column++) {
            start[column + 1] += start[column] + (column < moveCount ? 0 : 1);
        }
        index = new int[start[columnCount]];
        coefficients = new double[index.length];
        places = new int[first.columns.length];
        int[] next = start.clone();
        for (int entry = 0; entry < places.length; entry++) {
            places[entry] = next[first.columns[entry]]++;
            index[places[entry]] = first.rows[entry];
        }
        for (int elastic = 0; elastic < signs.size(); elastic++) {
            index[places.length + elastic] = elasticRows.get(elastic);
            coefficients[places.length + elastic] = signs.get(elastic);
        }
        columnStatus = new int[columnCount];
        rowStatus = new int[rowCount];
        rowScales = new double[rowCount];
        configure(settings, progress);
    }

    private void configure(Settings settings, Progress progress) {
        highs.set("threads", 1);
        highs.set("solver", "simplex");
        // Steepest-edge weights would be computed anew for each matrix, at more cost than the pivots that follow.
        highs.set("simplex_dual_edge_weight_strategy", DEVEX);
        highs.set("simplex_iteration_limit", 1000 + 10 * (rowCount + moveCount));
        highs.set("primal_feasibility_tolerance", settings.strict ? Tolerances.TINY / 10 : Tolerances.TINY);
        highs.set("dual_feasibility_tolerance", 1e-8);
        // The program is dimensionless already.
        highs.set("simplex_scale_strategy", 0);
        highs.set("small_matrix_value", 1e-12);
        highs.listen(
                (type, message, out, in, userData) -> in.setInt(0, progress.shouldStop() ? 1 : 0),
                HighsApi.ON_SIMPLEX_POLL);
    }

    /** The best step within a region, or null if HiGHS finds none. */
    @Nullable
    Step solve(Linearization tangents, TrustRegion region, double penalty) {
        Iterate at = tangents.at;
        Arrays.setAll(rowScales, row -> Math.max(1, at.violations[row] / LARGEST));
        for (int entry = 0; entry < places.length; entry++) {
            coefficients[places[entry]] = tangents.jacobian[entry] / rowScales[tangents.rows[entry]];
        }
        double[] lower = Arrays.copyOf(region.least(at.x), columnCount);
        double[] upper = Arrays.copyOf(region.most(at.x), columnCount);
        double[] costs = Arrays.copyOf(tangents.gradient, columnCount);
        for (int column = moveCount; column < columnCount; column++) {
            int row = index[start[column]];
            costs[column] = penalty * rowScales[row];
            upper[column] = nonlinearity.hasRow(row) ? Double.POSITIVE_INFINITY : at.violations[row] / rowScales[row];
        }
        costScale = Math.max(1, Arrays.stream(costs).map(Math::abs).max().orElse(0) / LARGEST);
        Arrays.setAll(costs, column -> costs[column] / costScale);
        for (boolean warm = hasBasis; ; warm = false) {
            int loaded = HighsApi.Highs_passMip(
                    highs.handle,
                    columnCount,
                    rowCount,
                    index.length,
                    COLUMN_WISE,
                    HighsApi.MINIMIZE,
                    0,
                    costs,
                    lower,
                    upper,
                    room(problem.rowLower, at.rowValues),
                    room(problem.rowUpper, at.rowValues),
                    start,
                    index,
                    coefficients,
                    null);
            if (loaded == HighsApi.ERROR) {
                status = HighsApi.MODEL_ERROR;
                return null;
            }
            if (warm) {
                HighsApi.Highs_setBasis(highs.handle, columnStatus, rowStatus);
            }
            Step step = run();
            // An old basis may be nearly singular in the new matrix.
            if (step != null || !warm || status == HighsApi.INTERRUPT || isUnbounded()) {
                return step;
            }
        }
    }

    /** Solves the last program again with other values of the rows. */
    @Nullable
    Step solveWith(double[] values) {
        int changed = HighsApi.Highs_changeRowsBoundsByRange(
                highs.handle, 0, rowCount - 1, room(problem.rowLower, values), room(problem.rowUpper, values));
        return changed == HighsApi.ERROR ? null : run();
    }

    private @Nullable Step run() {
        highs.run();
        status = HighsApi.Highs_getModelStatus(highs.handle);
        if (status != HighsApi.OPTIMAL) {
            return null;
        }
        hasBasis = highs.intInfo("basis_validity") == 1
                && HighsApi.Highs_getBasis(highs.handle, columnStatus, rowStatus) != HighsApi.ERROR;
        double[] solution = new double[columnCount];
        double[] multipliers = new double[rowCount];
        HighsApi.Highs_getSolution(highs.handle, solution, 0, 0, multipliers);
        Arrays.setAll(multipliers, row -> 0.0 - costScale * multipliers[row] / rowScales[row]);
        double[] violations = new double[rowCount];
        for (int column = moveCount; column < columnCount; column++) {
            int row = index[start[column]];
            violations[row] += Math.max(0, solution[column]) * rowScales[row];
        }
        return new Step(Arrays.copyOf(solution, moveCount), multipliers, violations);
    }

    private double[] room(double[] sides, double[] values) {
        double[] room = new double[sides.length];
        Arrays.setAll(room, row -> (sides[row] - values[row]) / rowScales[row]);
        return room;
    }

    /** Why the last program gave no step. */
    String failure() {
        return HighsInstance.reason(status);
    }

    /** Whether the last program had no least value. */
    boolean isUnbounded() {
        return status == HighsApi.UNBOUNDED || status == HighsApi.UNBOUNDED_OR_INFEASIBLE;
    }

    @Override
    public void close() {
        highs.close();
    }
}
