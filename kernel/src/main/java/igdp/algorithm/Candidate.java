package igdp.algorithm;

import igdp.analysis.Verdict;

/** A point with its objective, as minimised, and the verdict of its check. */
final class Candidate {
    final double[] point;
    final double objective;
    final Verdict verdict;

    Candidate(double[] point, double objective, Verdict verdict) {
        this.point = point;
        this.objective = objective;
        this.verdict = verdict;
    }
}
