package igdp.method;

import igdp.analysis.Alternatives;
import igdp.analysis.Clusters;
import igdp.analysis.LinearHull;
import igdp.analysis.LinearRelaxation;
import igdp.analysis.Piece;
import igdp.normalform.Gdp;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Template;
import igdp.program.Term;
import igdp.proof.Scaling;
import igdp.reformulation.Effort;
import igdp.search.Kelley;
import igdp.search.Polish;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a point off from the hull of a model's linear relaxation, which holds every solution whether the model is convex
 * or not. The quadrature-weighted projection of the point only gives each cut its direction; a linear program over the
 * hull gives its position, so it is valid however inexact the projection. Parts of the model that share no variable,
 * such as uncoupled supports, get a cut each.
 */
final class Separation {
    private static final int MOST_REFINEMENTS = 8;

    /**
     * A cut is moved back by this share of its terms. That is well clear of the solvers' tolerances, since two cuts
     * that leave a slab about as thin as those lead HiGHS astray.
     */
    private static final double MARGIN = 1e-5;

    /** Slopes are rounded to this many parts of a cut's largest; finer differences are noise from the projection. */
    private static final double GRAIN = 4096;

    private static final Template SQUARED_DISTANCE =
            new Template(Template.Slot.variable(0).minus(Template.Slot.data(0)).power(2), 1);

    private final Effort effort;
    private final LinearRelaxation relaxation;
    private final List<Alternatives> disjunctions;
    private final double[] weights;

    /** The columns that disjunctions use, in groups that nothing couples. */
    private final List<int[]> groups;

    private final int[] columns;

    Separation(Gdp gdp, Effort effort, boolean aggregated) {
        this.effort = effort;
        disjunctions = gdp.exclusiveAlternatives();
        Program whole = gdp.tightened().withoutObjective();
        Program program = effort.plain() ? whole : whole.withRows(disjunctionsAlone(whole.rows, disjunctions));
        relaxation = new LinearRelaxation(program, gdp.bounds()::of);
        weights = gdp.columns().quadratureWeights();
        BitSet used = new BitSet();
        for (int row = 0; row < program.rows.count(); row++) {
            if (program.rows.guard[row] != Guard.NONE) {
                used.set(Guard.column(program.rows.guard[row]));
                IntStream.of(program.rows.columnsOf(row)).forEach(used::set);
            }
        }
        columns = used.stream().filter(c -> program.lower[c] < program.upper[c]).toArray();
        Clusters coupling = Piece.coupling(hull().program());
        Map<Integer, List<Integer>> byPart = new LinkedHashMap<>();
        for (int column : columns) {
            byPart.computeIfAbsent(aggregated ? 0 : coupling.leader(column), any -> new ArrayList<>())
                    .add(column);
        }
        groups = byPart.values().stream()
                .map(group -> group.stream().mapToInt(c -> c).toArray())
                .toList();
    }

    /**
     * The rows of the disjuncts, and that one of each disjunction is true. The master holds the other rows anyway, and
     * without them dynamics and measures no longer couple the supports.
     */
    private static Rows disjunctionsAlone(Rows rows, List<Alternatives> disjunctions) {
        RowsBuilder builder = new RowsBuilder();
        IntStream.range(0, rows.count())
                .filter(row -> rows.guard[row] != Guard.NONE)
                .forEach(row -> builder.add(rows, row, 1).endRow(rows.lower[row], rows.upper[row], rows.guard[row]));
        for (Alternatives disjunction : disjunctions) {
            int total = 1;
            for (int member : disjunction.withOutside()) {
                builder.add(Guard.column(member), Integer.signum(member));
                total -= 1 - Guard.value(member);
            }
            builder.endRow(total, total, Guard.NONE);
        }
        return builder.build();
    }

    boolean isPointwise() {
        return groups.size() > 1;
    }

    private LinearHull hull() {
        return new LinearHull(relaxation.program(), relaxation.boxes(), disjunctions);
    }

