package igdp.proof;

import igdp.analysis.Alternatives;
import igdp.analysis.Bounds;
import igdp.analysis.Propagation;
import igdp.expression.Atan;
import igdp.expression.Call;
import igdp.expression.Exp;
import igdp.expression.Expression;
import igdp.expression.Interval;
import igdp.expression.Tan;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Term;
import igdp.program.Tolerances;
import igdp.solver.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a better solution can lie where SCIP does not look. It discards every point at which a part of a
 * function exceeds 1e20 or is next to a pole, or an {@link Atan} is next to a right angle, and then proves its bound over the rest. That bound stands only if
 * intervals show that no discarded point beats it.
 */
final class ScipProofLimits {
    private static final double MARGIN = 2 * Tolerances.POLE_MARGIN;
    private static final double OVERFLOW = Tolerances.INFINITE / 10;

    /** Beyond this slope, the rounding of the angle alone violates the equation that stands for an atan. */
    private static final double STEEPEST = 1e8;

    /** A point in a blind spot matters if it beats the bound by this share. */
    private static final double BETTER = 1e-5;

    private final List<Alternatives> disjunctions;
    private final Program program;
    private final Poles poles;
    private final SlowGrowth slowGrowth;
    private final boolean mayOverflow;

    /** A row with a nonlinear term that has no bound, while the objective has none either. */
    private final @Nullable Doubt openEnded;

    /** Looks at a nonlinear program, with the disjunctions that its guards belong to. */
    ScipProofLimits(Program given, List<Alternatives> disjunctions) {
        this.disjunctions = disjunctions;
        boolean plain = new Poles(given, MARGIN).isEmpty() && overflow(clipped(given)) == null;
        Bounds bounds = plain && !lacksFloor(given) ? null : Propagation.of(given, disjunctions);
        program = bounds == null ? given : given.withBounds(bounds.lower, bounds.upper);
        poles = new Poles(program, MARGIN);
        slowGrowth = new SlowGrowth(program, disjunctions);
        mayOverflow = !plain && overflow(clipped(program)) != null;
        openEnded = lacksFloor(program) ? firstTerm(program, Doubt.Cause.OPEN_ENDED, this::lacksBound) : null;
    }

    /** The program within the bounds on which the verdicts rest, which the solver must be given. */
    Program program() {
        return program;
    }

    /** Whether any bound stands, so that it can be told before the solve has ended. */
    boolean isClear() {
        return poles.isEmpty() && !mayOverflow && slowGrowth.isEmpty() && openEnded == null;
    }

    /** Whether the objective may fall without end along a variable in a nonlinear term. */
    boolean isOpenEnded() {
        return openEnded != null;
    }

    /** What is against an outcome's bound or its infeasibility, or null. */
    @Nullable
    Doubt against(Outcome outcome) {
        boolean infeasible = outcome.ending == Outcome.Ending.INFEASIBLE;
        double[] point = outcome.point;
        if (openEnded != null
                && !infeasible
                && (outcome.ending != Outcome.Ending.OPTIMAL || point == null || DualBound.isFarOut(program, point))) {
            return openEnded;
        }
        Optional<Poles.Pole> crossing = poles.crossing();
        if (crossing.isPresent()) {
            return new Doubt(Doubt.Cause.ACROSS_POLE, crossing.get().row());
        }
        if (!infeasible && outcome.bound == Double.NEGATIVE_INFINITY) {
            return null;
        }
        double cutoff =
                infeasible ? Double.POSITIVE_INFINITY : outcome.bound - BETTER * Math.max(1, Math.abs(outcome.bound));
        Doubt beyond = slowGrowth.against(cutoff);
        if (beyond != null || (poles.isEmpty() && !mayOverflow)) {
            return beyond;
        }
        Propagation better = new Propagation(clipped(program).withCutoff(cutoff), disjunctions);
        Bounds bounds = better.runAll();
        if (bounds.conflict() != null) {
            // Unless the clipping is what leaves no solution.
            boolean clips = Propagation.of(clipped(program), disjunctions).conflict() != null
                    && Propagation.of(program, disjunctions).conflict() == null;
            return clips ? firstTerm(program, Doubt.Cause.OVERFLOW, this::lacksBound) : null;
        }
        Doubt overflow = mayOverflow ? overflow(program.withBounds(bounds.lower, bounds.upper)) : null;
        return overflow != null
                ? overflow
                : poles.open(better, cutoff)
                        .findFirst()
                        .map(pole -> new Doubt(Doubt.Cause.NEAR_POLE, pole.row()))
                        .orElse(null);
    }

