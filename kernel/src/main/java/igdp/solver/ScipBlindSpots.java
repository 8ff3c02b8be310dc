package igdp.solver;

import igdp.expression.Abs;
import igdp.expression.Call;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.program.Program;
import igdp.program.RowsBuilder;
import igdp.program.Template;
import igdp.program.Term;
import igdp.program.Tolerances;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * SCIP discards the points at which part of a function exceeds 1e20, or at which the argument of a logarithm or a
 * negative power is next to zero. This finds the cases in which an optimum may be among them, and those
 * in which one of its techniques is unsound.
 */
final class ScipBlindSpots {
    /** With SCIP's own 1e-9, which it cannot tell from zero, a search that is drawn to a pole never ends. */
    static final double POLE_MARGIN = 1e-8;

    private static final double NEAR_POLE = 2 * POLE_MARGIN;

    private ScipBlindSpots() {}

    /** Turns off what goes wrong in SCIP 10.0 on this program's functions. */
    static void steerClear(ScipInstance scip, Program program, boolean nearPole) {
        if (nearPole) {
            scip.set("expr/log/minzerodistance", POLE_MARGIN);
            scip.set("expr/pow/minzerodistance", POLE_MARGIN);
        }
        if (nearPole || leavesDomain(program)) {
            // These move a variable to its better bound even if a function is undefined there, and lose the optimum.
            scip.set("misc/allowstrongdualreds", false);
        }
        if (program.hasGuards()) {
            // With bounds of 1e5 and more they also lose the optimum of a program with indicator constraints.
            scip.set("misc/allowstrongdualreds", false);
        }
        if (hasAbs(program)) {
            // This takes -abs(x) for linear where x has one sign, and then cuts with the slope 0 that abs has at 0.
            scip.set("nlhdlr/convex/enabled", false);
        }
    }

    private static boolean hasAbs(Program program) {
        return terms(program)
                .map(term -> term.template)
                .distinct()
                .anyMatch(template -> arguments(
                                template.inPrimitives().function(), call -> call.operator() instanceof Abs)
                        .findAny()
                        .isPresent());
    }

    private static boolean leavesDomain(Program program) {
        return anyPart(
                program,
                template -> arguments(
                        template.function(),
                        call -> call.operator().closedDomain().lower() == 0),
                (term, argument) -> argument.range(program.lower, program.upper).lower() < 0);
    }

    /** Whether a huge exponential can hide in a function of ordinary size, as in {@code 1 / (1 + exp(x))}. */
    static boolean mayOverflow(Program program) {
        return anyPart(
                program,
                template -> poleArguments(template)
                        .flatMap(argument -> arguments(
                                argument, call -> call.operator().symbol().equals("exp"))),
                (term, exponent) ->
                        exponent.range(program.lower, program.upper).upper() > Math.log(Screening.INFINITE));
    }

    /** Whether the bounds let the argument of a logarithm or a negative power come next to zero. */
    static boolean reachesPole(Program program) {
        Interval pole = new Interval(-NEAR_POLE, NEAR_POLE);
        return anyPart(
                program,
                ScipBlindSpots::poleArguments,
                (term, argument) -> !argument.range(program.lower, program.upper)
                        .intersect(pole)
                        .isEmpty());
    }

    /** Whether the objective reaches a pole, and intervals show no lower bound on it. */
    static boolean mayFallAtPole(Program program) {
        return reachesPole(program.withRows(new RowsBuilder().build()))
                && Arrays.stream(program.objective.terms)
                        .anyMatch(term -> Double.isInfinite(
                                term.range(program.lower, program.upper).lower()));
    }

    /** Whether the bounds let a divisor pass through zero. SCIP has been seen to lose the optimum there. */
    static boolean crossesPole(Program program) {
        return anyPart(
                program,
                template -> arguments(
                        template.inPrimitives().function(),
                        call -> call.operator().closedDomain().lower() < 0
                                && !call.operator().isDefinedOn(Interval.point(0))),
                (term, divisor) -> divisor.range(program.lower, program.upper).sign() == 0);
    }

    /** Whether only SCIP's margin keeps this point from a pole, nearer to which there may be better ones. */
    static boolean isAtPole(Program program, double[] point) {
        return anyPart(
                program,
                ScipBlindSpots::poleArguments,
                (term, argument) -> Math.abs(argument.value(point)) < NEAR_POLE && isSteep(term, point));
    }

    /** Whether the margin can hide a real change in a term, as it does in {@code log(x)} but not {@code x * log(x)}. */
    private static boolean isSteep(Term term, double[] point) {
        return !Double.isFinite(term.value(point))
                || !Arrays.stream(term.gradient(point))
                        .allMatch(slope -> Math.abs(slope) * POLE_MARGIN <= Tolerances.FEASIBILITY);
    }

    /** A part of a term's template, as a term of its own. */
    static Term part(Expression part, Term term) {
        return new Term(new Template(part, term.columns.length), 1, term.columns, term.data);
    }

    private static boolean anyPart(
            Program program, Function<Template, Stream<Expression>> parts, BiPredicate<Term, Term> test) {
        Map<Template, List<Template>> compiled = new HashMap<>();
        return terms(program)
                .anyMatch(term -> compiled
                        .computeIfAbsent(
                                term.template,
                                whole -> parts.apply(whole)
                                        .distinct()
                                        .map(part -> new Template(part, term.columns.length))
                                        .toList())
                        .stream()
                        .anyMatch(part -> test.test(term, new Term(part, 1, term.columns, term.data))));
    }

    private static Stream<Term> terms(Program program) {
        return Stream.concat(Arrays.stream(program.objective.terms), Arrays.stream(program.rows.terms));
    }

    /** The arguments, other than data, of the chosen calls within a function. */
    private static Stream<Expression> arguments(Expression function, Predicate<Call> chosen) {
        return Graph.find(function, Call.class).stream()
                .filter(call -> !call.isData() && chosen.test(call))
                .map(call -> call.operand(0));
    }

    private static Stream<Expression> poleArguments(Template template) {
        return arguments(template.function(), call -> !call.operator().isDefinedOn(Interval.point(0)));
    }
}
