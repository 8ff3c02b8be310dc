package igdp.solver;

import igdp.expression.Abs;
import igdp.expression.Call;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.program.Program;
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

/** The techniques of SCIP 10.0 that lose solutions or crash, and the programs on which they do. */
final class ScipFaults {
    private ScipFaults() {}

    /** Turns them off. With only the few plugins, some of them are not there. */
    static void steerClear(ScipInstance scip, Program program, boolean few) {
        // Multiplied out, a sum of squares is no longer seen to be positive.
        scip.set("expr/pow/expandmaxexponent", 1);
        // This handler's propagation cuts off solutions of such squares times a variable, and with them the optimum.
        scip.set("nlhdlr/quadratic/enabled", false);
        // It merges bounds that are 1e-9 apart, and with no more room than that finds the merged value infeasible.
        scip.set("constraints/nonlinear/varboundrelaxamount", 1e-8);
        // Presolve fixes variables to within the tolerance on rows, so propagation must forgive the rows as much.
        scip.set("constraints/nonlinear/conssiderelaxamount", Tolerances.FEASIBILITY / 10);
        if (!few) {
            // Its linear programs give bounds that cut off every solution of some feasible programs.
            scip.set("propagating/obbt/freq", -1);
            // This handler can fail while it probes, and leaves SCIP in a state that crashes when it is freed.
            scip.set("nlhdlr/perspective/enabled", false);
        }
        boolean nearPole = reachesPole(program);
        if (nearPole) {
            scip.set("expr/log/minzerodistance", Tolerances.POLE_MARGIN);
            scip.set("expr/pow/minzerodistance", Tolerances.POLE_MARGIN);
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

    /** Whether the bounds let the argument of a logarithm or a negative power come next to zero. */
    private static boolean reachesPole(Program program) {
        Interval pole = new Interval(-2, 2).times(Tolerances.POLE_MARGIN);
        return anyPart(
                program,
                ScipFaults::poleArguments,
                (term, argument) -> !argument.range(program.lower, program.upper)
                        .intersect(pole)
                        .isEmpty());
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
