package igdp.method;

import igdp.ModelException;
import igdp.method.MethodKind.Argument;
import igdp.method.MethodKind.Arguments;
import igdp.method.MethodKind.Option;
import igdp.method.MethodKind.ValueType;
import igdp.model.Variable;
import igdp.reformulation.Indicator;
import igdp.reformulation.bigm.BigM;
import igdp.reformulation.bigm.LearnedBigM;
import igdp.reformulation.bigm.MultipleBigM;
import igdp.reformulation.hull.Hull;
import igdp.reformulation.psplit.PSplit;
import java.util.List;
import java.util.Set;

/**
 * The one list of methods. The words of the language, the flags, completion and help all follow from it, and so does
 * the list on which the shared checks run.
 */
public final class Methods {
    private static final String X = "x = variable(0..5)";
    private static final String EITHER = "disjunction({ constraint x <= 1 }, { constraint x == 3 })";
    private static final Option SELECTION = new Option("selection", ValueType.TEXT, List.of("adaptive", "uniform"));
    private static final Option CUTS = new Option("cuts", ValueType.TEXT, List.of("pointwise", "aggregated"));
    private static final Option MAX_ITERATIONS = Option.of("maxIterations", ValueType.WHOLE_NUMBER);

    public static final MethodKind AUTO = new MethodKind(
            "Auto",
            List.of("auto"),
            "Auto()",
            null,
            List.of(),
            "The default. It picks a method from the model's structure, and a note says why.",
            List.of(X, EITHER, "maximize x", "optimize(method: Auto())"),
            any -> new Automatic());

    public static final MethodKind BIG_M = new MethodKind(
            "BigM",
            List.of("bigm"),
            "BigM()",
            new Argument("M", ValueType.NUMBER, null, "BigM(1e4)", null),
            List.of(),
            "Relaxes each row of a false disjunct by M, which is derived from the bounds unless it is given. Small, and often loose.",
            List.of(X, EITHER, "reformulate(BigM())"),
            Methods::bigM);

    public static final MethodKind HULL = new MethodKind(
            "Hull",
            List.of("hull"),
            "Hull()",
            null,
            List.of(Option.of("epsilon", ValueType.NUMBER)),
            "Gives each disjunct its own copy of the variables. The tightest relaxation of each disjunction, and the largest.",
            List.of(X, EITHER, "reformulate(Hull())"),
            given -> new Direct(new Hull(given.number(
                    "Hull's",
                    "epsilon",
                    Hull.DEFAULT_EPSILON,
                    e -> e >= 1e-8 && e < 1,
                    "a number from 1e-8 to below 1"))));

    public static final MethodKind INDICATOR = new MethodKind(
            "Indicator",
            List.of("indicator"),
            "Indicator()",
            null,
            List.of(),
            "Leaves the disjuncts to the solver's indicator constraints, which need no bounds.",
            List.of(
                    "x = variable(lower: 0)",
                    "disjunction({ constraint x == 1 }, { constraint x >= 3 })",
                    "minimize x",
                    "optimize(method: Indicator())"),
            any -> new Direct(new Indicator()));

    public static final MethodKind MBM = new MethodKind(
            "MBM",
            List.of("mbm"),
            "MBM()",
            null,
            List.of(),
            "Multiple big-M finds an M for each pair of disjuncts, by a subproblem at each support.",
            List.of(X, EITHER, "reformulate(MBM())"),
            any -> new Direct(new MultipleBigM()));

    public static final MethodKind MBM_GP = new MethodKind(
            "MBMGP",
            List.of("mbm-gp"),
            "MBMGP(kappa: 2.5)",
            null,
            List.of(
                    Option.of("kappa", ValueType.NUMBER),
                    Option.of("fraction", ValueType.NUMBER),
                    SELECTION,
                    Option.of("tolerance", ValueType.NUMBER)),
            "Multiple big-M that solves only some of its subproblems, and learns the rest with a Gaussian process.",
            List.of(
                    "t = infiniteParameter(0..1, supports: 20)",
                    "x = variable(0..5, over: t)",
                    "disjunction({ constraint x <= t }, { constraint x == 3 })",
                    "reformulate(MBMGP(fraction: 0.5))"),
            Methods::learnedBigM);

    public static final MethodKind P_SPLIT = new MethodKind(
            "PSplit",
            List.of("psplit"),
            "PSplit(2)",
            new Argument(
                    "PSplit's number of groups", ValueType.WHOLE_NUMBER, "2", "PSplit(2)", "PSplit([[x, y], [z]])"),
            List.of(),
            "Splits each row among groups of variables, and takes the hull of the parts: between big-M and the hull in size and tightness.",
            List.of(
                    "x = variables(4, 0..5)",
                    "disjunction({ constraint sum(x) <= 1 }, { constraint sum(x) >= 9 })",
                    "reformulate(PSplit(2))"),
            Methods::pSplit);

    public static final MethodKind CUTTING_PLANES = new MethodKind(
            "CuttingPlanes",
            List.of("cp", "cuttingplanes"),
            "CuttingPlanes(finish: BigM())",
            null,
            List.of(
                    Option.of("tolerance", ValueType.NUMBER),
                    MAX_ITERATIONS,
                    Option.of("finish", ValueType.METHOD),
                    CUTS),
            "Strengthens big-M with cuts that separate its relaxation from the hull's.",
            List.of(X, EITHER, "maximize x", "optimize(method: CuttingPlanes(maxIterations: 10))"),
            Methods::cuttingPlanes);

