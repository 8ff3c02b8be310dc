package igdp.algorithm;

import igdp.ModelException;
import igdp.Numbers;
import igdp.method.Automatic;
import igdp.method.CuttingPlanes;
import igdp.method.Direct;
import igdp.method.LogicOuterApproximation;
import igdp.method.Strategy;
import igdp.model.Variable;
import igdp.reformulation.Indicator;
import igdp.reformulation.Reformulation;
import igdp.reformulation.bigm.BigM;
import igdp.reformulation.bigm.LearnedBigM;
import igdp.reformulation.bigm.MultipleBigM;
import igdp.reformulation.hull.Hull;
import igdp.reformulation.psplit.PSplit;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A way to solve a disjunctive model. Its {@code toString} is the method as a script spells it. Where a factory takes
 * options, null stands for the default.
 */
public final class Method {
    private static final List<String> NAMES =
            List.of("bigm", "hull", "indicator", "mbm", "mbm-gp", "psplit", "cp", "loa");

    final Strategy strategy;
    private final String name;

    private Method(String name, Strategy strategy) {
        this.name = name;
        this.strategy = strategy;
    }

    /** The method that Auto may pick with this strategy, or else the one that was asked for. */
    static Method of(Strategy strategy, Method asked) {
        return Stream.of(asked, loa(), hull(), bigM(), mbm(), indicator())
                .filter(method -> method.strategy.equals(strategy))
                .findFirst()
                .orElseThrow();
    }

    private static Method direct(String name, Reformulation reformulation) {
        return new Method(name, new Direct(reformulation));
    }

    /** Picks a method and a solver from the model's structure, and says why in the result's notes. */
    public static Method auto() {
        return new Method("auto", new Automatic());
    }

    /** Big-M, with an M for each row and support derived from bounds. */
    public static Method bigM() {
        return direct("bigm", new BigM(null));
    }

    /** Big-M with one given M. Nothing is proven if it is below the valid one. */
    public static Method bigM(double m) {
        require(m > 0 && m < 1e15, "M", m, "a positive number below 1e15, or use BigM() to derive M from the bounds");
        return direct("bigm:" + Numbers.format(m), new BigM(m));
    }

    public static Method hull() {
        return hull(Hull.DEFAULT_EPSILON);
    }

    /** The hull, with this epsilon in the perspective of any function that has no exact one. */
    public static Method hull(double epsilon) {
        require(epsilon >= 1e-8 && epsilon < 1, "Hull's epsilon", epsilon, "a number from 1e-8 to below 1");
        return direct("hull", new Hull(epsilon));
    }

    public static Method indicator() {
        return direct("indicator", new Indicator());
    }

    /** Multiple big-M. */
    public static Method mbm() {
        return direct("mbm", new MultipleBigM());
    }

    /** Multiple big-M, with each M(d) learned by a Gaussian process from a quarter of its supports. */
    public static Method mbmGp() {
        return mbmGp(null, null, null, null);
    }

    /**
     * The same, with options.
     *
     * @param kappa how many deviations are added to the mean
     * @param fraction the share of the supports to solve
     * @param selection {@code adaptive} or {@code uniform}
     * @param tolerance the share of the prior variance at which adaptive selection stops early
     */
    public static Method mbmGp(
            @Nullable Double kappa, @Nullable Double fraction, @Nullable String selection, @Nullable Double tolerance) {
        LearnedBigM usual = LearnedBigM.DEFAULT;
        LearnedBigM chosen = new LearnedBigM(
                kappa == null ? usual.kappa() : kappa,
                fraction == null ? usual.fraction() : fraction,
                isFirst("MBMGP's selection", selection, "adaptive", "uniform"),
                tolerance == null ? usual.tolerance() : tolerance);
        require(chosen.kappa() >= 0, "MBMGP's kappa", chosen.kappa(), "a number of 0 or more");
        require(
                chosen.fraction() > 0 && chosen.fraction() <= 1,
                "MBMGP's fraction",
                chosen.fraction(),
                "a number above 0, up to 1");
        require(
                chosen.tolerance() >= 0 && chosen.tolerance() < 1,
                "MBMGP's tolerance",
                chosen.tolerance(),
                "a number from 0 to below 1");
        return direct("mbm-gp", chosen);
    }

    /** P-split, with the variables of each disjunction divided into at most this many groups. */
    public static Method pSplit(int parts) {
        require(parts >= 1, "PSplit's number of groups", parts, "1 or more");
        return direct("psplit:" + parts, new PSplit(parts, List.of()));
    }

    /** P-split with given groups. The variables that they leave out form one more. */
    public static Method pSplit(List<List<Variable>> groups) {
        List<Variable> all = groups.stream().flatMap(List::stream).toList();
        if (groups.isEmpty()
                || groups.stream().anyMatch(List::isEmpty)
                || Set.copyOf(all).size() < all.size()) {
            throw new ModelException(
                    groups + " is no partition.", "Give groups that are not empty, with no variable in two of them.");
        }
        return direct(
                "psplit:" + groups.size(),
                new PSplit(groups.size(), groups.stream().map(List::copyOf).toList()));
    }