    /** The program with each missing bound at {@link Tolerances#FARTHEST}. */
    private static Program clipped(Program program) {
        double[] lower = program.lower.clone();
        double[] upper = program.upper.clone();
        for (int column = 0; column < lower.length; column++) {
            double least = Math.min(upper[column], 0) - Tolerances.FARTHEST;
            double most = Math.max(lower[column], 0) + Tolerances.FARTHEST;
            lower[column] = Double.isFinite(lower[column]) ? lower[column] : least;
            upper[column] = Double.isFinite(upper[column]) ? upper[column] : most;
        }
        return program.withBounds(lower, upper);
    }

    private static @Nullable Doubt overflow(Program program) {
        Doubt large = largePart(program);
        return large != null
                ? large
                : firstTerm(program, Doubt.Cause.RIGHT_ANGLE, term -> reachesRightAngle(term, program));
    }

    private static boolean reachesRightAngle(Term term, Program program) {
        return IntStream.range(0, term.template.stepCount())
                .filter(step -> term.template.step(step) instanceof Call call
                        && call.operator() instanceof Atan
                        && !call.isData())
                .mapToObj(step -> term.stepRanges(program.lower, program.upper)[
                        term.template.operandsOf(step)[0]])
                .anyMatch(slope -> !slope.isEmpty() && slope.magnitude() > STEEPEST);
    }

    private static @Nullable Doubt largePart(Program program) {
        return firstTerm(program, Doubt.Cause.OVERFLOW, term -> {
            Interval[] ranges = term.stepRanges(program.lower, program.upper);
            boolean[] singular = new boolean[ranges.length];
            for (int step = 0; step < ranges.length; step++) {
                Expression node = term.template.step(step);
                int[] operands = term.template.operandsOf(step);
                // What a pole makes large is the pole's affair, unless an exponential makes it far larger.
                boolean inherited = IntStream.of(operands).anyMatch(operand -> singular[operand]);
                singular[step] = inherited;
                if (node instanceof Call call) {
                    boolean own = call.operator() instanceof Tan || isNearPole(call, ranges[operands[0]]);
                    singular[step] = (inherited || own) && !(call.operator() instanceof Exp);
                }
                if (!singular[step] && !ranges[step].isEmpty() && ranges[step].magnitude() > OVERFLOW) {
                    return true;
                }
            }
            return false;
        });
    }

    private static boolean isNearPole(Call call, Interval argument) {
        return !call.operator().isDefinedOn(Interval.point(0))
                && !argument.intersect(new Interval(-MARGIN, MARGIN)).isEmpty();
    }

    private static boolean lacksFloor(Program program) {
        return Bounds.declaredIn(program)
                        .range(program.objective, 0, Guard.NONE)
                        .lower()
                == Double.NEGATIVE_INFINITY;
    }

    private boolean lacksBound(Term term) {
        return IntStream.of(term.columns).anyMatch(c -> Double.isInfinite(program.upper[c] - program.lower[c]));
    }

    private static @Nullable Doubt firstTerm(Program program, Doubt.Cause cause, Predicate<Term> test) {
        if (Arrays.stream(program.objective.terms).anyMatch(test)) {
            return new Doubt(cause, Doubt.OBJECTIVE);
        }
        Rows rows = program.rows;
        for (int row = 0; row < rows.count(); row++) {
            int guard = rows.guard[row];
            boolean live = guard == Guard.NONE || !Guard.isForced(-guard, program.lower, program.upper);
            for (int term = rows.termStart[row]; live && term < rows.termStart[row + 1]; term++) {
                if (test.test(rows.terms[term])) {
                    return new Doubt(cause, row);
                }
            }
        }
        return null;
    }
}
