package igdp.heuristic;

import igdp.program.Program;
import igdp.program.Rows;
import igdp.search.Context;
import igdp.search.Thresholds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The small changes that can be made to an assignment. Binaries of which exactly one is true form a choice, ordered as
 * they were declared, as the trays of a column are. An integer is such a choice too, and any other binary is a choice
 * of two.
 */
final class Moves {
    private final Program program;

    /** Each choice's columns: those of its members, or one integer. The longest come first. */
    private final List<int[]> choices = new ArrayList<>();

    /** A change of one choice by some places. */
    record Move(int choice, int places) {}

    Moves(Context context, Rows logic) {
        program = context.gdp.tightened();
        BitSet left = context.gdp.columns().ofDecisions();
        IntStream.range(0, program.columnCount())
                .filter(c -> !program.integer[c] || program.lower[c] == program.upper[c])
                .forEach(left::clear);
        BitSet free = (BitSet) left.clone();
        for (int row = 0; row < logic.count(); row++) {
            if (isExactlyOne(logic, row)) {
                int[] members = IntStream.of(logic.columnsOf(row))
                        .filter(free::get)
                        .sorted()
                        .toArray();
                if (members.length > 1) {
                    choices.add(members);
                    IntStream.of(members).forEach(left::clear);
                }
            }
        }
        left.stream().forEach(column -> choices.add(new int[] {column}));
        choices.sort(Comparator.comparingDouble(columns -> -Math.min(3, size(columns))));
    }

    private boolean isExactlyOne(Rows logic, int row) {
        double side = logic.upper[row];
        return logic.lower[row] == side
                && IntStream.range(logic.start[row], logic.start[row + 1])
                        .allMatch(entry -> logic.coefficient[entry] == side && program.lower[logic.column[entry]] >= 0);
    }

    private double size(int[] columns) {
        return columns.length > 1 ? columns.length : program.upper[columns[0]] - program.lower[columns[0]] + 1;
    }

    /** One place up and one down, for each choice. */
    List<Move> steps() {
        return IntStream.range(0, choices.size())
                .boxed()
                .flatMap(choice -> Stream.of(new Move(choice, 1), new Move(choice, -1)))
                .toList();
    }

    /** The longer moves: by 2, 3, 4, 6, 9 places and so on. */
    List<Move> jumps() {
        List<Move> jumps = new ArrayList<>();
        for (int choice = 0; choice < choices.size(); choice++) {
            for (int places = 2; places < Math.min(size(choices.get(choice)), Short.MAX_VALUE); places += places / 2) {
                jumps.add(new Move(choice, places));
                jumps.add(new Move(choice, -places));
            }
        }
        return jumps;
    }

    /** The same step in each of some neighbouring choices, such as a spell of time. Short runs are drawn most often. */
    List<Move> run(Random random) {
        int length = (int) Math.min(choices.size(), 1 + Math.pow(choices.size(), random.nextDouble()));
        int first = random.nextInt(choices.size() - length + 1);
        int places = random.nextBoolean() ? 1 : -1;
        return IntStream.range(first, first + length)
                .mapToObj(choice -> new Move(choice, places))
                .toList();
    }

    /** Pairs of steps that can be made from a point. Where there are too many, those that lie close together are kept. */
    List<List<Move>> pairs(double[] point) {
        List<Move> steps = steps().stream()
                .filter(move -> !values(point, List.of(move)).isEmpty())
                .toList();
        List<List<Move>> pairs = new ArrayList<>();
        for (int apart = 1; apart < steps.size(); apart++) {
            for (int i = 0; i + apart < steps.size() && pairs.size() < Thresholds.MOST_PAIRS_OF_MOVES; i++) {
                if (steps.get(i).choice != steps.get(i + apart).choice) {
                    pairs.add(List.of(steps.get(i), steps.get(i + apart)));
                }
            }
        }
        return pairs;
    }

    /** A few steps drawn by lot. */
    List<Move> drawn(double[] point, int count, Random random) {
        List<Move> steps = new ArrayList<>(steps());
        steps.removeIf(move -> values(point, List.of(move)).isEmpty());
        Collections.shuffle(steps, random);
        Set<Integer> seen = new HashSet<>();
        return steps.stream().filter(move -> seen.add(move.choice)).limit(count).toList();
    }

    /** The values that moves give to some columns of a point. One that leads beyond an end is left out. */
    Map<Integer, Double> values(double[] point, List<Move> moves) {
        Map<Integer, Double> values = new LinkedHashMap<>();
        for (Move move : moves) {
            int[] columns = choices.get(move.choice);
            if (columns.length == 1) {
                double value = point[columns[0]] + move.places;
                if (value < program.lower[columns[0]] || value > program.upper[columns[0]]) {
                    continue;
                }
                values.put(columns[0], value);
            } else {
                int now = IntStream.range(0, columns.length)
                        .filter(m -> point[columns[m]] > 0.5)
                        .findFirst()
                        .orElse(-1);
                int next = now + move.places;
                if (now < 0 || next < 0 || next >= columns.length) {
                    continue;
                }
                values.put(columns[now], 0.0);
                values.put(columns[next], 1.0);
            }
        }
        return values;
    }
}
