package igdp.bound;

import igdp.Pace;
import igdp.analysis.Bounds;
import igdp.analysis.Propagation;
import igdp.chain.Chain;
import igdp.normalform.Gdp;
import igdp.normalform.States;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Tolerances;
import igdp.proof.DualBound;
import igdp.proof.Scaling;
import igdp.search.Context;
import igdp.search.Exchange;
import igdp.search.Findings;
import igdp.search.Kelley;
import igdp.search.Problem;
import igdp.search.Proofs;
import igdp.search.Request;
import igdp.search.Step;
import igdp.search.Thresholds;
import igdp.solver.LinearSession;
import igdp.solver.Outcome;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts each state down to where the linear relaxation can still beat the best solution by the gap. Narrower states make
 * the relaxation tighter, which narrows them further, until nothing is left that beats it. Each end of each range is one
 * linear program, certified from its duals.
 */
public final class RangeReduction implements Step {
    /** A round that leaves more of the ranges than this has stalled. The aim is then lowered halfway to the bound. */
    private static final double STALLED = 0.93;

    private static final int MOST_STALLS = 2;

    /** An end that some relaxed point has come this near, as a share of the range, cannot move enough to be worth a solve. */
    private static final double REACHED = 0.05;

    /** The nominal seconds of a linear program that starts from the last one's basis, for each of its entries. */
    private static final double WORK_PER_ENTRY = 5e-7;

    public RangeReduction() {}

    @Override
    public String name() {
        return "narrowing the states";
    }

    @Override
    public Aim aim() {
        return Aim.BOUNDS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        int count = curvedStates(problem.gdp).length;
        return count == 0 || count > Thresholds.MOST_STATES_TO_NARROW || problem.isConvex()
                ? Fit.NONE
                : problem.fitForChain(request, chain -> chain.freedom == Chain.Freedom.THROUGHOUT);
    }

    /** The columns of states that stand in a nonlinear term of a row. */
    private static int[] curvedStates(Gdp gdp) {
        BitSet curved = new BitSet();
        Arrays.stream(gdp.program().rows.terms)
                .forEach(term -> Arrays.stream(term.columns).forEach(curved::set));
        return States.of(gdp).stream()
                .flatMapToInt(state -> IntStream.range(state.first(), state.first() + state.count()))
                .filter(curved::get)
                .toArray();
    }

    /** It needs a solution to beat, and follows the best one by itself. */
    @Override
    public @Nullable Object input(Findings findings, Exchange exchange) {
        return findings.best() == null ? null : this;
    }

    @Override
    public void run(Context context) {
        context.budget.begin("narrowing the states");
        Proofs.Source source = Proofs.Source.exact("the narrowed states");
        int[] states = curvedStates(context.gdp);
        Program box = context.gdp.tightened();
        double aim = Double.POSITIVE_INFINITY;
        try (LinearSession session = LinearSession.forManyObjectives(context.budget.effort(1)::isExhausted)) {
            for (int stalls = 0; stalls <= MOST_STALLS && context.isOpen(); ) {
                aim = Math.min(aim, context.findings.sufficientBound());
                Bounds bounds = Propagation.of(box.withCutoff(aim), context.gdp.alternatives());
                if (bounds.conflict() != null) {
                    context.findings.proveBound(source, aim);
                    return;
                }
                box = box.withBounds(bounds.lower, bounds.upper);
                RelaxedHull relaxed = new RelaxedHull(
                        context, box, bounds, linear -> Kelley.solveLinear(linear, context.budget.effort(1)));
                context.findings.proveBound(source, Math.min(aim, relaxed.bound));
                if (relaxed.bound >= aim || relaxed.point == null) {
                    return;
                }
                double left = narrow(
                        context,
                        new Scaling(relaxed.program.withCutoff(aim)).program(),
                        states,
                        box,
                        relaxed.point,
                        session);
                if (left > STALLED) {
                    aim = (aim + relaxed.bound) / 2;
                    stalls++;
                }
            }
        }
    }

    /** Moves the bounds of some columns of a box to their least and most in a relaxation, and gives the mean share left. */
    private static double narrow(
            Context context, Program relaxed, int[] columns, Program box, double[] first, LinearSession session) {
        double[] widths = Arrays.stream(columns)
                .mapToDouble(column -> box.upper[column] - box.lower[column])
                .toArray();
        for (int sign : new int[] {1, -1}) {
            double[] ends = sign > 0 ? box.lower : box.upper;
            BitSet reached = new BitSet();
            double[] point = first;
            for (int i = 0; i < columns.length && context.isOpen(); i++) {
                for (int later = i; point != null && later < columns.length; later++) {
                    reached.set(
                            later,
                            reached.get(later)
                                    || sign * (point[columns[later]] - ends[columns[later]])
                                            <= REACHED * widths[later]);
                }
                if (!reached.get(i)) {
                    Rows objective = new RowsBuilder()
                            .add(columns[i], sign)
                            .endRow(0, 0, Guard.NONE)
                            .build();
                    Program toEnd = relaxed.withObjective(objective, 0);
                    Pace.current().point(WORK_PER_ENTRY * toEnd.rows.column.length);
                    Outcome outcome = session.solve(toEnd);
                    point = outcome.point;
                    double proven = point == null || outcome.multipliers == null
                            ? Double.NEGATIVE_INFINITY
                            : DualBound.of(toEnd, toEnd.snapped(point), outcome.multipliers);
                    double other = sign * (sign > 0 ? box.upper : box.lower)[columns[i]];
                    ends[columns[i]] =
                            sign * Math.max(sign * ends[columns[i]], Math.min(other, proven - Tolerances.FEASIBILITY));
                }
            }
        }
        return IntStream.range(0, columns.length)
                .filter(i -> widths[i] > Tolerances.FEASIBILITY && Double.isFinite(widths[i]))
                .mapToDouble(i -> (box.upper[columns[i]] - box.lower[columns[i]]) / widths[i])
                .average()
                .orElse(1);
    }
}
