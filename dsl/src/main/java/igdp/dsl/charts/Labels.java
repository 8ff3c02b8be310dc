package igdp.dsl.charts;

import igdp.Numbers;
import igdp.dsl.figure.Extent;
import igdp.dsl.figure.Palette;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** How the series that share a chart are named and told apart. */
final class Labels {
    private static final MathContext SHORT = new MathContext(4);
    private static final double NOISE = 1e-9;

    private Labels() {}

    /** The name of the list or map that a name such as {@code flow[3]} is from. */
    static String family(String name) {
        int bracket = name.indexOf('[');
        return bracket > 0 && name.matches("[^\\[ (]+(\\[[^]]*])+") ? name.substring(0, bracket) : name;
    }

    /** The name of a lone series, or of the family that all belong to; else nothing. */
    static String common(List<Series> group) {
        List<String> families =
                group.stream().map(series -> family(series.label)).distinct().toList();
        return group.size() == 1 ? group.get(0).label : families.size() == 1 ? families.get(0) : "";
    }

    /** A lone series is named by its axis. Of more than there are colours, only the first and last are named. */
    static String inLegend(List<Series> group, int index) {
        boolean end = index == 0 || index == group.size() - 1;
        return group.size() > 1 && (end || group.size() <= Palette.LINE_COLOURS) ? group.get(index).label : "";
    }

    /** A colour of its own if there are enough, and otherwise a place on the darker part of the ramp. */
    static int colour(int index, int count) {
        return count <= Palette.LINE_COLOURS
                ? Palette.line(index)
                : Palette.ramp(index, new Extent(-0.3 * count, count));
    }

    /** Four digits, and 0 for what is a solver's noise beside numbers of this size. */
    static String number(double value, double size) {
        if (!Double.isFinite(value)) {
            return "no value";
        }
        double rounded = Math.abs(value) >= 1e3
                ? Math.rint(value)
                : new BigDecimal(value).round(SHORT).doubleValue();
        return Numbers.format(Math.abs(value) <= NOISE * Math.min(1, size) ? 0 : rounded);
    }
}
