package igdp.heuristic.switched;

import igdp.chain.Chain;
import igdp.chain.Mode;
import igdp.search.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The model's own dynamics, with each control at its guide's value and at a few levels beside that. */
final class Simulation implements Motion<Drive> {
    /** Up to this many controls are moved in every combination, and up to twice as many one at a time. */
    private static final int MOST_COMBINED = 2;

    private final Chain chain;
    private final Context context;
    private final Guide guide;
    private final double reach;
    private final double pull;
    private final @Nullable Budgets budgets;
    private final double[] mostCosts;

    /**
     * Simulates near a guide.
     * @param cutoff the objective beyond which a path is of no use
     * @param budgets those of a long horizon, where the paths price their other states by {@link Levelling}, and keep the guide's design; or null
     */
    Simulation(Chain chain, Context context, Guide guide, Way way, double cutoff, @Nullable Budgets budgets) {
        this.chain = chain;
        this.context = context;
        this.guide = guide;
        reach = way.reach();
        pull = way.pull();
        this.budgets = budgets;
        mostCosts = Arrays.stream(chain.leastRest())
                .map(rest -> cutoff - chain.program.offset - rest)
                .toArray();
    }

    @Override
    public int statesAfter(int stage) {
        return chain.statesAfter(stage);
    }

    @Override
    public List<Drive> actions(Mode mode) {
        Drive usual = new Drive(chain, mode, guide.point);
        List<List<Integer>> controls = usual.controls(context.gdp.layout()).stream()
                .filter(group -> budgets == null || !chain.isDesign(usual.step.controlColumn(group.get(0))))
                .toList();
        List<Drive> actions = new ArrayList<>(List.of(usual));
        // What is free at the first stage shapes all the rest, so prices hold only where it stays.
        if ((mode.stage > 0 || !guide.priced) && controls.size() <= 2 * MOST_COMBINED) {
            double[] shares = controls.size() == 1
                    ? new double[] {-reach, reach, -reach / 3, reach / 3}
                    : new double[] {-reach, reach};
            for (List<Integer> control : controls) {
                for (Drive from : controls.size() <= MOST_COMBINED ? List.copyOf(actions) : List.of(usual)) {
                    Arrays.stream(shares).forEach(share -> actions.add(from.moved(control, share, chain.program)));
                }
            }
        }
        return actions;
    }

    @Override
    public void addOutlook(int stage, Labels labels) {
        double[] centres = guide.course.states[stage];
        for (int state = 0; state < labels.dimension; state++) {
            double[] values = labels.states[state];
            double price = guide.course.prices[stage][state];
            for (int label = 0; label < labels.count; label++) {
                labels.merit[label] += price * (values[label] - centres[state]);
            }
        }
        if (budgets != null) {
            budgets.price(stage, labels);
            Levelling.apply(labels);
        }
        double weight = pull == 0 ? 0 : pull * labels.spread(labels.merit) / labels.dimension;
        for (int state = 0; weight > 0 && state < labels.dimension; state++) {
            double[] values = labels.states[state];
            double spread = labels.spread(values);
            for (int label = 0; spread > 0 && label < labels.count; label++) {
                double distance = (values[label] - centres[state]) / spread;
                labels.merit[label] += weight * distance * distance;
            }
        }
    }

    @Override
    public double mostCost(int stage) {
        return mostCosts[stage];
    }
}
