package igdp.algorithm;

import igdp.normalform.Gdp;
import igdp.normalform.UnitSearch;
import org.jspecify.annotations.Nullable;

/** Decides whether a run's units have proved unfit, and makes the run in other units that should follow it. */
final class Refit {
    private static final int MOST_ATTEMPTS = 3;

    /** An objective this many times its estimated size shows that the estimate was wrong. */
    private static final double OUTGROWN = 0x1p14;

    private final Run run;
    private final int attempt;
    private @Nullable Run successor;
    private boolean nearPole;

    Refit(Run run, int attempt) {
        this.run = run;
        this.attempt = attempt;
    }

    /** Records that a pole has cost a proof. */
    void noteNearPole() {
        nearPole = true;
    }

    /** Whether the objective at an optimum is far larger than its size. */
    boolean isOutgrownBy(double[] optimum) {
        return run.gdp.program().objective.largestTerm(0, optimum) > OUTGROWN * run.gdp.objectiveSize();
    }

    /** The run that should follow, or null. */
    @Nullable
    Run successor() {
        Findings findings = run.findings;
        double[] point = findings.lastPoint();
        boolean wanted = attempt < MOST_ATTEMPTS
                && !run.clock.isOver()
                && findings.runaway() == null
                && (!findings.isSettled() || (point != null && isOutgrownBy(point)));
        if (successor == null && wanted) {
            Gdp refitted = UnitSearch.refitted(run.gdp, point, nearPole && !findings.isSettled());
            successor = refitted == null ? null : new Run(run, refitted, attempt + 1);
        }
        return successor;
    }
}
