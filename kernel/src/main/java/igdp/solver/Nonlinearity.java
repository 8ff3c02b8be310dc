package igdp.solver;

import igdp.program.Program;
import igdp.program.Term;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Which rows and columns of a {@link SmoothProblem} are in nonlinear terms. */
final class Nonlinearity {
    private final Program program;
    private final SmoothProblem problem;
    private final double[] nonlinearColumns;
    private final boolean[] nonlinearRows;

    Nonlinearity(Reduction reduction, SmoothProblem problem) {
        this.problem = problem;
        program = reduction.program;
        nonlinearColumns = columnsOf(term -> true);
        nonlinearRows = new boolean[problem.rowLower.length];
        for (int row = 0, kept = 0; row < program.rows.count(); row++) {
            if (reduction.isKept(row)) {
                nonlinearRows[kept++] = !program.rows.isLinear(row);
            }
        }
    }

    boolean hasColumn(int column) {
        return nonlinearColumns[column] > 0;
    }

    boolean hasRow(int row) {
        return nonlinearRows[row];
    }

    /** For each column, 1 if it is in a term that is undefined at an iterate, and otherwise 0. */
    double[] undefinedAt(Iterate iterate) {
        double[] point = iterate.point();
        return columnsOf(term -> !Double.isFinite(term.value(point)));
    }

    private double[] columnsOf(Predicate<Term> chosen) {
        double[] marks = new double[program.columnCount()];
        Stream.concat(Arrays.stream(program.objective.terms), Arrays.stream(program.rows.terms))
                .filter(chosen)
                .flatMapToInt(term -> Arrays.stream(term.columns))
                .forEach(column -> marks[column] = 1);
        return problem.reduced(marks);
    }
}
