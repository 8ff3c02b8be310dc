package igdp.algorithm;

import igdp.analysis.SolutionCheck;
import igdp.analysis.Verdict;
import igdp.model.Part;
import igdp.program.Program;
import igdp.reformulation.Gdp;
import igdp.transcription.Evaluator;

/** Rounds a solver's point and checks it against the problem that the user asked to have solved. */
interface Judge {
    Candidate assess(double[] solverPoint);

    /** Checks against the model as written. */
    static Judge ofModel(Gdp gdp) {
        Part.Objective objective = gdp.model().objective();
        return solverPoint -> {
            double[] point = gdp.program().snapped(solverPoint);
            Evaluator values = gdp.columns().values(point);
            double value = values.table(objective.expression()).get(0);
            return new Candidate(point, objective.maximize() ? -value : value, SolutionCheck.of(gdp.model(), values));
        };
    }

    /** Checks against the rows of a continuous program. */
    static Judge ofProgram(Program program) {
        return solverPoint -> {
            double[] point = program.snapped(solverPoint);
            Verdict verdict = new Verdict();
            for (int row = 0; row < program.rows.count(); row++) {
                verdict.record(
                        program.rows.violation(row, point),
                        program.rows.largestTerm(row, point),
                        () -> "a row of the relaxation");
            }
            double value = program.objectiveValue(point);
            verdict.record(0 * value, 0, () -> "the objective");
            return new Candidate(point, value, verdict);
        };
    }
}
