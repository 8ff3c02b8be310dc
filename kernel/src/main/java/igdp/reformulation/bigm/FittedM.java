package igdp.reformulation.bigm;

import igdp.Internal;
import igdp.normalform.Gdp;
import igdp.reformulation.Effort;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One function M(d) as {@link LearnedBigM} fits it, beside the values that solving every subproblem gives.
 *
 * @param subject the constraint that this M relaxes, and the disjunct in which it does
 */
@Internal
public record FittedM(String subject, String parameter, List<Node> nodes) {
    /** One support. Where it was solved for the fit, the mean and the upper bound are its exact value. */
    public record Node(double at, boolean solved, double exact, double mean, double upper) {}

    /** The first so many fits along one scalar parameter. */
    public static List<FittedM> of(LearnedBigM method, Gdp gdp, Effort effort, int most) {
        Maxima maxima = new Maxima(gdp, effort);
        List<FittedM> fits = new ArrayList<>();
        for (PairwiseRows.Curve curve : new PairwiseRows(gdp, maxima, "MBMGP").curves()) {
            if (fits.size() < most && method.varies(curve, maxima)) {
                double[][] coordinates = gdp.grid().coordinates(curve.domain);
                if (coordinates[0].length == 1) {
                    int[] points = LearnedBigM.open(curve, maxima);
                    GaussianProcess process = method.fit(gdp, curve, points, maxima, effort);
                    double[] means = process.upperBounds(0);
                    double[] uppers = process.upperBounds(method.kappa());
                    List<Boolean> solved = IntStream.of(points)
                            .mapToObj(point -> !maxima.isOpen(curve.questions[point]))
                            .toList();
                    maxima.solve(IntStream.of(points).map(point -> curve.questions[point]));
                    List<Node> nodes = new ArrayList<>();
                    for (int i = 0; i < points.length; i++) {
                        double exact = maxima.answer(curve.questions[points[i]]);
                        boolean known = solved.get(i);
                        nodes.add(new Node(
                                coordinates[points[i]][0],
                                known,
                                exact,
                                known ? exact : means[i],
                                known ? exact : uppers[i]));
                    }
                    nodes.sort(Comparator.comparingDouble(Node::at));
                    fits.add(new FittedM(
                            curve.source + ", relaxed where " + curve.other + " holds",
                            curve.domain.toString(),
                            nodes));
                }
            }
        }
        return fits;
    }
}
