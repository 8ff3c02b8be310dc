package igdp.search;

import igdp.program.Tolerances;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** The bounds that have been proven on a minimum, each with its source, so that one source can be withdrawn alone. */
public final class Proofs {
    private final Map<Source, Double> bounds = new LinkedHashMap<>();

    /** One solve or one argument, whose claims stand or fall together. */
    public static final class Source {
        final String name;

        /** By how much its bounds may be too high, within a solver's absolute tolerances. */
        public final double resolution;

        private boolean withdrawn;
        private boolean provisional;

        public Source(String name, double resolution) {
            this.name = name;
            this.resolution = resolution;
        }

        /** A solver's bounds on its way, which the one at its end will replace once that has been challenged. */
        public static Source provisional(String name, double resolution) {
            Source source = new Source(name, resolution);
            source.provisional = true;
            return source;
        }

        /** A source whose arithmetic rounds outward. */
        public static Source exact(String name) {
            return new Source(name, 0);
        }
    }

    /** Records a bound, which is infinite if there is no solution. False if it adds nothing to its source's. */
    boolean add(Source source, double bound) {
        boolean usable = bound == Double.POSITIVE_INFINITY || Math.abs(bound) < Tolerances.HUGE;
        if (source.withdrawn || !usable || bound <= bounds.getOrDefault(source, Double.NEGATIVE_INFINITY)) {
            return false;
        }
        bounds.put(source, bound);
        return true;
    }

    /** Forgets a source's claims, and takes no more from it. */
    void withdraw(Source source) {
        source.withdrawn = true;
        bounds.remove(source);
    }

    boolean isWithdrawn(Source source) {
        return source.withdrawn;
    }

    /** The sources of the bounds that are above a value. */
    List<Source> above(double value) {
        return bounds.entrySet().stream()
                .filter(claim -> claim.getValue() - claim.getKey().resolution > value)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The best bound. One whose resolution is not {@code negligible} beside it is lowered by that much. */
    double best(DoubleUnaryOperator negligible, boolean withProvisional) {
        double best = Double.NEGATIVE_INFINITY;
        for (Map.Entry<Source, Double> claim : bounds.entrySet()) {
            double resolution = claim.getKey().resolution;
            double bound = claim.getValue();
            if (withProvisional || !claim.getKey().provisional) {
                best = Math.max(best, resolution <= negligible.applyAsDouble(bound) ? bound : bound - resolution);
            }
        }
        return best;
    }
}
