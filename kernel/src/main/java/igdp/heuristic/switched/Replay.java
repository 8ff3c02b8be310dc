package igdp.heuristic.switched;

import igdp.Pace;
import igdp.chain.Chain;
import igdp.chain.Lanes;
import igdp.chain.Mode;
import igdp.chain.Move;
import igdp.chain.StageStep;
import igdp.program.Tolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Simulates many whole schedules side by side. Each has its own <em>design</em>: values for what is free at the first
 * stage, such as a final time or the start of a periodic orbit. Later controls are as they are at a given point.
 */
final class Replay {
    /** The nominal seconds of one operation in a lane. */
    private static final double OPERATION = 5e-10;

    /** The columns of a design. */
    final int[] designed;

    /** For each lane: its design, its cost, what it misses of bounds and rows, and of each end condition. */
    final double[][] designs;

    final double[] costs = new double[Lanes.MOST];
    final double[] missed = new double[Lanes.MOST];
    final double[][] unmet;

    private final Chain chain;
    private final double[] point;
    private final Map<Mode, Drive> drives = new HashMap<>();
    private final Lanes lanes = new Lanes();
    private final int[] chosen = new int[Lanes.MOST];
    private double[][] states;
    private double[][] next;

    /** For schedules like this one. */
    Replay(Chain chain, Move[] schedule, double[] point) {
        this.chain = chain;
        this.point = point;
        StageStep first = chain.step(schedule[0].mode);
        designed = Arrays.stream(first.freeControls()).map(first::controlColumn).toArray();
        designs = new double[Lanes.MOST][designed.length];
        unmet = new double[Lanes.MOST]
                [chain.step(schedule[schedule.length - 1].mode).conditionCount()];
        int most = chain.mostStates();
        states = new double[most][Lanes.MOST];
        next = new double[most][Lanes.MOST];
    }

    /** Simulates schedules, each in the lane of its place. */
    void run(List<Move[]> schedules) {
        Arrays.fill(costs, chain.program.offset);
        Arrays.fill(missed, 0);
        BitSet waiting = new BitSet();
        Mode[] modes = new Mode[schedules.size()];
        for (int stage = 0; stage < chain.length(); stage++) {
            for (int lane = 0; lane < modes.length; lane++) {
                modes[lane] = schedules.get(lane)[stage].mode;
                costs[lane] += schedules.get(lane)[stage].cost;
            }
            waiting.set(0, modes.length);
            while (!waiting.isEmpty()) {
                Mode mode = modes[waiting.nextSetBit(0)];
                lanes.count = 0;
                for (int lane = waiting.nextSetBit(0); lane >= 0; lane = waiting.nextSetBit(lane + 1)) {
                    if (modes[lane].number == mode.number) {
                        chosen[lanes.count++] = lane;
                        waiting.clear(lane);
                    }
                }
                advance(mode);
            }
            double[][] spare = states;
            states = next;
            next = spare;
        }
    }

    private void advance(Mode mode) {
        Drive drive = drives.computeIfAbsent(mode, own -> new Drive(chain, own, point));
        drive.prepare(lanes);
        for (int state = 0; state < chain.statesAfter(mode.stage - 1); state++) {
            Labels.gather(states[state], chosen, 0, lanes.count, lanes.input(state));
        }
        for (int control = 0; mode.stage == 0 && control < drive.step.controlCount(); control++) {
            int place = Arrays.binarySearch(designed, drive.step.controlColumn(control));
            for (int i = 0; place >= 0 && i < lanes.count; i++) {
                lanes.input(control)[i] = designs[chosen[i]][place];
            }
        }
        drive.run(lanes);
        for (int state = 0; state < chain.statesAfter(mode.stage); state++) {
            for (int i = 0; i < lanes.count; i++) {
                next[state][chosen[i]] = lanes.output(state)[i];
            }
        }
        int conditions = mode.stage == chain.length() - 1 ? Math.min(unmet[0].length, drive.step.conditionCount()) : 0;
        for (int i = 0; i < lanes.count; i++) {
            double violation = lanes.violation[i];
            for (int condition = 0; condition < conditions; condition++) {
                unmet[chosen[i]][condition] = lanes.output(condition)[i];
                violation -= Math.abs(lanes.output(condition)[i]);
            }
            costs[chosen[i]] += lanes.cost[i];
            missed[chosen[i]] += violation < Tolerances.FEASIBILITY ? 0 : violation;
        }
        Pace.current().point((lanes.count + Lanes.MOST / 8.0) * OPERATION * drive.work());
    }

    /** The point of the whole program for a schedule and a design. */
    double[] pointOf(Move[] schedule, double[] design) {
        double[] wished = point.clone();
        IntStream.range(0, designed.length).forEach(place -> wished[designed[place]] = design[place]);
        return Drive.pointOf(
                chain,
                List.of(schedule),
                Arrays.stream(schedule)
                        .map(move -> new Drive(chain, move.mode, wished))
                        .toList());
    }
}
