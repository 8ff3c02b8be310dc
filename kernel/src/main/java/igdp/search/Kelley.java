package igdp.search;

import igdp.analysis.LinearRelaxation;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.proof.Prover;
import igdp.reformulation.Effort;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solvers;

/**
 * Solves a linear relaxation without guards again and again, adding tangents where its solution breaks a convex row.
 */
public final class Kelley {
    private static final int MOST_ROUNDS = 40;
    private static final double VIOLATION = 1e-6;

    /** Two rounds in a row that raise the bound by less than this fraction end the refinement. */
    private static final double PROGRESS = 1e-7;

    private Kelley() {}

    /** The last linear program's outcome, with these rows added to it. Its bound is valid for the relaxed program. */
    public static Outcome solve(LinearRelaxation relaxation, Rows extra, Effort effort) {
        double before = Double.NEGATIVE_INFINITY;
        for (int round = 1, idle = 0; ; round++) {
            Program program = relaxation.program().relaxed();
            Outcome outcome = solveLinear(
                    program.withRows(
                            new RowsBuilder().addAll(program.rows).addAll(extra).build()),
                    effort);
            double[] point = outcome.point;
            idle = outcome.bound > before + PROGRESS * Math.abs(outcome.bound) ? 0 : idle + 1;
            before = outcome.bound;
            if (point == null
                    || round == MOST_ROUNDS
                    || idle == 2
                    || effort.isExhausted()
                    || relaxation.refine((column, guard) -> point[column], VIOLATION) == 0) {
                return outcome;
            }
        }
    }

    /** Solves one linear program. Its bound is the one that its duals prove. */
    public static Outcome solveLinear(Program program, Effort effort) {
        return new Prover(program)
                .solve(Solvers.highs(), Settings.exact(), effort.monitor())
                .outcome();
    }
}