    /** Big-M, tightened by cuts from the hull. */
    public static Method cuttingPlanes() {
        return cuttingPlanes(null, null, null, null);
    }

    /**
     * The same, with options.
     *
     * @param tolerance the weighted squared distance from the hull at which the rounds stop
     * @param finish the reformulation to which the cuts are added
     * @param cuts {@code pointwise} wherever nothing couples the supports, or always {@code aggregated}
     */
    public static Method cuttingPlanes(
            @Nullable Double tolerance,
            @Nullable Integer maxIterations,
            @Nullable Method finish,
            @Nullable String cuts) {
        if (finish != null
                && !(finish.strategy instanceof Direct last && !(last.reformulation() instanceof CuttingPlanes))) {
            throw new ModelException(
                    "CuttingPlanes cannot finish with " + finish + ".",
                    "Give a reformulation, such as BigM() or MBM().");
        }
        CuttingPlanes usual = CuttingPlanes.DEFAULT;
        CuttingPlanes chosen = new CuttingPlanes(
                tolerance == null ? usual.tolerance() : tolerance,
                maxIterations == null ? usual.maxIterations() : maxIterations,
                finish == null ? usual.finish() : finish.strategy.reformulation(),
                !isFirst("CuttingPlanes' cuts", cuts, "pointwise", "aggregated"));
        require(chosen.tolerance() >= 0, "CuttingPlanes' tolerance", chosen.tolerance(), "a number of 0 or more");
        require(chosen.maxIterations() >= 0, "CuttingPlanes' maxIterations", chosen.maxIterations(), "0 or more");
        return direct("cp", chosen);
    }

    /** Logic-based outer approximation. */
    public static Method loa() {
        return loa(null, null, null);
    }

    /**
     * The same, with options.
     *
     * @param penalty the cost in the master of a unit of slack on a tangent
     * @param maxSlack the most slack that a tangent may take
     */
    public static Method loa(@Nullable Double penalty, @Nullable Double maxSlack, @Nullable Integer maxIterations) {
        LogicOuterApproximation usual = LogicOuterApproximation.DEFAULT;
        LogicOuterApproximation chosen = new LogicOuterApproximation(
                penalty == null ? usual.penalty() : penalty,
                maxSlack == null ? usual.maxSlack() : maxSlack,
                maxIterations == null ? usual.maxIterations() : maxIterations);
        require(
                chosen.penalty() > 0 && chosen.penalty() < 1e15,
                "LOA's penalty",
                chosen.penalty(),
                "a positive number below 1e15");
        require(chosen.maxSlack() >= 0, "LOA's maxSlack", chosen.maxSlack(), "a number of 0 or more");
        require(chosen.maxIterations() >= 1, "LOA's maxIterations", chosen.maxIterations(), "1 or more");
        return new Method("loa", chosen);
    }

    private static void require(boolean valid, String subject, double value, String wanted) {
        if (!valid || !Double.isFinite(value)) {
            throw new ModelException(subject + " cannot be " + Numbers.format(value) + ".", "Give " + wanted + ".");
        }
    }

    private static boolean isFirst(String subject, @Nullable String given, String first, String second) {
        if (given != null && !given.equals(first) && !given.equals(second)) {
            throw new ModelException(
                    subject + " cannot be '" + given + "'.", "Give '" + first + "' or '" + second + "'.");
        }
        return !second.equals(given);
    }

    /** The names on the command line of the paper's eight methods. */
    public static List<String> names() {
        return NAMES;
    }

    /** A method as the command line spells it, such as {@code hull}, {@code bigm:1e4} or {@code psplit:3}. */
    public static Method parse(String text) {
        String spelling = text.strip().toLowerCase(Locale.ROOT).replaceAll("(?<=[a-z])-(?=[a-z])", "");
        String argument = spelling.substring(spelling.indexOf(':') + 1);
        try {
            if (spelling.startsWith("bigm:")) {
                return bigM(Double.parseDouble(argument));
            }
            if (spelling.startsWith("psplit:")) {
                return pSplit(Integer.parseInt(argument));
            }
        } catch (NumberFormatException e) {
            throw new ModelException(
                    "'" + argument + "' in '" + spelling + "' is not a number that fits.",
                    "Write it as in bigm:1e4 or psplit:2.");
        }
        return switch (spelling) {
            case "auto" -> auto();
            case "bigm" -> bigM();
            case "hull" -> hull();
            case "indicator" -> indicator();
            case "mbm" -> mbm();
            case "mbmgp" -> mbmGp();
            case "psplit" -> pSplit(2);
            case "cp", "cuttingplanes" -> cuttingPlanes();
            case "loa" -> loa();
            default ->
                throw new ModelException(
                        "There is no method '" + text + "'.", "Use one of " + String.join(", ", NAMES) + ", auto.");
        };
    }

    /** The method as the command line spells it. */
    public String name() {
        return name;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Method that && strategy.equals(that.strategy);
    }

    @Override
    public int hashCode() {
        return strategy.hashCode();
    }

    @Override
    public String toString() {
        return strategy.toString();
    }
}
