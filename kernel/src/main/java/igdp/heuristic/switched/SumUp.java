package igdp.heuristic.switched;

import igdp.chain.Chain;
import igdp.chain.Lanes;
import igdp.chain.Mode;
import igdp.chain.Move;
import igdp.normalform.Gdp;
import java.util.Arrays;
import java.util.List;

/**
 * Rounding as a motion: its states are the integrals of each logical's distance from its relaxed value, and it costs
 * their squares. The states of the model then stay near the relaxed ones. A search on it is combinatorial integral
 * approximation (Sager, Jung and Kirches, 2011), and keeps all the logic.
 */
final class SumUp implements Motion<SumUp.Drift> {
    private final Chain chain;
    private final double[] relaxed;
    private final double[] weights;

    /** What one stage adds to each integral, and the cost of its finite choices. */
    static final class Drift implements Action {
        private final double[] changes;
        private final double cost;
        private final boolean first;

        private Drift(double[] changes, double cost, boolean first) {
            this.changes = changes;
            this.cost = cost;
            this.first = first;
        }

        @Override
        public void prepare(Lanes lanes) {
            lanes.reserve(changes.length, changes.length);
        }

        @Override
        public void run(Lanes lanes) {
            Arrays.fill(lanes.violation, 0, lanes.count, 0);
            Arrays.fill(lanes.cost, 0, lanes.count, cost);
            for (int state = 0; state < changes.length; state++) {
                double[] before = lanes.input(state);
                double[] after = lanes.output(state);
                for (int lane = 0; lane < lanes.count; lane++) {
                    after[lane] = changes[state] + (first ? 0 : before[lane]);
                    lanes.cost[lane] += after[lane] * after[lane];
                }
            }
        }

        @Override
        public int work() {
            return 2 * changes.length;
        }
    }

    SumUp(Chain chain, Gdp gdp, double[] relaxed) {
        this.chain = chain;
        this.relaxed = relaxed;
        weights = gdp.columns().quadratureWeights();
    }

    private int[] followed(int stage) {
        return Arrays.stream(chain.automaton.decisionsOf(stage))
                .filter(column -> !chain.stages.isFinite(column))
                .toArray();
    }

    @Override
    public int statesAfter(int stage) {
        return followed(stage).length;
    }

    @Override
    public List<Drift> actions(Mode mode) {
        double[] changes = Arrays.stream(followed(mode.stage))
                .mapToDouble(column -> chain.length() * weights[column] * (mode.valueOf(column) - relaxed[column]))
                .toArray();
        double finite = Arrays.stream(chain.automaton.decisionsOf(mode.stage))
                .filter(chain.stages::isFinite)
                .mapToDouble(column -> Math.pow(chain.length() * (mode.valueOf(column) - relaxed[column]), 2))
                .sum();
        return List.of(new Drift(changes, finite, mode.stage == 0));
    }

    @Override
    public double costOf(Move move) {
        return 0;
    }
}
