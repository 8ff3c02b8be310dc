package igdp.search;

import igdp.analysis.Piece;
import igdp.analysis.Propagation;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Tolerances;
import igdp.proof.Prover;
import igdp.proof.Scaling;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solver;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The continuous problem that is left when logicals and integers are fixed, with only the chosen disjuncts' rows. It is
 * solved piece by piece where nothing couples its supports. A piece without a solution is restored: the largest
 * violation of its nonlinear rows is minimised instead, which still gives a point to linearise at.
 */
public final class FixedModes {
    /** Each call of Ipopt has a fixed cost, so more pieces than this are solved in groups. */
    private static final int MOST_PIECES = 16;

    private static final int SMALL_PIECE = 12;

    private final Context context;
    private final boolean convex;
    private final boolean restores;
    private final boolean patient;

    /** What became of one assignment. */
    public static final class Solved {
        public final double[] point;

        /** For each row of the model's program; zero for one that does not apply. */
        public final double[] multipliers;

        public boolean feasible = true;

        /** A proven bound on the objective under this assignment: infinite if it has no solution. */
        public double bound;

        private Solved(double[] point, int rowCount) {
            this.point = point;
            multipliers = new double[rowCount];
        }
    }

    /** A solver's answer for one piece, with a bound only where one is proven. */
    private static final class Answer {
        double @Nullable [] point;
        double @Nullable [] multipliers;
        double bound = Double.NEGATIVE_INFINITY;
    }

    private FixedModes(Context context, boolean convex, boolean restores, boolean patient) {
        this.patient = patient;
        this.context = context;
        this.convex = convex;
        this.restores = restores;
    }

    /** Subproblems that always give a point to linearise at, and a bound if the model is convex. */
    public static FixedModes forTangents(Context context, boolean convex) {
        return new FixedModes(context, convex, true, true);
    }

    /** Subproblems of which only a solution is wanted. Unless {@code patient}, each is given up at the first sign of none. */
    public static FixedModes forPoints(Context context, boolean patient) {
        return new FixedModes(context, false, false, patient);
    }

    /** The starts for a master's proposal: the proposal itself, and then, until there is a solution, the user's values. */
    public static List<double[]> startsFor(Context context, double[] proposal) {
        double[] given = context.findings.best() == null && !context.request.plain()
                ? context.gdp.columns().start(proposal.length)
                : null;
        return given == null ? List.of(proposal) : List.of(proposal, given);
    }

    /**
     * Solves with a point's integers fixed.
     *
     * @param starts where the local solver begins, each tried if those before it fail. The point fills in for NaN.
     */
    public Solved solve(double[] proposal, List<double[]> starts) {
        Program whole = context.gdp.program();
        Program tight = context.gdp.tightened();
        Program fixed = tight.withIntegersFixed(proposal);
        int[] rows = IntStream.range(0, whole.rows.count())
                .filter(row -> Guard.isForced(whole.rows.guard[row], fixed.lower, fixed.upper))
                .toArray();
        Solved solved = new Solved(fixed.snapped(proposal), whole.rows.count());
        // Ipopt is slow to give up on a problem that has no solution, and propagation often sees that at once.
        if (!restores && Propagation.of(fixed, List.of()).conflict() != null) {
            solved.feasible = false;
            return solved;
        }
        boolean infeasible = false;
        for (Piece piece : Piece.split(fixed, MOST_PIECES)) {
            double[] start = piece.own(solved.point);
            Answer answer = new Answer();
            for (int i = 0; i < starts.size() && answer.point == null && answer.bound < Double.POSITIVE_INFINITY; i++) {
                double[] given = piece.own(starts.get(i));
                double[] proposed = piece.own(solved.point);
                Arrays.setAll(given, column -> Double.isNaN(given[column]) ? proposed[column] : given[column]);
                start = i == 0 ? piece.program.snapped(given) : start;
                answer = solve(piece.program, piece.program.snapped(given));
            }
            if (answer.point == null) {
                solved.feasible = false;
                if (!restores) {
                    break;
                }
                Answer restored = solve(restoration(piece.program), Arrays.copyOf(start, start.length + 1));
                infeasible |= answer.bound == Double.POSITIVE_INFINITY || restored.bound > Tolerances.FEASIBILITY / 10;
                answer.point = restored.point;
                answer.multipliers =
                        restored.multipliers == null ? null : netMultipliers(piece.program, restored.multipliers);
            }
            solved.bound += answer.bound;
            for (int column = 0; answer.point != null && column < piece.columns.length; column++) {
                solved.point[piece.columns[column]] = answer.point[column];
            }
            for (int row = 0; answer.multipliers != null && row < piece.rows.length; row++) {
                solved.multipliers[rows[piece.rows[row]]] = answer.multipliers[row];
            }
        }
        solved.bound = infeasible ? Double.POSITIVE_INFINITY : solved.bound + fixed.offset;
        return solved;
    }

