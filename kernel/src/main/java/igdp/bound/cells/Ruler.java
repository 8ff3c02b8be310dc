package igdp.bound.cells;

import igdp.program.Tolerances;

/**
 * The cells along one state. They are finest near a centre, where the best solution is, and grow with the distance from
 * it: a path that strays pays more for that than the coarser cells lose.
 */
final class Ruler {
    private static final long ONE = Double.doubleToRawLongBits(1);

    /** What doubling a number adds to its bits. */
    private static final double OCTAVE = 0x1p52;

    /** The edges of a cell are taken this much further out, as a share of their size, for rounding. */
    private static final double MARGIN = 1e-13;

    final int last;

    private final double centre;
    private final double core;
    private final double origin;
    private final double perOctave;

    /**
     * Divides a range.
     *
     * @param core the distance from the centre at which cells have twice the width
     * @param perOctave how many cells there are for each doubling of their width
     */
    Ruler(double lower, double upper, double centre, double core, double perOctave, int mostCells) {
        this.centre = Math.max(lower, Math.min(upper, centre));
        this.core = Math.max(core, Tolerances.FEASIBILITY * (1 + Math.abs(this.centre)));
        origin = warped(lower);
        double octaves = warped(upper) - origin;
        last = Double.isFinite(upper - lower) ? (int) Math.min(mostCells - 1, octaves * perOctave) : 0;
        this.perOctave = (last + 1) / octaves;
    }

    /** The bits of a number are nearly its logarithm, and much quicker. */
    private double warped(double value) {
        double distance = (value - centre) / core;
        return Math.copySign((Double.doubleToRawLongBits(1 + Math.abs(distance)) - ONE) / OCTAVE, distance);
    }

    int indexOf(double value) {
        return last == 0 ? 0 : (int) Math.max(0, Math.min(last, (warped(value) - origin) * perOctave));
    }

    /** The lower edge of a cell, moved down (-1) or up (1) by what rounding may amount to. */
    double edge(int index, int side) {
        double octaves = origin + index / perOctave;
        double distance = core * (Double.longBitsToDouble(ONE + (long) (Math.abs(octaves) * OCTAVE)) - 1);
        return centre + Math.copySign(distance, octaves) + side * MARGIN * (Math.abs(centre) + core + distance);
    }
}
