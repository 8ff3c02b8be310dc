package igdp.search;

import igdp.analysis.Verdict;

/** A point with its objective, as minimised, and the verdict of its check. */
public final class Candidate {
    public final double[] point;
    public final double objective;
    public final Verdict verdict;

    Candidate(double[] point, double objective, Verdict verdict) {
        this.point = point;
        this.objective = objective;
        this.verdict = verdict;
    }
}
