package igdp.solver;

import igdp.ModelException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A pass-through option, read as whichever type its solver has for it.
 *
 * @param solver the solver's title
 * @param text the value as it would be typed, which is the one form that Booleans, Numbers and Strings share
 */
record Option(String solver, String name, String text) {
    static List<Option> all(String solver, Map<String, Object> options) {
        return options.entrySet().stream()
                .map(entry -> new Option(solver, entry.getKey(), String.valueOf(entry.getValue())))
                .toList();
    }

    boolean asBoolean() {
        double number = number();
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "on", "yes" -> true;
            case "false", "off", "no" -> false;
            default -> {
                if (number != 0 && number != 1) {
                    throw refused("Give true or false.");
                }
                yield number == 1;
            }
        };
    }

    boolean isBoolean() {
        return text.equals("true") || text.equals("false");
    }

    boolean isInt() {
        return number() == (int) number();
    }

    int asInt() {
        long whole = asLong();
        if (!isInt()) {
            throw refused("Give a whole number of at most " + Integer.MAX_VALUE + " in size.");
        }
        return (int) whole;
    }

    long asLong() {
        if (number() != Math.rint(number())) {
            throw refused("Give a whole number.");
        }
        return (long) number();
    }

    double asDouble() {
        if (Double.isNaN(number())) {
            throw refused("Give a number.");
        }
        return number();
    }

    /** The value as a number, or NaN if it is none. */
    double number() {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException notNumeric) {
            return Double.NaN;
        }
    }

    ModelException unknown(String manual) {
        return new ModelException(
                solver + " has no option named '" + name + "'.", "Its options are listed at " + manual);
    }

    ModelException refused(String remedy) {
        return new ModelException(solver + "'s option " + name + " cannot be '" + text + "'.", remedy);
    }
}
