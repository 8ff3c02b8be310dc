package igdp.dsl.vocabulary;

import java.util.Set;

/**
 * The words of the first release. This list never grows: scripts written since may use any other name for something of
 * their own, so every word that is not listed gives way to a variable, a method or an import of its name.
 */
public final class ReleasedWords {
    private static final Set<String> NAMES = Set.of("""
            Auto BigM CuttingPlanes Hull Indicator LOA MBM MBMGP PSplit abs asTyped atLeast atMost backward central
            collocation compare constraint cos cvar deriv disjunct disjunction exactly exp expect explain export
            finiteParameter forward iff implies infiniteParameter integral interpolate lastResult log logical logicals
            max maximize min minimize minimumDownTime minimumUpTime mvNormal normal optimize option parameterFunction
            plot previous probability readFrom readTable reformulate relaxation report restrict shutdowns sin sqrt
            startups sum supportSum tan tanh uniform variable variables""".split("\\s+"));

    private ReleasedWords() {}

    public static boolean has(String name) {
        return NAMES.contains(name);
    }
}
