package igdp.heuristic.switched;

import igdp.chain.Chain;
import igdp.chain.Lanes;
import igdp.chain.Mode;
import igdp.chain.Move;
import igdp.program.Tolerances;
import igdp.search.Context;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Edits of a solution's schedule, ranked by what its adjoints promise. A stage in another mode changes the objective, to
 * the first order, by the change in its cost plus its priced states: the Hamiltonian of optimal control.
 */
final class PricedEdits {
    private static final int EDITS = 300;
    private static final double CONTROL_REACH = 0.5;

    private final Chain chain;
    private final Guide guide;
    private final Simulation simulation;
    private final Spells spells;
    private final Lanes lanes = new Lanes();
    private final Map<Mode, Double> hamiltonians = new HashMap<>();

    PricedEdits(Chain chain, Context context, Guide guide, Spells spells) {
        this.chain = chain;
        this.guide = guide;
        this.spells = spells;
        simulation =
                new Simulation(chain, context, guide, new Way(1, 0, CONTROL_REACH), Double.POSITIVE_INFINITY, null);
        lanes.count = 1;
    }

    /** The guide's point under other schedules, the most promising first. */
    Stream<double[]> points() {
        Map<List<Mode>, Move[]> distinct = new LinkedHashMap<>();
        for (int i = 0; i < EDITS; i++) {
            Move[] changed = spells.following(spells.edit());
            if (changed != null) {
                distinct.put(Arrays.stream(changed).map(move -> move.mode).toList(), changed);
            }
        }
        return distinct.values().stream()
                .map(schedule -> Map.entry(promise(schedule), schedule))
                .sorted(Map.Entry.comparingByKey())
                .map(ranked -> {
                    double[] point = guide.point.clone();
                    Arrays.stream(ranked.getValue()).forEach(move -> move.writeTo(point));
                    return point;
                });
    }

    /** The expected change of the objective. A gain is taken for each stage that is edited, as long edits overshoot. */
    private double promise(Move[] schedule) {
        double change = 0;
        int edited = 0;
        for (int stage = 0; stage < schedule.length; stage++) {
            Move now = spells.moves[stage];
            change += schedule[stage].cost - now.cost;
            if (!schedule[stage].mode.equals(now.mode)) {
                change += hamiltonian(schedule[stage].mode) - hamiltonian(now.mode);
                edited++;
            }
        }
        return change < 0 ? change / Math.pow(edited, 0.75) : change;
    }

    /** The least over a mode's actions, where a violation costs as much as the dearest state. */
    private double hamiltonian(Mode mode) {
        return hamiltonians.computeIfAbsent(
                mode,
                any -> simulation.actions(mode).stream()
                        .mapToDouble(action -> hamiltonian(mode.stage, action))
                        .filter(Double::isFinite)
                        .min()
                        .orElse(Tolerances.HUGE));
    }

    private double hamiltonian(int stage, Drive action) {
        action.prepare(lanes);
        for (int state = 0; state < chain.statesAfter(stage - 1); state++) {
            lanes.input(state)[0] = guide.course.states[stage - 1][state];
        }
        action.run(lanes);
        double dearest =
                Arrays.stream(guide.course.prices[stage]).map(Math::abs).max().orElse(0);
        return guide.worth(lanes, 0, stage) + dearest * lanes.violation[0];
    }
}
