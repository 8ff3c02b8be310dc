package igdp.heuristic.switched;

import igdp.Pace;
import igdp.chain.Automaton;
import igdp.chain.Lanes;
import igdp.chain.Mode;
import igdp.chain.Move;
import igdp.program.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes labels through one stage by every move and action. Those with one action are run together, on all cores. */
final class Expansion<A extends Action> {
    /** The nominal seconds of one operation in a lane, and of all else that a label needs. */
    private static final double OPERATION = 5e-10;

    private static final double LABEL = 5e-8;

    /** Less work than this, in nominal seconds, is not worth waking another thread for. */
    private static final double LEAST_SHARED = 1e-3;

    /** For each mode of the last stage, by its number, its actions; null if no label took it. */
    List<@Nullable List<A>> actions = new ArrayList<>();

    private final Automaton automaton;
    private final Motion<A> motion;
    private final Lanes[] lanes;
    private final List<Move @Nullable []> movesByState = new ArrayList<>();

    /** For each mode, where its actions begin among the groups of labels; and where each group begins. */
    private final Ints firstGroup = new Ints();

    private final Ints places = new Ints();
    private final List<A> groups = new ArrayList<>();

    Expansion(Automaton automaton, Motion<A> motion, int cores) {
        this.automaton = automaton;
        this.motion = motion;
        lanes = Stream.generate(Lanes::new).limit(cores).toArray(Lanes[]::new);
    }

    /** Fills {@code after} from {@code before}. If {@code holding}, a label keeps its choice and action where it can. */
    void run(int stage, Labels before, Labels after, boolean holding) {
        actions = new ArrayList<>();
        movesByState.clear();
        firstGroup.truncate(0);
        places.truncate(0);
        groups.clear();
        branch(stage, before, null, holding);
        Ints chunks = new Ints();
        double work = 0;
        int count = 0;
        for (int group = 0; group < groups.size(); group++) {
            int size = places.get(group);
            places.set(group, count);
            for (int first = 0; first < size; first += Lanes.MOST) {
                chunks.add(group).add(count + first).add(Math.min(Lanes.MOST, size - first));
            }
            count += size;
            work += size * LABEL
                    + (size + Lanes.MOST / 8.0) * OPERATION * groups.get(group).work();
        }
        after.reset(count, motion.statesAfter(stage));
        branch(stage, before, after, holding);
        AtomicInteger next = new AtomicInteger();
        IntConsumer worker = own -> {
            for (int chunk = next.getAndAdd(3); chunk < chunks.size(); chunk = next.getAndAdd(3)) {
                lanes[own].count = chunks.get(chunk + 2);
                advance(groups.get(chunks.get(chunk)), lanes[own], chunks.get(chunk + 1), before, after);
            }
        };
        if (work < LEAST_SHARED || lanes.length == 1) {
            worker.accept(0);
        } else {
            IntStream.range(0, lanes.length).parallel().forEach(worker);
        }
        Pace.current().point(work);
    }

    /** Counts each group's labels, or once there is room for them, writes where each comes from. */
    private void branch(int stage, Labels before, @Nullable Labels after, boolean holding) {
        for (int label = 0; label < before.count; label++) {
            Move[] moves = moves(stage, stage == 0 ? 0 : before.move[label].next);
            boolean holds = false;
            for (int i = 0; holding && i < moves.length; i++) {
                holds |= moves[i].mode.choice == before.move[label].mode.choice;
            }
            for (Move move : moves) {
                if (holds && move.mode.choice != before.move[label].mode.choice) {
                    continue;
                }
                int count = actionCount(move.mode);
                boolean single = holds && before.action[label] < count;
                for (int action = single ? before.action[label] : 0, end = single ? action + 1 : count;
                        action < end;
                        action++) {
                    int group = firstGroup.get(move.mode.number) + action;
                    int place = places.get(group);
                    places.set(group, place + 1);
                    if (after != null) {
                        after.parent[place] = label;
                        after.move[place] = move;
                        after.action[place] = action;
                    }
                }
            }
        }
    }

    private Move[] moves(int stage, int state) {
        while (movesByState.size() <= state) {
            movesByState.add(null);
        }
        Move[] moves = movesByState.get(state);
        if (moves == null) {
            moves = automaton.moves(stage, state);
            movesByState.set(state, moves);
        }
        return moves;
    }

    private int actionCount(Mode mode) {
        while (actions.size() <= mode.number) {
            actions.add(null);
            firstGroup.add(0);
        }
        List<A> own = actions.get(mode.number);
        if (own == null) {
            own = motion.actions(mode);
            actions.set(mode.number, own);
            firstGroup.set(mode.number, groups.size());
            groups.addAll(own);
            own.forEach(action -> places.add(0));
        }
        return own.size();
    }

    private void advance(Action action, Lanes own, int first, Labels before, Labels after) {
        action.prepare(own);
        for (int state = 0; state < before.dimension; state++) {
            Labels.gather(before.states[state], after.parent, first, own.count, own.input(state));
        }
        action.run(own);
        for (int state = 0; state < after.dimension; state++) {
            System.arraycopy(own.output(state), 0, after.states[state], first, own.count);
        }
        for (int lane = 0; lane < own.count; lane++) {
            int label = first + lane;
            after.cost[label] = before.cost[after.parent[label]] + motion.costOf(after.move[label]) + own.cost[lane];
            after.missed[label] = before.missed[after.parent[label]] + own.violation[lane];
        }
    }
}