    private Answer solve(Program piece, double[] start) {
        Answer answer = new Answer();
        Scaling scaling = new Scaling(piece);
        Program program = scaling.program();
        Prover prover = convex ? new Prover(piece) : null;
        boolean local = !program.isLinear();
        if (local) {
            Settings from = context.budget.settings().withStart(start);
            Settings settings = Polish.brief(patient ? from : from.impatient(), program);
            Outcome outcome = restores
                    ? solve(Solvers.local(), program, settings)
                    : context.exchange.localSolves.solve(program, settings, context.budget.monitor());
            answer.point = outcome.point != null && holds(program.rows, outcome.point) ? outcome.point : null;
            answer.multipliers = outcome.multipliers;
            if (prover != null && answer.point != null) {
                answer.bound = prover.certified(outcome);
            }
        }
        double slack = answer.point == null ? 0 : piece.objectiveValue(answer.point) - answer.bound;
        boolean loose = answer.point != null
                && slack
                        > Math.max(
                                        Tolerances.ABSOLUTE_GAP,
                                        context.request.gap() * Math.abs(piece.objectiveValue(answer.point)))
                                / 4;
        // Ipopt can stall where a gradient vanishes, and a small piece is quickly searched globally instead.
        boolean stalled = restores && !convex && answer.point == null && piece.columnCount() <= SMALL_PIECE;
        if (!local || stalled || (convex && loose)) {
            Settings settings = context.budget
                    .settings()
                    .withGap(context.request.gap() / 10)
                    .withStart(answer.point);
            Solver solver = program.isLinear() ? Solvers.highs() : Solvers.scip();
            if (!program.isLinear()) {
                settings = settings.withTimeLimit(Math.min(Thresholds.MOST_SECONDS_TO_MEND, settings.timeLimit));
            }
            Prover.Answer proven = prover == null ? null : prover.solve(solver, settings, context.budget.monitor());
            Outcome outcome = proven == null ? solve(solver, program, settings) : proven.outcome();
            answer.point = answer.point == null ? outcome.point : answer.point;
            answer.multipliers = local && !stalled ? answer.multipliers : outcome.multipliers;
            answer.bound = proven == null ? answer.bound : Math.max(answer.bound, proven.bound());
        }
        answer.multipliers = scaling.unscaled(answer.multipliers);
        return answer;
    }

    private Outcome solve(Solver solver, Program program, Settings settings) {
        return Supervisor.solve(solver, program, settings, context.budget.monitor());
    }

    private static boolean holds(Rows rows, double[] point) {
        return IntStream.range(0, rows.count())
                .allMatch(
                        row -> rows.violation(row, point) <= Tolerances.allowedViolation(rows.largestTerm(row, point)));
    }

    /** Minimises a new last column by which each nonlinear row may be violated. Each row becomes two, a side each. */
    private static Program restoration(Program piece) {
        int excess = piece.columnCount();
        Rows rows = piece.rows;
        RowsBuilder relaxed = new RowsBuilder();
        for (int row = 0; row < rows.count(); row++) {
            boolean linear = rows.isLinear(row);
            relaxed.add(rows, row, 1).add(excess, linear ? 0 : -1);
            relaxed.endRow(linear ? rows.lower[row] : Double.NEGATIVE_INFINITY, rows.upper[row], Guard.NONE);
            if (!linear && Double.isFinite(rows.lower[row])) {
                relaxed.add(rows, row, 1).add(excess, 1).endRow(rows.lower[row], Double.POSITIVE_INFINITY, Guard.NONE);
            } else {
                relaxed.endRow(0, 0, Guard.NONE);
            }
        }
        double[] upper = Arrays.copyOf(piece.upper, excess + 1);
        upper[excess] = Double.POSITIVE_INFINITY;
        return new Program(
                Arrays.copyOf(piece.lower, excess + 1),
                upper,
                new boolean[excess + 1],
                relaxed.build(),
                new RowsBuilder().add(excess, 1).endRow(0, 0, Guard.NONE).build(),
                0);
    }

    private static double[] netMultipliers(Program piece, double[] bySide) {
        return IntStream.range(0, piece.rows.count())
                .mapToDouble(row -> bySide[2 * row] + bySide[2 * row + 1])
                .toArray();
    }
}
