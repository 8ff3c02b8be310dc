package igdp.chain;

import igdp.program.Tolerances;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One stage in one mode, ready to run: from the states before it and its controls to the states after it and its cost. */
public final class StageStep {
    /** Newton's method doubles the digits with each correction, so after one this small the error is only rounding. */
    private static final double CONVERGED = 1e-6;

    private static final int MOST_ITERATIONS = 15;

    final StageCode code;
    final double[] data;
    final double[] scalars;
    private final int[] columns;

    StageStep(StageCode code, double[] data, int[] columns) {
        this.code = code;
        this.data = data;
        this.columns = columns;
        scalars = code.circuit.scalars(data);
    }

    public int controlCount() {
        return code.controls.length;
    }

    /** The controls that are no slacks. */
    public int[] freeControls() {
        return IntStream.range(0, controlCount())
                .filter(control -> !isSlack(control))
                .toArray();
    }

    /** How many end conditions it has. By how much each is missed comes after the states among the outputs. */
    public int conditionCount() {
        return code.conditions.size();
    }

    public int controlColumn(int control) {
        return columnOf(code.controls[control]);
    }

    /** Whether a control follows from the rest, once it is wished to be at its cheaper bound. */
    public boolean isSlack(int control) {
        return code.slacks.get(code.controls[control]);
    }

    /** The wish under which a slack takes its best value: the bound at which it costs least, if it has a cost. */
    public double slackWish(int control) {
        int value = code.controls[control];
        StageShape.Entry cost = code.shape.cost().soleEntry(value);
        double bound = cost == null ? 0 : data[code.shape.unknown(value).bounds() + (cost.positive() ? 0 : 1)];
        int bounds = code.shape.unknown(value).bounds();
        return Math.max(
                Math.max(data[bounds], -Tolerances.HUGE), Math.min(Math.min(data[bounds + 1], Tolerances.HUGE), bound));
    }

    private int columnOf(int value) {
        return columns[value - code.shape.stateCount()];
    }

    /** About how many operations one lane takes. */
    public int work() {
        return code.step.length() + code.checked.length + 3 * code.newton.length();
    }

    /** Makes room in some lanes for this step. Their inputs are then to be set. */
    public void prepare(Lanes lanes) {
        lanes.reserve(
                Math.max(code.newton.registerCount, code.everything.registerCount + code.step.registerCount),
                code.outputs.length + conditionCount());
    }

    /**
     * Runs the step in each lane. One that has no solution gets a violation of NaN.
     *
     * @param guesses for each column, where Newton's method begins if there is no earlier value to go by
     */
    public void run(Lanes lanes, double[] guesses) {
        run(lanes, guesses, code.step);
    }

    /** Runs the step, and writes the columns of the first lane into a point. */
    public void runInto(Lanes lanes, double[] guesses, double[] point) {
        run(lanes, guesses, code.everything);
        for (int value = code.shape.stateCount(); value < code.values.length; value++) {
            point[columnOf(value)] = read(code.everything, code.values[value], lanes)[0];
        }
    }

    private void run(Lanes lanes, double[] guesses, Tape tape) {
        int count = lanes.count;
        Arrays.fill(lanes.violation, 0, count, 0);
        if (code.implicit.length > 0) {
            solve(lanes, guesses);
        }
        tape.run(lanes.registers, scalars, count);
        for (int i = 0; i < code.outputs.length; i++) {
            System.arraycopy(read(tape, code.outputs[i], lanes), 0, lanes.output(i), 0, count);
        }
        System.arraycopy(read(tape, code.cost, lanes), 0, lanes.cost, 0, count);
        for (int i = 0; i < code.checked.length; i++) {
            int bounds = code.checkBounds[i];
            addExcess(lanes.violation, read(tape, code.checked[i], lanes), data[bounds], data[bounds + 1], count);
        }
        for (int i = 0; i < conditionCount(); i++) {
            double[] values = read(tape, code.checked[code.conditions.get(i)], lanes);
            double wanted = data[code.checkBounds[code.conditions.get(i)]];
            double[] missed = lanes.output(code.outputs.length + i);
            for (int lane = 0; lane < count; lane++) {
                missed[lane] = values[lane] - wanted;
            }
        }
    }

    private double[] read(Tape tape, int node, Lanes lanes) {
        return tape.read(node, lanes.registers, scalars, lanes.count);
    }

    private static void addExcess(double[] violation, double[] values, double lower, double upper, int count) {
        for (int i = 0; i < count; i++) {
            double value = values[i];
            if (!(value >= lower && value <= upper)) {
                double excess = value < lower ? lower - value : value - upper;
                violation[i] += excess < Tolerances.FEASIBILITY / 10 ? 0 : excess;
            }
        }
    }

    private void solve(Lanes lanes, double[] guesses) {
        int count = lanes.count;
        int first = code.inputCount() - code.implicit.length;
        for (int i = 0; i < code.implicit.length; i++) {
            int seed = code.shape.unknown(code.implicit[i]).seed();
            if (seed >= 0) {
                System.arraycopy(lanes.input(seed), 0, lanes.input(first + i), 0, count);
            } else {
                Arrays.fill(lanes.input(first + i), 0, count, guesses[columnOf(code.implicit[i])]);
            }
        }
        double[] moved = lanes.cost;
        boolean moving = true;
        for (int iteration = 0; moving && iteration < MOST_ITERATIONS; iteration++) {
            code.newton.run(lanes.registers, scalars, count);
            Arrays.fill(moved, 0, count, 0);
            for (int i = 0; i < code.implicit.length; i++) {
                correct(lanes.input(first + i), read(code.newton, code.corrections[i], lanes), moved, count);
            }
            moving = false;
            for (int lane = 0; lane < count; lane++) {
                moving |= moved[lane] > CONVERGED;
            }
        }
        for (int lane = 0; lane < count; lane++) {
            lanes.violation[lane] = moved[lane] <= CONVERGED ? 0 : Double.NaN;
        }
    }

    private static void correct(double[] values, double[] corrections, double[] moved, int count) {
        for (int i = 0; i < count; i++) {
            double correction = corrections[i];
            values[i] -= correction;
            moved[i] += Math.abs(correction);
        }
    }
}
