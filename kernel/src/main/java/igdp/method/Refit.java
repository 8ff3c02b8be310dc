package igdp.method;

import igdp.normalform.Gdp;
import igdp.normalform.UnitSearch;
import igdp.search.Findings;
import org.jspecify.annotations.Nullable;

/** Decides whether an attempt's units have proved unfit, and makes the attempt in other units that should follow it. */
final class Refit {
    private static final int MOST_ATTEMPTS = 3;

    /** An objective this many times its estimated size shows that the estimate was wrong. */
    private static final double OUTGROWN = 0x1p14;

    private final Attempt attempt;
    private final int number;
    private @Nullable Attempt successor;
    private boolean nearPole;

    Refit(Attempt attempt, int number) {
        this.attempt = attempt;
        this.number = number;
    }

    /** Records that a pole has cost a proof. */
    void noteNearPole() {
        nearPole = true;
    }

    /** Whether the objective at an optimum is far larger than its size. */
    boolean isOutgrownBy(double[] optimum) {
        return attempt.problem.gdp.program().objective.largestTerm(0, optimum)
                > OUTGROWN * attempt.problem.gdp.objectiveSize();
    }

    /** The attempt that should follow, or null. */
    @Nullable
    Attempt successor() {
        Findings findings = attempt.findings;
        double[] point = findings.lastPoint();
        boolean wanted = number < MOST_ATTEMPTS
                && !attempt.budget.isOver()
                && findings.runaway() == null
                && (!findings.isSettled() || (point != null && isOutgrownBy(point)));
        if (successor == null && wanted) {
            Gdp refitted = UnitSearch.refitted(attempt.problem.gdp, point, nearPole && !findings.isSettled());
            successor = refitted == null ? null : attempt.again(refitted, number + 1);
        }
        return successor;
    }
}
