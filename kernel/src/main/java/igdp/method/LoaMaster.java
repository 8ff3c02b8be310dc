package igdp.method;

import igdp.analysis.Convexity;
import igdp.analysis.Epigraph;
import igdp.analysis.Gating;
import igdp.analysis.Perspective;
import igdp.analysis.Tangent;
import igdp.expression.Curvature;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Tolerances;
import igdp.proof.Prover;
import igdp.search.Context;
import igdp.search.FixedModes;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The augmented-penalty master of outer approximation: the model's linear rows under big-M, tangents to its objective
 * and other rows, each gated by its disjunct's binary, and a no-good cut for each assignment already tried. A tangent
 * that may be invalid takes a penalised slack; in a plain run every tangent to a constraint does.
 */
final class LoaMaster {
    /** How far an unbounded column may go when the master is unbounded and only a proposal is wanted of it. */
    private static final double REACH = 1e6;

    /** A multiplier below this says nothing about which side of an equality binds. */
    private static final double BINDING = 1e-8;

    private static final int HEURISTIC_NODES = 200;

    /** Tangents this many intervals apart miss a square by at most 1/64 of the square of its range. */
    private static final int FIRST_INTERVALS = 4;

    private final Context context;
    private final Program source;
    private final Curvature[] curvatures;
    private final Perspective perspective;
    private final double penalty;
    private final double maxSlack;
    private final RowsBuilder rows = new RowsBuilder();
    private final Set<Integer> uncovered = new LinkedHashSet<>();
    private final int[] integers;
    private final boolean onlyBinaries;
    private int slacks;

    /** Starts from the rows of {@code bigM} that are linear. */
    LoaMaster(Context context, Program bigM, double penalty, double maxSlack) {
        this.context = context;
        // A slack of 1 is about 1/64 of a row, and costs the penalty times as large a share of the objective.
        this.penalty = penalty * Math.max(1, context.gdp.objectiveSize() / 64);
        this.maxSlack = maxSlack;
        source = Epigraph.of(context.gdp.tightened());
        rows.addAll(bigM.rows.select(bigM.rows::isLinear));
        // A plain run keeps to the published method.
        perspective = new Perspective(
                source,
                context.gdp.bounds()::of,
                context.request.plain() ? List.of() : context.gdp.exclusiveAlternatives());
        perspective.spread(FIRST_INTERVALS).forEach(tangent -> Gating.add(tangent, Guard.NONE, source, rows, -1));
        Convexity convexity = new Convexity(source);
        curvatures = new Curvature[source.rows.count()];
        for (int row = 0; row < curvatures.length; row++) {
            curvatures[row] = convexity.curvature(source.rows, row);
            int guard = source.rows.guard[row];
            if (guard != Guard.NONE
                    && !source.rows.isLinear(row)
                    && context.gdp.bounds().isPossible(guard)) {
                uncovered.add(guard);
            }
        }
        integers = IntStream.range(0, source.columnCount())
                .filter(column -> source.integer[column] && source.lower[column] < source.upper[column])
                .toArray();
        onlyBinaries = IntStream.of(integers).allMatch(column -> source.upper[column] - source.lower[column] == 1);
    }

    /** Looks for an assignment in which many disjuncts are true whose nonlinear rows have no tangent yet. */
    Outcome cover() {
        RowsBuilder count = new RowsBuilder();
        uncovered.forEach(guard -> count.add(Guard.column(guard), guard > 0 ? -1 : 1));
        double complements = uncovered.stream().filter(guard -> guard < 0).count();
        return solve(
                program(count.endRow(0, 0, Guard.NONE).build(), -complements),
                context.budget.settings().withGap(0.3));
    }

    /** Strikes out the disjuncts that are true in a point, and says whether there were any. */
    boolean markCovered(double[] point) {
        return uncovered.removeIf(guard -> Guard.isForced(guard, point, point));
    }

    boolean isCovered() {
        return uncovered.isEmpty();
    }