    public static final MethodKind LOA = new MethodKind(
            "LOA",
            List.of("loa"),
            "LOA(maxIterations: 50)",
            null,
            List.of(Option.of("penalty", ValueType.NUMBER), Option.of("maxSlack", ValueType.NUMBER), MAX_ITERATIONS),
            "Logic-based outer approximation alternates between a linear master problem and nonlinear ones with the modes fixed. It proves its answer only on a convex model.",
            List.of(
                    X,
                    "disjunction({ constraint x <= 1 }, { constraint x >= 3 })",
                    "minimize (x - 2.5) ** 2",
                    "optimize(method: LOA())"),
            Methods::outerApproximation);

    public static final MethodKind GLOA = new MethodKind(
            "GLOA",
            List.of("gloa"),
            "GLOA()",
            null,
            List.of(MAX_ITERATIONS),
            "Global LOA has envelopes in its master and solves its subproblems globally, so it proves bounds on a nonconvex model too.",
            List.of(
                    X,
                    "disjunction({ constraint x <= 1 }, { constraint x >= 3 })",
                    "minimize x * sin(3 * x)",
                    "optimize(method: GLOA())"),
            given -> new GlobalOuterApproximation(
                    iterations("GLOA's", given, GlobalOuterApproximation.DEFAULT.maxIterations(), 1)));

    public static final List<MethodKind> ALL =
            List.of(AUTO, BIG_M, HULL, INDICATOR, MBM, MBM_GP, P_SPLIT, CUTTING_PLANES, LOA, GLOA);

    private Methods() {}

    private static Strategy bigM(Arguments given) {
        return new Direct(new BigM(
                given.positional() instanceof Number m
                        ? Double.valueOf(Arguments.checked(
                                "M",
                                m.doubleValue(),
                                value -> value > 0 && value < 1e15,
                                "a positive number below 1e15, or use BigM() to derive M from the bounds"))
                        : null));
    }

    private static Strategy learnedBigM(Arguments given) {
        LearnedBigM usual = LearnedBigM.DEFAULT;
        return new Direct(new LearnedBigM(
                given.number("MBMGP's", "kappa", usual.kappa(), k -> k >= 0, "a number of 0 or more"),
                given.number(
                        "MBMGP's", "fraction", usual.fraction(), f -> f > 0 && f <= 1, "a number above 0, up to 1"),
                given.isFirst("MBMGP's", SELECTION),
                given.number(
                        "MBMGP's",
                        "tolerance",
                        usual.tolerance(),
                        t -> t >= 0 && t < 1,
                        "a number from 0 to below 1")));
    }

    private static Strategy pSplit(Arguments given) {
        if (!(given.positional() instanceof List<?> lists)) {
            double parts = given.positional() instanceof Number count ? count.doubleValue() : 2;
            return new Direct(new PSplit(
                    (int) Arguments.checked("PSplit's number of groups", parts, p -> p >= 1, "1 or more"), List.of()));
        }
        List<List<Variable>> groups = lists.stream()
                .map(group ->
                        ((List<?>) group).stream().map(Variable.class::cast).toList())
                .toList();
        List<Variable> all = groups.stream().flatMap(List::stream).toList();
        if (groups.isEmpty()
                || groups.stream().anyMatch(List::isEmpty)
                || Set.copyOf(all).size() < all.size()) {
            throw new ModelException(
                    groups + " is no partition.", "Give groups that are not empty, with no variable in two of them.");
        }
        return new Direct(new PSplit(groups.size(), groups));
    }

    private static Strategy cuttingPlanes(Arguments given) {
        CuttingPlanes usual = CuttingPlanes.DEFAULT;
        Strategy finish = given.named().get("finish") instanceof Strategy named ? named : new Direct(usual.finish());
        if (!(finish instanceof Direct) || finish.reformulation() instanceof CuttingPlanes) {
            throw new ModelException(
                    "CuttingPlanes cannot finish with " + finish + ".",
                    "Give a reformulation, such as BigM() or MBM().");
        }
        return new Direct(new CuttingPlanes(
                given.number("CuttingPlanes'", "tolerance", usual.tolerance(), t -> t >= 0, "a number of 0 or more"),
                iterations("CuttingPlanes'", given, usual.maxIterations(), 0),
                finish.reformulation(),
                !given.isFirst("CuttingPlanes'", CUTS)));
    }

    private static Strategy outerApproximation(Arguments given) {
        LogicOuterApproximation usual = LogicOuterApproximation.DEFAULT;
        return new LogicOuterApproximation(
                given.number(
                        "LOA's", "penalty", usual.penalty(), p -> p > 0 && p < 1e15, "a positive number below 1e15"),
                given.number("LOA's", "maxSlack", usual.maxSlack(), s -> s >= 0, "a number of 0 or more"),
                iterations("LOA's", given, usual.maxIterations(), 1));
    }

    private static int iterations(String subject, Arguments given, int usual, int least) {
        return (int) given.number(subject, MAX_ITERATIONS.name(), usual, count -> count >= least, least + " or more");
    }
}
