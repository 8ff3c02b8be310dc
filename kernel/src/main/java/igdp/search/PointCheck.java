package igdp.search;

import igdp.analysis.SolutionCheck;
import igdp.analysis.Verdict;
import igdp.normalform.Gdp;
import igdp.program.Program;
import igdp.program.Tolerances;
import igdp.transcription.Evaluator;
import java.util.Arrays;

/** Rounds a solver's point and checks it against the problem that the user asked to have solved. */
public interface PointCheck {
    Candidate assess(double[] solverPoint);

    /**
     * Checks against the model as written. A solver's noise in place of a zero may be many joules, so a point that
     * fails is tried without it.
     */
    static PointCheck ofModel(Gdp gdp) {
        Program program = gdp.program();
        return solverPoint -> {
            Candidate given = check(gdp, program.snapped(solverPoint));
            double[] cleaned = given.verdict.passes() ? given.point : program.cleaned(given.point);
            Candidate other = Arrays.equals(cleaned, given.point) ? given : check(gdp, cleaned);
            return other.verdict.passes() ? other : given;
        };
    }

    private static Candidate check(Gdp gdp, double[] point) {
        Evaluator values = gdp.columns().values(point);
        double value = values.table(gdp.model().objective().expression()).get(0);
        return new Candidate(point, value / gdp.objectiveFactor(), SolutionCheck.of(gdp.model(), values, gdp::sizeOf));
    }

    /** Checks against the rows of a continuous program. */
    static PointCheck ofProgram(Program program) {
        return solverPoint -> {
            double[] point = program.snapped(solverPoint);
            Verdict verdict = new Verdict();
            for (int row = 0; row < program.rows.count(); row++) {
                verdict.record(
                        program.rows.violation(row, point),
                        Tolerances.allowedViolation(program.rows.largestTerm(row, point)),
                        () -> "a row of the relaxation");
            }
            double value = program.objectiveValue(point);
            verdict.record(0 * value, Tolerances.FEASIBILITY, () -> "the objective");
            return new Candidate(point, value, verdict);
        };
    }
}
