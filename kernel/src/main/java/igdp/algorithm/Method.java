package igdp.algorithm;

import igdp.ModelException;
import igdp.Numbers;
import igdp.reformulation.BigM;
import igdp.reformulation.Hull;
import igdp.reformulation.Indicator;
import igdp.reformulation.MultipleBigM;
import igdp.reformulation.Reformulation;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A way to solve a disjunctive model. Its {@code toString} is the method as a script spells it. */
public final class Method {
    private static final List<String> NAMES = List.of("bigm", "hull", "indicator", "mbm");

    final Reformulation reformulation;
    private final String name;

    private Method(String name, Reformulation reformulation) {
        this.name = name;
        this.reformulation = reformulation;
    }

    /** Big-M, with an M for each row and support derived from bounds. */
    public static Method bigM() {
        return new Method("bigm", new BigM(null));
    }

    /** Big-M with one given M. Nothing is proven if it is below the valid one. */
    public static Method bigM(double m) {
        if (!(m > 0 && m < 1e15)) {
            throw new ModelException(
                    "M cannot be " + Numbers.format(m) + ".",
                    "Give a positive number below 1e15, or use BigM() to derive M from the bounds.");
        }
        return new Method("bigm:" + Numbers.format(m), new BigM(m));
    }

    public static Method hull() {
        return hull(Hull.DEFAULT_EPSILON);
    }

    /** The hull, with this epsilon in the perspective of any function that has no exact one. */
    public static Method hull(double epsilon) {
        if (!(epsilon >= 1e-8 && epsilon < 1)) {
            throw new ModelException(
                    "Hull's epsilon cannot be " + Numbers.format(epsilon) + ".", "Give a number from 1e-8 to below 1.");
        }
        return new Method("hull", new Hull(epsilon));
    }

    public static Method indicator() {
        return new Method("indicator", new Indicator());
    }

    /** Multiple big-M. */
    public static Method mbm() {
        return new Method("mbm", new MultipleBigM());
    }

    /** The methods' names on the command line. */
    public static List<String> names() {
        return NAMES;
    }

    /** A method as the command line spells it, such as {@code hull} or {@code bigm:1e4}. */
    public static Method parse(String text) {
        String spelling = text.strip().toLowerCase(Locale.ROOT);
        if (spelling.startsWith("bigm:")) {
            return bigM(number(spelling));
        }
        return switch (spelling) {
            case "bigm" -> bigM();
            case "hull" -> hull();
            case "indicator" -> indicator();
            case "mbm" -> mbm();
            default ->
                throw new ModelException(
                        "There is no method '" + text + "'.", "Use one of " + String.join(", ", NAMES) + ".");
        };
    }

    private static double number(String spelling) {
        String argument = spelling.substring(spelling.indexOf(':') + 1);
        try {
            return Double.parseDouble(argument);
        } catch (NumberFormatException e) {
            throw new ModelException("'" + argument + "' in '" + spelling + "' is no number.", "Write it as bigm:1e4.");
        }
    }

    /** The method as the command line spells it. */
    public String name() {
        return name;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Method that && reformulation.equals(that.reformulation);
    }

    @Override
    public int hashCode() {
        return reformulation.hashCode();
    }

    @Override
    public String toString() {
        return reformulation.toString();
    }
}
