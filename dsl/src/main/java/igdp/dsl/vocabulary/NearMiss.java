package igdp.dsl.vocabulary;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.codehaus.groovy.runtime.MethodRankHelper;

/** Finds the name that a mistyped one was probably meant to be. */
public final class NearMiss {
    /** What Groovy's edit distance charges for one wrong, missing or extra letter. */
    private static final int ONE_EDIT = 10;

    private NearMiss() {}

    /** {@code "Did you mean x? "}, with its trailing space, or an empty string when nothing is close. */
    public static String question(String typed, Collection<String> known) {
        int allowed = ONE_EDIT * (typed.length() < 3 ? 0 : typed.length() < 6 ? 1 : 2);
        return known.stream()
                .filter(name -> !name.isEmpty())
                .filter(name -> !name.equals(typed) && (distance(typed, name) <= allowed || abbreviates(name, typed)))
                .min(Comparator.<String>comparingInt(name -> distance(typed, name))
                        .thenComparing(Comparator.naturalOrder()))
                .map(name -> "Did you mean " + name + "? ")
                .orElse("");
    }

    /** The name that differs from the typed one only in case and underscores, as timeLimit does from time_limit. */
    public static Optional<String> respelt(String typed, Collection<String> known) {
        return known.stream().filter(typed.replace("_", "")::equalsIgnoreCase).findFirst();
    }

    private static boolean abbreviates(String one, String other) {
        return Math.min(one.length(), other.length()) >= 4 && (one.startsWith(other) || other.startsWith(one));
    }

    private static int distance(String one, String other) {
        return MethodRankHelper.delDistance(one.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
    }
}
