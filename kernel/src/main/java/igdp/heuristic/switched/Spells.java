package igdp.heuristic.switched;

import igdp.chain.Chain;
import igdp.chain.Move;
import igdp.program.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A schedule as spells of each logical, and random changes to those that keep within the logic. */
final class Spells {
    /** What following an edit is worth, beside keeping a decision that it did not touch. */
    private static final double EDITED = 16;

    final Move[] moves;

    private final Chain chain;
    private final SplittableRandom random;

    /** For each stage, the columns of its decisions: first those that vary along the interval. */
    private final int[][] columns;

    private final int count;

    /** For each switch, the stage after it and the decision that changes. */
    private final Ints switches = new Ints();

    /** The values that some decisions should take instead, each under {@code stage * count + decision}. */
    record Edit(Map<Integer, Double> wanted) {
        Edit and(Edit other) {
            Map<Integer, Double> both = new HashMap<>(wanted);
            both.putAll(other.wanted);
            return new Edit(both);
        }
    }

    Spells(Chain chain, Move[] moves, SplittableRandom random) {
        this.chain = chain;
        this.moves = moves;
        this.random = random;
        columns = new int[moves.length][];
        Arrays.setAll(columns, chain.automaton::decisionsOf);
        count = Arrays.stream(columns).mapToInt(own -> own.length).min().orElse(0);
        for (int stage = 1; stage < moves.length; stage++) {
            for (int decision = 0; decision < count; decision++) {
                if (value(stage, decision) != value(stage - 1, decision)) {
                    switches.add(stage).add(decision);
                }
            }
        }
    }

    private double value(int stage, int decision) {
        int within = Math.max(0, Math.min(moves.length - 1, stage));
        return moves[within].mode.valueOf(columns[within][decision]);
    }

    /** A number from 1 up, of any order of magnitude to a sixteenth of the stages, and more often small. */
    private int length() {
        return (int) Math.pow(Math.max(4, moves.length / 16.0), random.nextDouble() * random.nextDouble(0.5, 1.2));
    }

    /** One change, or two near each other, of which the second can undo what the first does to the states. */
    Edit edit() {
        int place = random.nextInt(Math.max(1, switches.size() / 2));
        Edit edit = single(place);
        return random.nextBoolean() ? edit : edit.and(single(place + (random.nextBoolean() ? length() : -length())));
    }

    private Edit single(int place) {
        Map<Integer, Double> wanted = new HashMap<>();
        if (switches.size() == 0 || random.nextInt(4) == 0) {
            insert(wanted);
        } else {
            int at = 2 * Math.floorMod(place, switches.size() / 2);
            slide(switches.get(at), switches.get(at + 1), wanted);
        }
        return new Edit(wanted);
    }

    private void insert(Map<Integer, Double> wanted) {
        int decision = random.nextInt(count);
        int first = random.nextInt(moves.length);
        double now = value(first, decision);
        int column = columns[first][decision];
        boolean up = now <= chain.program.lower[column] || (now < chain.program.upper[column] && random.nextBoolean());
        for (int stage = first, end = Math.min(moves.length, first + length()); stage < end; stage++) {
            wanted.put(stage * count + decision, now + (up ? 1 : -1));
        }
    }

    /** Moves a switch, which may drop a spell; or moves it with some of those after it. */
    private void slide(int first, int decision, Map<Integer, Double> wanted) {
        int shift = random.nextBoolean() ? length() : -length();
        int last = first;
        for (int more = length() - 1, stage = first + 1; more > 0 && stage < moves.length; stage++) {
            if (value(stage, decision) != value(stage - 1, decision)) {
                last = stage;
                more--;
            }
        }
        boolean all = random.nextBoolean();
        for (int stage = Math.max(0, first + Math.min(0, shift));
                stage < Math.min(moves.length, last + Math.max(0, shift));
                stage++) {
            int source = Math.max(first - 1, Math.min(last, stage - shift));
            for (int other = 0; other < count; other++) {
                if ((all || other == decision) && value(source, other) != value(stage, other)) {
                    wanted.put(stage * count + other, value(source, other));
                }
            }
        }
    }

    /** The moves that follow an edit as far as the logic lets them; null if they come to a dead end or change nothing. */
    Move @Nullable [] following(Edit edit) {
        BitSet edited = new BitSet();
        edit.wanted.keySet().forEach(key -> edited.set(key / count));
        Move[] changed = moves.clone();
        for (int stage = edited.nextSetBit(0); stage >= 0 && stage < moves.length; ) {
            Move[] possible = chain.automaton.moves(stage, stage == 0 ? 0 : changed[stage - 1].next);
            double least = Double.POSITIVE_INFINITY;
            for (Move move : possible) {
                double distance = distance(move, edited.get(stage) ? edit.wanted : Map.of()) + random.nextDouble() / 2;
                changed[stage] = distance < least ? move : changed[stage];
                least = Math.min(least, distance);
            }
            if (possible.length == 0) {
                return null;
            }
            stage = changed[stage].next == moves[stage].next ? edited.nextSetBit(stage + 1) : stage + 1;
        }
        return IntStream.range(0, moves.length).allMatch(stage -> changed[stage].mode.equals(moves[stage].mode))
                ? null
                : changed;
    }

    private double distance(Move move, Map<Integer, Double> wanted) {
        int stage = move.mode.stage;
        double distance = 0;
        for (int decision = 0; decision < columns[stage].length; decision++) {
            Double asked = decision < count && !wanted.isEmpty() ? wanted.get(stage * count + decision) : null;
            double value = move.mode.valueOf(columns[stage][decision]);
            distance += asked == null ? Math.abs(value - value(stage, decision)) : EDITED * Math.abs(value - asked);
        }
        return distance;
    }
}
