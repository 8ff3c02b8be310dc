package igdp.solver;

import static igdp.solver.ScipApi.check;

import igdp.expression.Interval;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A program written into SCIP. A nonlinear objective f becomes {@code min t} with {@code f <= t}. A guarded nonlinear
 * row becomes {@code lower <= g + below - above <= upper}, with slacks that its guard forces to zero.
 */
final class ScipModel {
    private final long scip;
    private final Program program;
    private final ScipVariables variables;
    private final long[] columns;

    /** A complete start, or NaN throughout: each auxiliary variable is given the value that it has there. */
    private final double[] start;

    ScipModel(long scip, Program program, double @Nullable [] incumbent) {
        this.scip = scip;
        this.program = program;
        variables = new ScipVariables(scip);
        columns = new long[program.columnCount()];
        start = incumbent != null ? incumbent : new double[columns.length];
        if (incumbent == null) {
            Arrays.fill(start, Double.NaN);
        }
        check(ScipApi.SCIPcreateProbBasic(scip, "igdp"));
        check(ScipApi.SCIPaddOrigObjoffset(scip, program.offset));
        double[] costs = program.costs();
        for (int column = 0; column < columns.length; column++) {
            Interval range = new Interval(program.lower[column], program.upper[column]);
            columns[column] = variables.add(range, program.integer[column], costs[column], start[column]);
        }
        if (!program.objective.isLinear()) {
            addEpigraph();
        }
        for (int row = 0; row < program.rows.count(); row++) {
            addRow(program.rows, row);
        }
        if (incumbent != null) {
            variables.submitStart();
        }
    }

    /** Gives SCIP values, NaN where unknown, from which to look for a first point. */
    void suggest(double[] partial) {
        ScipVariables.submit(scip, columns, partial, true);
    }

    /** SCIP's best point, or null. */
    double @Nullable [] bestPoint() {
        long solution = ScipApi.SCIPgetBestSol(scip);
        return solution == 0 ? null : point(solution);
    }

    /** The point of the current node's relaxation. */
    double[] relaxedPoint() {
        return point(0);
    }

    /** Hands a running search a feasible point, unless SCIP has variables of its own whose values it would need. */
    void feed(double[] point) {
        if (variables.count() == columns.length) {
            ScipVariables.submit(scip, columns, point, false);
        }
    }

    private double[] point(long solution) {
        double[] point = new double[columns.length];
        check(ScipApi.SCIPgetSolVals(scip, solution, columns.length, columns, point));
        // A value a tolerance outside its bounds may be outside the domain of a root or a logarithm.
        Arrays.setAll(point, column -> Math.max(program.lower[column], Math.min(program.upper[column], point[column])));
        return point;
    }

    private void addEpigraph() {
        try (ScipExpressions expressions = expressions()) {
            ScipExpressions.Body body = expressions.body(program.objective, 0, false);
            body.add(variables.add(Interval.ALL, false, 1, body.start()), -1);
            body.constrain(Double.NEGATIVE_INFINITY, 0);
        }
    }

    private void addRow(Rows rows, int row) {
        int guard = rows.guard[row];
        double lower = rows.lower[row];
        double upper = rows.upper[row];
        boolean always = Guard.isForced(guard, program.lower, program.upper);
        if (!always && Guard.isForced(-guard, program.lower, program.upper)) {
            return;
        }
        if (!always && (lower > upper || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY)) {
            addLinear(new long[] {literal(guard)}, new double[] {1}, 0, 0);
        } else if (!rows.isLinear(row)) {
            addNonlinear(rows, row, always);
        } else {
            long[] terms = IntStream.range(rows.start[row], rows.start[row + 1])
                    .mapToLong(entry -> columns[rows.column[entry]])
                    .toArray();
            double[] weights = Arrays.copyOfRange(rows.coefficient, rows.start[row], rows.start[row + 1]);
            if (always) {
                addLinear(terms, weights, lower, upper);
            } else {
                double value = rows.value(row, start);
                addIndicator(guard, terms, weights, upper, value);
                addIndicator(
                        guard,
                        terms,
                        Arrays.stream(weights).map(weight -> -weight).toArray(),
                        -lower,
                        -value);
            }
        }
    }

    private void addNonlinear(Rows rows, int row, boolean always) {
        double lower = rows.lower[row];
        double upper = rows.upper[row];
        try (ScipExpressions expressions = expressions()) {
            ScipExpressions.Body body = expressions.body(rows, row, true);
            if (!always) {
                Interval range = range(rows, row);
                double value = body.start();
                if (upper < Screening.INFINITE) {
                    body.add(slack(rows.guard[row], range.upper() - upper, value - upper), -1);
                }
                if (lower > -Screening.INFINITE) {
                    body.add(slack(rows.guard[row], lower - range.lower(), lower - value), 1);
                }
            }
            body.constrain(lower, upper);
        }
    }

    private Interval range(Rows rows, int row) {
        Interval range = Interval.point(0);
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            int column = rows.column[entry];
            range = range.plus(
                    new Interval(program.lower[column], program.upper[column]).times(rows.coefficient[entry]));
        }
        for (int term = rows.termStart[row]; term < rows.termStart[row + 1]; term++) {
            range = range.plus(rows.terms[term].range(program.lower, program.upper));
        }
        return range.isEmpty() ? Interval.ALL : range;
    }

    /** A variable that is zero where the guard is true. Its upper bound lets SCIP tie it to the guard in the LP. */
    private long slack(int guard, double largestExcess, double startExcess) {
        double value = slackAtStart(guard, startExcess);
        long slack = variables.add(new Interval(0, Math.max(0, largestExcess)), false, 0, value);
        addIndicator(guard, new long[] {slack}, new double[] {1}, 0, value);
        return slack;
    }

    private double slackAtStart(int guard, double excess) {
        return Guard.isForced(guard, start, start) ? 0 : Math.max(0, excess);
    }

    private void addLinear(long[] terms, double[] weights, double lower, double upper) {
        long[] constraint = new long[1];
        check(ScipApi.SCIPcreateConsBasicLinear(
                scip,
                constraint,
                variables.nextName(),
                terms.length,
                terms,
                weights,
                ScipVariables.side(Math.min(lower, upper)),
                ScipVariables.side(upper)));
        variables.adopt(constraint);
    }

    private void addIndicator(int guard, long[] terms, double[] weights, double upper, double startValue) {
        if (upper < Screening.INFINITE) {
            long[] constraint = new long[1];
            check(ScipApi.SCIPcreateConsBasicIndicator(
                    scip, constraint, variables.nextName(), literal(guard), terms.length, terms, weights, upper));
            variables.note(ScipApi.SCIPgetSlackVarIndicator(constraint[0]), slackAtStart(guard, startValue - upper));
            variables.adopt(constraint);
        }
    }

    private long literal(int guard) {
        long[] literal = {columns[Guard.column(guard)]};
        if (Guard.value(guard) == 0) {
            check(ScipApi.SCIPgetNegatedVar(scip, literal[0], literal));
        }
        return literal[0];
    }

    private ScipExpressions expressions() {
        return new ScipExpressions(scip, variables, program, columns, start);
    }
}
