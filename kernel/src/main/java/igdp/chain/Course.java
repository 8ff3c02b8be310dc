package igdp.chain;

import igdp.program.Ints;
import igdp.program.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The states along a point of the program, and what a unit more of each adds to the cost of the stages after it. */
public final class Course {
    /** For each stage, a value for each state after it. */
    public final double[][] states;

    /** The same for the prices, which are the adjoints of optimal control. They are zero without multipliers. */
    public final double[][] prices;

    private final Links links;
    private final double[] point;

    /** The course of a point, given a multiplier for each row of the program. */
    public Course(Chain chain, double[] point, double @Nullable [] multipliers) {
        links = chain.links;
        this.point = point;
        states = new double[chain.length()][];
        prices = new double[chain.length()][];
        double[] sums = new double[chain.program.rows.count()];
        for (int stage = 0; stage < states.length; stage++) {
            links.partsOf(stage).forEach((row, parts) -> {
                if (row != Links.OBJECTIVE) {
                    sums[row] += valueOf(chain.program.rows, parts);
                }
            });
            states[stage] = Arrays.stream(links.statesAfter(stage))
                    .mapToDouble(state -> state < 0 ? sums[~state] : point[state])
                    .toArray();
        }
        double[] slopes = new double[point.length];
        for (int stage = states.length - 1; stage >= 0; stage--) {
            prices[stage] = Arrays.stream(links.statesAfter(stage))
                    .mapToDouble(state -> multipliers == null ? 0 : state < 0 ? multipliers[~state] : slopes[state])
                    .map(price -> Double.isFinite(price) ? price : 0)
                    .toArray();
            if (multipliers != null) {
                links.partsOf(stage)
                        .forEach((row, parts) -> addSlopes(
                                links.rowsOf(row), parts, row == Links.OBJECTIVE ? 1 : multipliers[row], slopes));
            }
        }
    }

    private double valueOf(Rows rows, Ints parts) {
        return Arrays.stream(parts.toArray())
                .mapToDouble(part ->
                        part < 0 ? rows.terms[~part].value(point) : rows.coefficient[part] * point[rows.column[part]])
                .sum();
    }

    private void addSlopes(Rows rows, Ints parts, double weight, double[] slopes) {
        for (int i = 0; weight != 0 && i < parts.size(); i++) {
            int part = parts.get(i);
            if (part >= 0) {
                slopes[rows.column[part]] += weight * rows.coefficient[part];
            } else {
                double[] gradient = rows.terms[~part].gradient(point);
                for (int slot = 0; slot < gradient.length; slot++) {
                    slopes[rows.terms[~part].columns[slot]] += weight * gradient[slot];
                }
            }
        }
    }
}
