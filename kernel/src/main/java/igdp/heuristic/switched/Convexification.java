package igdp.heuristic.switched;

import igdp.analysis.Alternatives;
import igdp.analysis.Index;
import igdp.chain.Stages;
import igdp.normalform.Gdp;
import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Template;
import igdp.program.Term;
import igdp.program.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Outer convexification (Sager, Bock and Diehl, 2012). Where each disjunct has an equation for one column, as for a
 * derivative, their mean under the relaxed logicals holds: {@code x' = sum of w[i] * f[i](x)}. Unlike the hull it has one
 * state for all modes, so quick switching can follow any of its trajectories. It is not convex, and proves nothing.
 */
final class Convexification {
    final Program program;

    private final Gdp gdp;
    private final Program model;
    private final Index rowsByGuard;
    private final Map<Integer, List<Alternatives>> nested = new HashMap<>();
    private final BitSet mixed = new BitSet();
    private final RowsBuilder rows = new RowsBuilder();
    private final Map<Template, Template> weighted = new HashMap<>();
    private final Template product = new Template(Template.Slot.variable(0).times(Template.Slot.variable(1)), 2);
    private final List<Share> shares = new ArrayList<>();

    /** A row of the model as part of one here: times a factor, and the relaxed value of a guard. */
    private record Share(int into, int row, double factor, int guard) {}

    Convexification(Gdp gdp, Stages stages) {
        this.gdp = gdp;
        model = gdp.tightened();
        rowsByGuard = Index.rowsByGuard(model);
        List<Alternatives> all = gdp.exclusiveAlternatives();
        for (Alternatives one : all) {
            if (one.isNested()) {
                nested.computeIfAbsent(-one.withOutside()[one.size()], any -> new ArrayList<>())
                        .add(one);
            }
        }
        for (Alternatives one : all) {
            if (!one.isNested()) {
                mixEquations(one, stages);
                mixBounds(one);
            }
        }
        for (int row = 0; row < model.rows.count(); row++) {
            if (Guard.isForced(model.rows.guard[row], model.lower, model.upper) && !mixed.get(row)) {
                if (!isMinimumTime(row, stages)) {
                    add(row, 1);
                    rows.endRow(model.rows.lower[row], model.rows.upper[row], Guard.NONE);
                }
            } else if (!mixed.get(row) && gdp.bounds().isPossible(model.rows.guard[row])) {
                loosen(row);
            }
        }
        program = model.withRows(rows.build()).relaxed();
    }

    /** Such rows of logic are long and many, and fractions meet them with ease. The rounding sees to them. */
    private boolean isMinimumTime(int row, Stages stages) {
        return model.isLogic(row)
                && Arrays.stream(model.rows.columnsOf(row))
                        .anyMatch(column -> !stages.isFinite(column) && stages.ofColumn(column) < stages.ofRow(row) - 1)
                && !gdp.transcription().familyOf(row).domain().isFinite();
    }

    private IntStream rowsBelow(Alternatives disjunction) {
        return IntStream.range(0, disjunction.size())
                .map(disjunction::member)
                .flatMap(guard -> IntStream.concat(
                        Arrays.stream(rowsByGuard.get(Index.key(guard))),
                        nested.getOrDefault(guard, List.of()).stream().flatMapToInt(this::rowsBelow)));
    }

    private boolean isOpenEquation(int row) {
        return model.rows.lower[row] == model.rows.upper[row] && !mixed.get(row);
    }

    private void mixEquations(Alternatives disjunction, Stages stages) {
        Map<Integer, Integer> uses = new TreeMap<>();
        rowsBelow(disjunction)
                .filter(this::isOpenEquation)
                .flatMap(row -> Arrays.stream(model.rows.columnsOf(row)))
                .filter(column -> !model.integer[column])
                .forEach(column -> uses.merge(column, 1, Integer::sum));
        // What an equation defines is in no other, and most likely has no bounds of its own.
        List<Integer> columns = uses.keySet().stream()
                .sorted(Comparator.<Integer>comparingInt(uses::get)
                        .thenComparing(column -> Double.isFinite(gdp.program().lower[column]))
                        .thenComparingInt(column -> -stages.ofColumn(column)))
                .toList();
        for (boolean linear : new boolean[] {true, false}) {
            for (int column : columns) {
                Ints group = new Ints();
                if (covers(disjunction, column, linear, group)) {
                    mix(group.toArray(), row -> linear ? 1 / coefficient(row, column) : 1);
                }
            }
        }
    }

    /** Whether, whichever disjunct holds, an equation has a column, linearly or only in terms. Adds those to a group. */
    private boolean covers(Alternatives disjunction, int column, boolean linear, Ints group) {
        int before = group.size();
        for (int member = 0; member < disjunction.size(); member++) {
            int guard = disjunction.member(member);
            int own = Arrays.stream(rowsByGuard.get(Index.key(guard)))
                    .filter(row -> isOpenEquation(row)
                            && linear == (coefficient(row, column) != 0)
                            && Arrays.stream(model.rows.columnsOf(row)).anyMatch(used -> used == column))
                    .findFirst()
                    .orElse(-1);
            if (own >= 0) {
                group.add(own);
            } else if (gdp.bounds().isPossible(guard)
                    && nested.getOrDefault(guard, List.of()).stream()
                            .noneMatch(inner -> covers(inner, column, linear, group))) {
                group.truncate(before);
                return false;
            }
        }
        return true;
    }

    private double coefficient(int row, int column) {
        return IntStream.range(model.rows.start[row], model.rows.start[row + 1])
                .filter(entry -> model.rows.column[entry] == column)
                .mapToDouble(entry -> model.rows.coefficient[entry])
                .sum();
    }

    /** The guards add up to 1. So what the first row has linearly stands as it is, and each guard weighs only the difference. */
    private void mix(int[] group, IntToDoubleFunction factors) {
        if (group.length == 0) {
            return;
        }
        Rows given = model.rows;
        double first = factors.applyAsDouble(group[0]);
        double constant = 0;
        rows.addLinear(given, group[0], first);
        for (int row : group) {
            double factor = factors.applyAsDouble(row);
            int guard = given.guard[row];
            mixed.set(row);
            shares.add(new Share(rows.count(), row, factor, guard));
            for (int column : IntStream.concat(
                            Arrays.stream(given.columnsOf(group[0])), Arrays.stream(given.columnsOf(row)))
                    .distinct()
                    .toArray()) {
                double difference = factor * coefficient(row, column) - first * coefficient(group[0], column);
                if (Math.abs(difference) > Tolerances.TINY) {
                    rows.add(column, guard > 0 ? 0 : difference);
                    rows.add(new Term(
                            product,
                            Math.signum(guard) * difference,
                            new int[] {column, Guard.column(guard)},
                            new double[0]));
                }
            }
            for (int term = given.termStart[row]; term < given.termStart[row + 1]; term++) {
                addWeighted(given.terms[term], factor, guard);
            }
            constant += addWeighted(-factor * given.upper[row], guard);
        }
        rows.endRow(-constant, -constant, Guard.NONE);
    }

    private void addWeighted(Term term, double factor, int guard) {
        int count = term.columns.length;
        Template template = weighted.computeIfAbsent(
                term.template, own -> new Template(own.function().times(Template.Slot.variable(count)), count + 1));
        int[] columns = Arrays.copyOf(term.columns, count + 1);
        columns[count] = Guard.column(guard);
        rows.add(new Term(template, Math.signum(guard) * factor * term.scale, columns, term.data));
        rows.add(new Term(term.template, guard > 0 ? 0 : factor * term.scale, term.columns, term.data));
    }

    /** Adds a number times a guard's value, and gives the constant that is part of that. */
    private double addWeighted(double number, int guard) {
        rows.add(Guard.column(guard), Math.signum(guard) * number);
        return guard > 0 ? 0 : number;
    }

    /** A column that some disjunct confines lies within the mean of its bounds, as a control does that is off in one mode. */
    private void mixBounds(Alternatives disjunction) {
        int[] confined = rowsBelow(disjunction)
                .filter(row -> !mixed.get(row) && model.rows.columnsOf(row).length == 1)
                .map(row -> model.rows.columnsOf(row)[0])
                .distinct()
                .toArray();
        for (int column : confined) {
            for (int sign : new int[] {1, -1}) {
                double[] ends = IntStream.range(0, disjunction.size())
                        .mapToDouble(member -> gdp.bounds()
                                .of(column, disjunction.member(member))
                                .times(sign)
                                .upper())
                        .toArray();
                if (Arrays.stream(ends).allMatch(Double::isFinite)
                        && Arrays.stream(ends).distinct().count() > 1) {
                    double constant = 0;
                    for (int member = 0; member < ends.length; member++) {
                        constant += addWeighted(-ends[member], disjunction.member(member));
                    }
                    rows.add(column, sign).endRow(Double.NEGATIVE_INFINITY, -constant, Guard.NONE);
                }
            }
        }
    }

    /** Any other row of a disjunct is relaxed by an M, or left out if it has none. */
    private void loosen(int row) {
        int guard = model.rows.guard[row];
        for (int sign : Double.isFinite(model.rows.lower[row]) ? new int[] {1, -1} : new int[] {1}) {
            double most = gdp.supremum(row, sign, -guard);
            if (most < Tolerances.FARTHEST && !gdp.isImplied(row, sign, Guard.NONE)) {
                add(row, sign);
                double constant = addWeighted(-Math.max(0, most), -guard);
                rows.endRow(Double.NEGATIVE_INFINITY, sign * model.rows.upper[row] - constant, Guard.NONE);
            }
        }
    }

    private void add(int row, double factor) {
        shares.add(new Share(rows.count(), row, factor, Guard.NONE));
        rows.add(model.rows, row, factor);
    }

    /** The multipliers of the model's rows, from those of this program's at a point. */
    double[] multipliersOf(double[] point, double[] own) {
        double[] multipliers = new double[model.rows.count()];
        for (Share share : shares) {
            multipliers[share.row] += own[share.into] * share.factor * Guard.share(share.guard, point);
        }
        return multipliers;
    }
}
