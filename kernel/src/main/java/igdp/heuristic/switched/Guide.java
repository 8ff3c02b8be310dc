package igdp.heuristic.switched;

import igdp.chain.Chain;
import igdp.chain.Course;
import igdp.chain.Lanes;
import igdp.chain.Move;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A point that a search takes its controls from, with the course that it is compared with. */
final class Guide {
    private static final double PROBE = 1e-6;

    final double[] point;
    final Course course;

    /** Whether it has multipliers, so that its states have prices. */
    final boolean priced;

    private Guide(double[] point, Course course, boolean priced) {
        this.point = point;
        this.course = course;
        this.priced = priced;
    }

    /** A point with a multiplier for each row of the model, if those are known. */
    static Guide of(Chain chain, double[] point, double @Nullable [] multipliers) {
        return new Guide(point, new Course(chain, point, multipliers), multipliers != null);
    }

    /** A point that its modes determine. Its prices follow from simulating small changes, from the last stage back. */
    Guide(Chain chain, double[] point, Move[] moves) {
        this(point, new Course(chain, point, null), true);
        Lanes lanes = new Lanes();
        for (int stage = chain.length() - 1; stage > 0; stage--) {
            double[] states = course.states[stage - 1];
            Drive drive = new Drive(chain, moves[stage].mode, point);
            lanes.count = 2 * states.length;
            drive.prepare(lanes);
            for (int state = 0; state < states.length; state++) {
                Arrays.fill(lanes.input(state), 0, lanes.count, states[state]);
                lanes.input(state)[2 * state] -= PROBE;
                lanes.input(state)[2 * state + 1] += PROBE;
            }
            drive.run(lanes);
            for (int state = 0; state < states.length; state++) {
                double price = (worth(lanes, 2 * state + 1, stage) - worth(lanes, 2 * state, stage)) / (2 * PROBE);
                course.prices[stage - 1][state] = Double.isFinite(price) ? price : 0;
            }
        }
    }

    /** What a lane has cost at a stage, with the states after it at their prices: the Hamiltonian of optimal control. */
    double worth(Lanes lanes, int lane, int stage) {
        double total = lanes.cost[lane];
        for (int state = 0; state < course.prices[stage].length; state++) {
            total += course.prices[stage][state] * lanes.output(state)[lane];
        }
        return total;
    }
}
