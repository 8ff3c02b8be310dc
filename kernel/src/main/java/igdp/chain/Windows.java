package igdp.chain;

import igdp.Halt;
import igdp.analysis.Alternatives;
import igdp.analysis.Index;
import igdp.analysis.Shaving;
import igdp.expression.Interval;
import igdp.normalform.Gdp;
import igdp.normalform.States;
import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Cuts windows from a program along its stages. */
public final class Windows {
    private final Program program;
    private final Stages stages;
    private final Map<Integer, List<Alternatives>> disjunctions;
    private final Index rowsByColumn;
    private final Index termsByColumn;
    private final double[] costs;

    /** The columns of the variables that only add up the objective, as a lap time does. */
    private final BitSet tallies = new BitSet();

    public Windows(Gdp gdp, Stages stages) {
        program = gdp.tightened();
        this.stages = stages;
        costs = program.costs();
        disjunctions = gdp.exclusiveAlternatives().stream()
                .collect(Collectors.groupingBy(one -> stages.latest(
                        Arrays.stream(one.withOutside()).map(Guard::column).toArray())));
        rowsByColumn = byColumn(program.rows.count(), row -> Stages.withGuard(program.rows, row));
        termsByColumn = byColumn(program.objective.terms.length, term -> program.objective.terms[term].columns);
        for (Shaving.State state : States.of(gdp)) {
            int end = state.first() + state.count();
            if (costs[end - 1] != 0
                    && IntStream.range(state.first() + 1, end - 1).allMatch(this::isOnlyHandedOn)) {
                tallies.set(state.first(), end);
            }
        }
    }

    /** Whether a column is in nothing but the linear equations of its own variable's steps. */
    private boolean isOnlyHandedOn(int column) {
        return costs[column] == 0
                && termsByColumn.get(column).length == 0
                && Arrays.stream(rowsByColumn.get(column))
                        .allMatch(row -> program.rows.isLinear(row)
                                && program.rows.lower[row] == program.rows.upper[row]
                                && Arrays.stream(program.rows.columnsOf(row))
                                        .anyMatch(other -> Math.abs(other - column) == 1));
    }

    private Index byColumn(int count, IntFunction<int[]> columnsOf) {
        Ints keys = new Ints();
        Ints filed = new Ints();
        for (int i = 0; i < count; i++) {
            Halt.check(i);
            for (int column : columnsOf.apply(i)) {
                keys.add(column);
                filed.add(i);
            }
        }
        return new Index(program.columnCount(), keys, filed);
    }

    private List<Alternatives> disjunctionsOf(int first, int end) {
        return IntStream.range(first, end)
                .boxed()
                .flatMap(stage -> disjunctions.getOrDefault(stage, List.of()).stream())
                .toList();
    }

    /** The stages from {@code first} up to {@code end}, with all other columns and the finite ones held at a solution. Only a state that adds up the objective stays free after them.
     */
    public Window held(int first, int end, double[] solution) {
        IntPredicate isFree = column -> !stages.isFinite(column)
                && stages.ofColumn(column) >= first
                && (stages.ofColumn(column) < end || tallies.get(column));
        int[] free = IntStream.concat(
                        IntStream.range(first, end).flatMap(stage -> Arrays.stream(stages.columns(stage))),
                        tallies.stream())
                .filter(isFree)
                .distinct()
                .toArray();
        Window.Builder window = new Window.Builder(program);
        Arrays.stream(free).forEach(column -> window.objective.add(window.local(column), costs[column]));
        touching(free, termsByColumn)
                .forEach(term -> window.objective.add(window.local(program.objective.terms[term], 1)));
        Rows rows = program.rows;
        for (int row : touching(free, rowsByColumn).toArray()) {
            int guard = rows.guard[row];
            if (guard != Guard.NONE && !isFree.test(Guard.column(guard)) && Guard.share(guard, solution) < 0.5) {
                continue;
            }
            double constant = 0;
            for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
                if (isFree.test(rows.column[entry])) {
                    window.rows.add(window.local(rows.column[entry]), rows.coefficient[entry]);
                } else {
                    constant += rows.coefficient[entry] * solution[rows.column[entry]];
                }
            }
            for (int term = rows.termStart[row]; term < rows.termStart[row + 1]; term++) {
                if (Arrays.stream(rows.terms[term].columns).anyMatch(isFree)) {
                    window.rows.add(window.local(rows.terms[term], 1));
                } else {
                    constant += rows.terms[term].value(solution);
                }
            }
            window.endAs(row, constant);
        }
        return window.build(
                disjunctionsOf(first, end),
                column -> isFree.test(column) ? range(column) : Interval.point(solution[column]));
    }

    private static IntStream touching(int[] columns, Index byColumn) {
        return Arrays.stream(columns)
                .flatMap(column -> Arrays.stream(byColumn.get(column)))
                .sorted()
                .distinct();
    }

    private Interval range(int column) {
        return new Interval(program.lower[column], program.upper[column]);
    }
}
