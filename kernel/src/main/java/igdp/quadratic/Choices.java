package igdp.quadratic;

import igdp.analysis.Alternatives;
import igdp.analysis.Clusters;
import igdp.analysis.Index;
import igdp.chain.Stages;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that a search has to decide, in the order of time: each disjunction as a whole, and each other integer column. */
final class Choices {
    /** A point fits an option that it misses by no more than this. */
    static final double FITS = 1e-5;

    /** A column within a range. */
    record Option(int column, double lower, double upper) {
        static Option of(int guard) {
            return new Option(Guard.column(guard), Guard.value(guard), Guard.value(guard));
        }
    }

    /** One of a choice's options, followed by those that rule out the earlier ones, and by how much a point misses it. */
    record Branch(List<Option> options, double misfit) {}

    /** The guards of a disjunction, or none and an integer column. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Choice(int column, int[] members) {}

    /**
     * Whether the earliest choice is to be made first. So it is unless the disjuncts are mere regions, such as the sides of
     * an obstacle. A relaxation then lacks no dynamics, and the choice that it misses most decides those around it.
     */
    final boolean inTimeOrder;

    private final Program program;
    private final List<Choice> choices;
    /** How many choices come before those that are seldom left once these are made. */
    private final int leading;

    private final Index rowsByGuard;
    /** The columns whose relaxed values mean something, since rows tie them to the cost or to the disjuncts' columns. */
    private final BitSet tied;

    Choices(Program program, List<Alternatives> disjunctions, @Nullable Stages stages) {
        this.program = program;
        rowsByGuard = Index.rowsByGuard(program);
        tied = tiedColumns(program);
        BitSet members = new BitSet();
        List<Choice> all = new ArrayList<>();
        for (Alternatives disjunction : disjunctions) {
            int[] guards = disjunction.withOutside();
            IntStream.range(0, disjunction.size()).forEach(place -> members.set(Guard.column(guards[place])));
            all.add(new Choice(Guard.column(guards[0]), guards));
        }
        List<Choice> columns = IntStream.range(0, program.columnCount())
                .filter(column -> program.integer[column] && program.lower[column] < program.upper[column])
                .mapToObj(column -> new Choice(column, new int[0]))
                .toList();
        columns.stream().filter(choice -> !members.get(choice.column)).forEach(all::add);
        all.sort(Comparator.comparingInt(choice -> stages == null ? 0 : stages.ofColumn(choice.column)));
        leading = all.size();
        // A member of an inclusive disjunction is still free when another has been chosen.
        columns.stream().filter(choice -> members.get(choice.column)).forEach(all::add);
        choices = all;
        Rows rows = program.rows;
        inTimeOrder = columns.stream().anyMatch(choice -> tied.get(choice.column))
                || IntStream.range(0, rows.count())
                        .anyMatch(row -> rows.guard[row] != Guard.NONE && rows.lower[row] == rows.upper[row]);
    }

    private static BitSet tiedColumns(Program program) {
        int anchor = program.columnCount();
        Clusters clusters = new Clusters(anchor + 1);
        IntStream.of(program.objective.columnsOf(0)).forEach(column -> clusters.join(anchor, column));
        for (int row = 0; row < program.rows.count(); row++) {
            int[] columns = program.rows.columnsOf(row);
            boolean logic = program.isLogic(row);
            for (int column : columns) {
                clusters.join(logic ? columns[0] : anchor, column);
            }
        }
        BitSet tied = new BitSet();
        IntStream.range(0, anchor)
                .forEach(column -> tied.set(column, clusters.leader(column) == clusters.leader(anchor)));
        return tied;
    }

    /** Whether a row is logic that has no bearing on a relaxation. */
    boolean isLoose(int row) {
        return program.isLogic(row) && IntStream.of(program.rows.columnsOf(row)).noneMatch(tied::get);
    }

    boolean isTied(int column) {
        return tied.get(column);
    }

    int count() {
        return choices.size();
    }

    /** The first choice that is open, or -1. */
    int firstOpen(Program node) {
        return IntStream.range(0, count())
                .filter(choice -> isOpen(choice, node))
                .findFirst()
                .orElse(-1);
    }

    /** Of the open choices that have no option for a point, the one to make next; or -1. */
    int missed(Program node, double[] point) {
        int found = -1;
        double most = FITS;
        for (int choice = 0; choice < leading && (found < 0 || !inTimeOrder); choice++) {
            double misfit = isOpen(choice, node) ? misfit(choice, node, point) : 0;
            if (misfit > most) {
                found = choice;
                most = misfit;
            }
        }
        return found;
    }

    boolean isOpen(int number, Program node) {
        Choice choice = choices.get(number);
        for (int member : choice.members) {
            if (Guard.isForced(member, node.lower, node.upper)) {
                return false;
            }
        }
        return choice.members.length > 0 || node.lower[choice.column] < node.upper[choice.column];
    }

    /** By how much a point misses the nearest option of an open choice. */
    private double misfit(int number, Program node, double[] point) {
        double least = Double.POSITIVE_INFINITY;
        for (Option option : options(choices.get(number), node, point)) {
            least = isPossible(option, node) ? Math.min(least, misfit(option, point)) : least;
        }
        return least;
    }

    /** Branches among which every solution within a node lies. Those nearest to a point come first. */
    List<Branch> branches(int number, Program node, double[] point) {
        Choice choice = choices.get(number);
        List<Option> options = options(choice, node, point);
        List<Branch> branches = new ArrayList<>();
        for (int place = 0; place < options.size(); place++) {
            Option option = options.get(place);
            if (isPossible(option, node)) {
                List<Option> all = new ArrayList<>(List.of(option));
                for (int before = 0; before < place && choice.members.length > 0; before++) {
                    all.add(Option.of(-choice.members[before]));
                }
                branches.add(new Branch(all, misfit(option, point)));
            }
        }
        branches.sort(Comparator.comparingDouble(Branch::misfit));
        return branches;
    }

    private static List<Option> options(Choice choice, Program node, double[] point) {
        List<Option> options = new ArrayList<>();
        for (int member : choice.members) {
            options.add(Option.of(member));
        }
        if (options.isEmpty()) {
            int column = choice.column;
            double nearest = Math.max(node.lower[column], Math.min(node.upper[column], Math.rint(point[column])));
            options.add(new Option(column, nearest, nearest));
            options.add(new Option(column, node.lower[column], nearest - 1));
            options.add(new Option(column, nearest + 1, node.upper[column]));
        }
        return options;
    }

    private static boolean isPossible(Option option, Program node) {
        return Math.max(option.lower, node.lower[option.column]) <= Math.min(option.upper, node.upper[option.column]);
    }

    private double misfit(Option option, double[] point) {
        int column = option.column;
        double misfit = tied.get(column)
                ? Math.max(0, Math.max(option.lower - point[column], point[column] - option.upper))
                : 0;
        if (option.lower == option.upper) {
            for (int row : rowsByGuard.get(Index.key(Guard.of(column, option.lower > 0)))) {
                misfit = Math.max(misfit, program.rows.violation(row, point));
            }
        }
        return misfit;
    }
}
