package igdp.algorithm;

import igdp.Internal;
import igdp.ModelException;
import igdp.Numbers;
import igdp.method.MethodKind;
import igdp.method.Methods;
import igdp.method.Strategy;
import igdp.model.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A way to solve a disjunctive model. Its {@code toString} is the method as a script spells it. Where a factory takes
 * options, null stands for the default.
 */
public final class Method {

    final Strategy strategy;
    private final String name;

    /** The call that made it, from which another process can make it again. */
    final MethodKind kind;

    final @Nullable Object argument;
    final Map<String, @Nullable Object> options;

    private Method(
            String name,
            Strategy strategy,
            MethodKind kind,
            @Nullable Object argument,
            Map<String, @Nullable Object> options) {
        this.kind = kind;
        this.argument = argument;
        this.options = options;
        this.name = name;
        this.strategy = strategy;
    }

    /** A method of any kind, with its argument by position, if any, and its options. A method among those is unwrapped. */
    @Internal
    public static Method of(
            MethodKind kind, @Nullable Object argument, Map<String, ? extends @Nullable Object> options) {
        Map<String, @Nullable Object> named = new HashMap<>(options);
        named.replaceAll((option, value) -> value instanceof Method method ? method.strategy : value);
        Strategy strategy = kind.factory().apply(new MethodKind.Arguments(argument, named));
        String suffix = argument instanceof List<?> groups
                ? ":" + groups.size()
                : argument instanceof Number number ? ":" + Numbers.format(number.doubleValue()) : "";
        return new Method(kind.flag() + suffix, strategy, kind, argument, new HashMap<>(options));
    }

    /** A method with its options in the order of their declaration. Those left out have their defaults. */
    private static Method with(MethodKind kind, @Nullable Object... values) {
        Map<String, @Nullable Object> options = new HashMap<>();
        IntStream.range(0, values.length)
                .forEach(i -> options.put(kind.options().get(i).name(), values[i]));
        return of(kind, null, options);
    }

    /** The method that has done the work: the one that was asked for, or Auto's pick. */
    static Method doing(Strategy strategy, Method asked) {
        return Stream.concat(Stream.of(asked), Methods.ALL.stream().map(kind -> with(kind)))
                .filter(method -> method.strategy.equals(strategy))
                .findFirst()
                .orElseThrow();
    }

    /** Picks a method and a solver from the model's structure, and says why in the result's notes. */
    public static Method auto() {
        return with(Methods.AUTO);
    }

    /** Big-M, with an M for each row and support derived from bounds. */
    public static Method bigM() {
        return with(Methods.BIG_M);
    }

    /** Big-M with one given M. Nothing is proven if it is below the valid one. */
    public static Method bigM(double m) {
        return of(Methods.BIG_M, m, Map.of());
    }

    public static Method hull() {
        return with(Methods.HULL);
    }

    /** The hull, with this epsilon in the perspective of any function that has no exact one. */
    public static Method hull(double epsilon) {
        return with(Methods.HULL, epsilon);
    }

    public static Method indicator() {
        return with(Methods.INDICATOR);
    }

    /** Multiple big-M. */
    public static Method mbm() {
        return with(Methods.MBM);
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
        return with(Methods.MBM_GP, kappa, fraction, selection, tolerance);
    }

    /** P-split, with the variables of each disjunction divided into at most this many groups. */
    public static Method pSplit(int parts) {
        return of(Methods.P_SPLIT, parts, Map.of());
    }

    /** P-split with given groups. The variables that they leave out form one more. */
    public static Method pSplit(List<List<Variable>> groups) {
        return of(Methods.P_SPLIT, groups, Map.of());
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
        return with(Methods.CUTTING_PLANES, tolerance, maxIterations, finish, cuts);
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
        return with(Methods.LOA, penalty, maxSlack, maxIterations);
    }

    /** Global logic-based outer approximation, which proves bounds on a nonconvex model too. */
    public static Method gloa() {
        return with(Methods.GLOA);
    }

    /** The same, with a limit on its masters. */
    public static Method gloa(int maxIterations) {
        return with(Methods.GLOA, maxIterations);
    }

    /** The names on the command line of all methods but Auto: the paper's eight, and then GLOA. */
    public static List<String> names() {
        return Methods.ALL.stream()
                .filter(kind -> !kind.equals(Methods.AUTO))
                .map(MethodKind::flag)
                .toList();
    }

    /** A method as the command line spells it, such as {@code hull}, {@code bigm:1e4} or {@code psplit:3}. */
    public static Method parse(String text) {
        String spelling = text.strip().toLowerCase(Locale.ROOT).replaceAll("(?<=[a-z])-(?=[a-z])", "");
        String[] parts = spelling.split(":", 2);
        for (MethodKind kind : Methods.ALL) {
            MethodKind.Argument argument = kind.argument();
            if (kind.flags().stream().anyMatch(flag -> flag.replace("-", "").equals(parts[0]))
                    && (parts.length == 1 || argument != null)) {
                String given = parts.length > 1 ? parts[1] : argument == null ? null : argument.usual();
                return given == null || argument == null
                        ? with(kind)
                        : of(kind, number(given, argument.type(), spelling), Map.of());
            }
        }
        throw new ModelException(
                "There is no method '" + text + "'.", "Use one of " + String.join(", ", names()) + ", auto.");
    }

    private static Number number(String text, MethodKind.ValueType type, String spelling) {
        try {
            return type == MethodKind.ValueType.WHOLE_NUMBER
                    ? (Number) Integer.valueOf(text)
                    : (Number) Double.valueOf(text);
        } catch (NumberFormatException e) {
            throw new ModelException(
                    "'" + text + "' in '" + spelling + "' is not a number that fits.",
                    "Write it as in bigm:1e4 or psplit:2.");
        }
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