    /** The best assignment that the master knows; unless a bound is wanted of it, only a good one. */
    Outcome propose(boolean toProof) {
        RowsBuilder objective = new RowsBuilder().add(source.objective, 0, 1);
        IntStream.range(0, slacks).forEach(slack -> objective.add(source.columnCount() + slack, penalty));
        Program program = program(objective.endRow(0, 0, Guard.NONE).build(), source.offset);
        Settings settings = context.budget
                .settings()
                .withGap(context.request.gap() / 4)
                .withWorkLimit(toProof ? 0 : HEURISTIC_NODES)
                .withOptions(context.optionsFor(Solvers.highs()));
        Outcome outcome = solve(program, settings);
        if (outcome.ending != Outcome.Ending.UNBOUNDED && outcome.ending != Outcome.Ending.UNBOUNDED_OR_INFEASIBLE) {
            return outcome;
        }
        Program boxed = program.withBounds(
                Arrays.stream(program.lower)
                        .map(b -> Double.isFinite(b) ? b : -REACH)
                        .toArray(),
                Arrays.stream(program.upper)
                        .map(b -> Double.isFinite(b) ? b : REACH)
                        .toArray());
        return new Outcome(Outcome.Ending.STOPPED, solve(boxed, settings).point, Double.NEGATIVE_INFINITY, null, "");
    }

    private Program program(Rows objective, double offset) {
        int first = source.columnCount();
        double[] upper = Arrays.copyOf(source.upper, first + slacks);
        Arrays.fill(upper, first, upper.length, maxSlack);
        return new Program(
                Arrays.copyOf(source.lower, upper.length),
                upper,
                Arrays.copyOf(source.integer, upper.length),
                rows.build(),
                objective,
                offset);
    }

    private Outcome solve(Program program, Settings settings) {
        return new Prover(program)
                .solve(Solvers.highs(), settings, context.budget.monitor())
                .outcome();
    }

    /** Linearises at a subproblem's point; and where tangents are valid anyway, also at the master's own. */
    void addTangents(FixedModes.Solved solved, double[] proposal) {
        double[] point = source.snapped(Arrays.copyOf(solved.point, source.columnCount()));
        double[] proposed = source.snapped(Arrays.copyOf(proposal, source.columnCount()));
        Rows all = source.rows;
        for (int row = 0; row < all.count(); row++) {
            int guard = all.guard[row];
            if (all.isLinear(row)
                    || (guard != Guard.NONE && !context.gdp.bounds().isPossible(guard))) {
                continue;
            }
            boolean objective = row >= solved.multipliers.length;
            // An equality is relaxed to the side that its multiplier shows to bind.
            int side = objective || Double.isInfinite(all.lower[row])
                    ? 1
                    : Math.abs(solved.multipliers[row]) > BINDING ? (int) Math.signum(solved.multipliers[row]) : 0;
            if (curvatures[row] == Curvature.AFFINE && Double.isFinite(all.lower[row])) {
                addTangent(row, -1, point, false);
                side = 1;
            }
            boolean valid = curvatures[row].times(side).isConvex();
            if (side != 0 && Guard.isForced(guard, point, point)) {
                addTangent(row, side, point, !objective && (!valid || context.request.plain()));
            }
            // Without a no-good cut, as with general integers, only such a tangent keeps the master from repeating.
            if (side != 0 && valid && !(all.violation(row, proposed) <= Tolerances.FEASIBILITY)) {
                if (Guard.isForced(guard, proposed, proposed) && (!context.request.plain() || !onlyBinaries)) {
                    addTangent(row, side, proposed, false);
                }
            }
        }
    }

    private void addTangent(int row, int side, double[] point, boolean withSlack) {
        Tangent tangent = Tangent.of(source.rows, row, side, point, source);
        tangent = tangent != null && side > 0 ? perspective.raise(tangent, row, point) : tangent;
        int slack = withSlack ? source.columnCount() + slacks : -1;
        if (tangent != null && Gating.add(tangent, source.rows.guard[row], source, rows, slack) && withSlack) {
            slacks++;
        }
    }

    /** Adds the no-good cut for a point's assignment. There is none if an integer can take more than two values. */
    boolean exclude(double[] point) {
        if (!onlyBinaries) {
            return false;
        }
        double least = 1;
        for (int column : integers) {
            boolean high = Math.rint(point[column]) >= source.upper[column];
            rows.add(column, high ? -1 : 1);
            least += high ? -source.upper[column] : source.lower[column];
        }
        rows.endRow(least, Double.POSITIVE_INFINITY, Guard.NONE);
        return true;
    }
}
