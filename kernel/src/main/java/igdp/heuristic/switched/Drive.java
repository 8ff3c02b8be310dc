package igdp.heuristic.switched;

import igdp.chain.Chain;
import igdp.chain.Lanes;
import igdp.chain.Mode;
import igdp.chain.Move;
import igdp.chain.StageStep;
import igdp.program.Program;
import igdp.transcription.Layout;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** A stage's step, with a wish for each of its controls. */
final class Drive implements Action {
    final StageStep step;
    private final int firstControl;
    private final double[] wishes;
    private final double[] guesses;

    /** The step of a mode, with its controls as they are at a point. */
    Drive(Chain chain, Mode mode, double[] point) {
        step = chain.step(mode);
        firstControl = chain.statesAfter(mode.stage - 1);
        guesses = point;
        wishes = new double[step.controlCount()];
        Arrays.setAll(
                wishes,
                control -> step.isSlack(control) ? step.slackWish(control) : point[step.controlColumn(control)]);
    }

    private Drive(Drive other) {
        step = other.step;
        firstControl = other.firstControl;
        guesses = other.guesses;
        wishes = other.wishes.clone();
    }

    /** The controls that are no slacks, grouped by their variables. */
    List<List<Integer>> controls(Layout layout) {
        return List.copyOf(Arrays.stream(step.freeControls())
                .boxed()
                .collect(Collectors.groupingBy(
                        control -> layout.variableOf(step.controlColumn(control)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    }

    /** The same with some controls moved by a share of their ranges, as far as their bounds allow. */
    Drive moved(List<Integer> controls, double share, Program program) {
        Drive moved = new Drive(this);
        for (int control : controls) {
            int column = step.controlColumn(control);
            double range = program.upper[column] - program.lower[column];
            double wish =
                    wishes[control] + share * (Double.isFinite(range) ? range : 2 * (1 + Math.abs(wishes[control])));
            moved.wishes[control] = Math.max(program.lower[column], Math.min(program.upper[column], wish));
        }
        return moved;
    }

    @Override
    public void prepare(Lanes lanes) {
        step.prepare(lanes);
        for (int control = 0; control < wishes.length; control++) {
            Arrays.fill(lanes.input(firstControl + control), 0, lanes.count, wishes[control]);
        }
    }

    @Override
    public void run(Lanes lanes) {
        step.run(lanes, guesses);
    }

    @Override
    public int work() {
        return step.work();
    }

    /** The point of the whole program that a path gives. */
    static double[] pointOf(Chain chain, List<Move> moves, List<Drive> drives) {
        double[] point = chain.program.lower.clone();
        Lanes lanes = new Lanes();
        lanes.count = 1;
        for (int stage = 0; stage < chain.length(); stage++) {
            Drive drive = drives.get(stage);
            drive.prepare(lanes);
            for (int state = 0; state < drive.firstControl; state++) {
                lanes.input(state)[0] = lanes.output(state)[0];
            }
            drive.step.runInto(lanes, drive.guesses, point);
            moves.get(stage).writeTo(point);
        }
        return point;
    }
}