    /** Adds cuts that a point violates. False if it is within the tolerance of the hull, or no cut is found. */
    boolean addCuts(double[] point, double tolerance, RowsBuilder cuts) {
        LinearHull hull = hull();
        double[] direction = new double[point.length];
        double[] nearest = project(hull.program(), point, direction);
        for (int round = 0; nearest != null && round < MOST_REFINEMENTS && !effort.isExhausted(); round++) {
            // Tangents need only be exact enough beside the distance that is left.
            double enough = Math.max(1e-7, 0.02 * Math.sqrt(distance(nearest, point)));
            if (relaxation.refine(hull.within(nearest), enough) == 0) {
                break;
            }
            hull = hull();
            nearest = project(hull.program(), point, direction);
        }
        if (nearest == null || distance(nearest, point) <= tolerance) {
            return false;
        }
        RowsBuilder objective = new RowsBuilder();
        for (int[] group : groups) {
            double largest = IntStream.of(group)
                    .mapToDouble(c -> Math.abs(direction[c]))
                    .max()
                    .orElseThrow();
            for (int column : group) {
                direction[column] = largest > 0 ? Math.rint(direction[column] / largest * GRAIN) / GRAIN : 0;
                objective.add(column, direction[column]);
            }
        }
        Outcome lowest = Kelley.solveLinear(
                hull.program().withObjective(objective.endRow(0, 0, Guard.NONE).build(), 0), effort);
        double[] touch = lowest.ending == Outcome.Ending.OPTIMAL ? lowest.point : null;
        int before = cuts.count();
        if (touch != null) {
            double unproven = IntStream.of(columns)
                            .mapToDouble(c -> direction[c] * touch[c])
                            .sum()
                    - lowest.bound;
            groups.forEach(group -> addCut(group, direction, touch, Math.max(0, unproven), point, cuts));
        }
        return cuts.count() > before;
    }

    private static void addCut(
            int[] group, double[] direction, double[] touch, double unproven, double[] point, RowsBuilder cuts) {
        double limit = -unproven
                + IntStream.of(group)
                        .mapToDouble(c ->
                                direction[c] * touch[c] - MARGIN * Math.abs(direction[c]) * (1 + Math.abs(touch[c])))
                        .sum();
        if (IntStream.of(group).mapToDouble(c -> direction[c] * point[c]).sum() < limit - 1e-6) {
            IntStream.of(group).forEach(column -> cuts.add(column, direction[column]));
            cuts.endRow(limit, Double.POSITIVE_INFINITY, Guard.NONE);
        }
    }

    private double distance(double[] first, double[] second) {
        return IntStream.of(columns)
                .mapToDouble(c -> weights[c] * (first[c] - second[c]) * (first[c] - second[c]))
                .sum();
    }

    /** The nearest point of the hull, or null; and in {@code direction}, the normal of a plane that separates them. */
    private double @Nullable [] project(Program hull, double[] point, double[] direction) {
        if (!Solvers.ipopt().availability().available()) {
            return projectLinearly(hull, point, direction);
        }
        double typical =
                IntStream.of(columns).mapToDouble(c -> weights[c]).average().orElse(1);
        RowsBuilder objective = new RowsBuilder();
        for (int c : columns) {
            objective.add(new Term(SQUARED_DISTANCE, weights[c] / typical, new int[] {c}, new double[] {point[c]}));
        }
        Program projection =
                hull.withObjective(objective.endRow(0, 0, Guard.NONE).build(), 0);
        double[] nearest = Supervisor.solve(
                        Solvers.ipopt(),
                        new Scaling(projection).program(),
                        Polish.brief(Settings.exact(), projection),
                        effort.monitor())
                .point;
        if (nearest != null) {
            IntStream.of(columns).forEach(c -> direction[c] = weights[c] * (nearest[c] - point[c]));
        }
        return nearest;
    }

    /** Without Ipopt the distance is the weighted sum of absolute differences, and its duals give the normal. */
    private double @Nullable [] projectLinearly(Program hull, double[] point, double[] direction) {
        int first = hull.columnCount();
        double[] lower = Arrays.copyOf(hull.lower, first + 2 * columns.length);
        double[] upper = Arrays.copyOf(hull.upper, lower.length);
        Arrays.fill(upper, first, upper.length, Double.POSITIVE_INFINITY);
        RowsBuilder rows = new RowsBuilder();
        RowsBuilder objective = new RowsBuilder();
        for (int i = 0; i < columns.length; i++) {
            int c = columns[i];
            rows.add(c, 1).add(first + 2 * i, -1).add(first + 2 * i + 1, 1).endRow(point[c], point[c], Guard.NONE);
            objective.add(first + 2 * i, weights[c]).add(first + 2 * i + 1, weights[c]);
        }
        Program projection = new Program(
                lower,
                upper,
                new boolean[lower.length],
                rows.addAll(hull.rows).build(),
                objective.endRow(0, 0, Guard.NONE).build(),
                0);
        Outcome outcome = Supervisor.solve(
                Solvers.highs(), new Scaling(projection).program(), Settings.exact(), effort.monitor());
        double[] multipliers = outcome.multipliers;
        if (multipliers == null) {
            return null;
        }
        IntStream.range(0, columns.length).forEach(i -> direction[columns[i]] = multipliers[i]);
        return outcome.point;
    }
}
