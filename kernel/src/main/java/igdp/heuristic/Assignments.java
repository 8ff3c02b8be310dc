package igdp.heuristic;

import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Tolerances;
import igdp.search.Context;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds values for all logicals and integers that respect the model's logic, and follow some wishes as far as they can. */
final class Assignments {
    private static final int MOST_NODES = 200;

    /** The rows that hold only logicals and integers. */
    final Rows logic;

    private final Context context;
    private final Program program;

    Assignments(Context context) {
        this.context = context;
        program = context.gdp.tightened();
        logic = program.rows.select(program::isLogic);
    }

    /** A point's integers, to tell assignments apart. */
    static List<Double> key(Program program, double[] point) {
        return IntStream.range(0, program.columnCount())
                .filter(column -> program.integer[column])
                .mapToObj(column -> point[column] + 0.0)
                .toList();
    }

    /**
     * The point with its integers replaced; null if the logic allows none within these bounds.
     *
     * @param wishes what a unit more of each integer is worth
     */
    double @Nullable [] best(double[] point, double[] wishes, double[] lower, double[] upper) {
        RowsBuilder objective = new RowsBuilder();
        IntStream.range(0, wishes.length).forEach(column -> objective.add(column, -wishes[column]));
        Program agreement = new Program(
                lower,
                upper,
                program.integer,
                logic,
                objective.endRow(0, 0, Guard.NONE).build(),
                0);
        double[] whole = Supervisor.solve(
                        Solvers.highs(),
                        agreement,
                        context.budget.unwatchedSettings().withGap(1e-4).withWorkLimit(MOST_NODES),
                        context.budget.monitor())
                .point;
        if (whole == null) {
            return null;
        }
        double[] rounded = Arrays.copyOf(point, wishes.length);
        Arrays.setAll(rounded, column -> program.integer[column] ? Math.rint(whole[column]) + 0.0 : rounded[column]);
        return rounded;
    }

    /** The point with some integers set, and as few others changed as the logic needs; null if it cannot follow. */
    double @Nullable [] changed(double[] point, Map<Integer, Double> values) {
        double[] wanted = Arrays.copyOf(point, program.columnCount());
        values.forEach((column, value) -> wanted[column] = value);
        if (IntStream.range(0, logic.count()).allMatch(row -> logic.violation(row, wanted) <= Tolerances.FEASIBILITY)) {
            return wanted;
        }
        double[] wishes = new double[wanted.length];
        double[] lower = new double[wanted.length];
        double[] upper = new double[wanted.length];
        for (int c = 0; c < wanted.length; c++) {
            if (program.integer[c]) {
                boolean free = !values.containsKey(c);
                boolean binary = program.upper[c] - program.lower[c] <= 1;
                lower[c] = free ? Math.max(program.lower[c], wanted[c] - 1) : wanted[c];
                upper[c] = free ? Math.min(program.upper[c], wanted[c] + 1) : wanted[c];
                wishes[c] = !binary ? 0 : wanted[c] > program.lower[c] ? 1 : -1;
            }
        }
        return best(wanted, wishes, lower, upper);
    }
}
