package igdp.solver;

import static igdp.solver.ScipApi.check;

import igdp.expression.Interval;
import igdp.program.Doubles;
import java.util.ArrayList;
import java.util.List;

/** The variables of a SCIP problem, the auxiliary ones too, each with its value at the start. SCIP owns them. */
final class ScipVariables {
    private final long scip;
    private final List<Long> handles = new ArrayList<>();
    private final Doubles startValues = new Doubles();
    private int names;

    ScipVariables(long scip) {
        this.scip = scip;
    }

    /** A bound as SCIP writes it. */
    static double side(double bound) {
        return Math.max(-Screening.INFINITE, Math.min(Screening.INFINITE, bound));
    }

    long add(Interval range, boolean integer, double cost, double startValue) {
        boolean binary = range.lower() >= 0 && range.upper() <= 1;
        int type = !integer ? ScipApi.CONTINUOUS : binary ? ScipApi.BINARY : ScipApi.INTEGER;
        long[] created = new long[1];
        check(ScipApi.SCIPcreateVarBasic(
                scip, created, nextName(), side(range.lower()), side(range.upper()), cost, type));
        long variable = created[0];
        int code = ScipApi.SCIPaddVar(scip, variable);
        check(ScipApi.SCIPreleaseVar(scip, created));
        check(code);
        note(variable, startValue);
        return variable;
    }

    /** Records a variable that SCIP made itself. */
    void note(long variable, double startValue) {
        handles.add(variable);
        startValues.add(startValue);
    }

    /** Adds a new constraint on these variables to the problem, which then holds the only reference to it. */
    void adopt(long[] constraint) {
        int code = ScipApi.SCIPaddCons(scip, constraint[0]);
        check(ScipApi.SCIPreleaseCons(scip, constraint));
        check(code);
    }

    /** A name not yet used: SCIP finds the parts of a copied problem by name. */
    String nextName() {
        return "n" + names++;
    }

    int count() {
        return handles.size();
    }

    void submitStart() {
        submit(scip, handles.stream().mapToLong(handle -> handle).toArray(), startValues.toArray(), false);
    }

    /** Hands SCIP a solution, which it checks later. Values that are NaN are left out. */
    static void submit(long scip, long[] variables, double[] values, boolean partial) {
        long[] solution = new long[1];
        check(partial ? ScipApi.SCIPcreatePartialSol(scip, solution, 0) : ScipApi.SCIPcreateOrigSol(scip, solution, 0));
        try {
            for (int i = 0; i < variables.length; i++) {
                if (Screening.isUsable(values[i])) {
                    check(ScipApi.SCIPsetSolVal(scip, solution[0], variables[i], values[i]));
                }
            }
        } finally {
            ScipApi.SCIPaddSolFree(scip, solution, new int[1]);
        }
    }
}
