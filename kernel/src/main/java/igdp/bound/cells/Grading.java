package igdp.bound.cells;

import igdp.chain.Course;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses the grid of each stage, so that it has about a wanted number of cells. */
final class Grading {
    /** Cells are of one width for about as far as the best solution moves in this many stages. */
    private static final int CORE_STAGES = 16;

    /** The fewest and the most cells for each doubling of their width. */
    private static final double FEWEST = 1.0 / 64;

    private static final double MOST = 1e4;

    /** A cell's number must fit in a long, beside the state of the logic. */
    private static final int INDEX_BITS = 40;

    private final double[][] course;
    private final int cells;
    private double perOctave;

    /** Grids that are finest along the states of a point. */
    Grading(Course course, int cells) {
        this.course = course.states;
        this.cells = cells;
        perOctave = Math.min(MOST, cells);
    }

    /** The pieces after a stage in a grid, or failing that in one cell for each state of the logic. */
    Layer gathered(Planes pieces, int stage) {
        double root = 1.0 / Math.max(1, pieces.dimension);
        double[] lower = pieces.corner(false);
        double[] upper = pieces.corner(true);
        Layer layer = null;
        for (double coarser = 1; layer == null; coarser = Math.pow(2, root)) {
            perOctave = Math.max(FEWEST, perOctave / coarser);
            Ruler[] rulers = new Ruler[pieces.dimension];
            Arrays.setAll(
                    rulers,
                    state -> new Ruler(
                            lower[state],
                            upper[state],
                            course[stage][state],
                            Math.max(CORE_STAGES * pace(stage, state), (upper[state] - lower[state]) / CORE_STAGES),
                            perOctave,
                            1 << Math.min(INDEX_BITS / 2, INDEX_BITS / rulers.length)));
            layer = Layer.of(pieces, rulers, perOctave == FEWEST ? Integer.MAX_VALUE : 2 * cells);
        }
        perOctave = Math.min(MOST, perOctave * Math.pow(Math.min(8, cells / (layer.count + 1.0)), root));
        return layer;
    }

    /** How far a state moves in a stage, on average near one. */
    private double pace(int stage, int state) {
        return IntStream.range(Math.max(1, stage - CORE_STAGES), Math.min(course.length, stage + CORE_STAGES))
                .filter(near ->
                        course[near].length == course[stage].length && course[near - 1].length == course[stage].length)
                .mapToDouble(near -> Math.abs(course[near][state] - course[near - 1][state]))
                .average()
                .orElse(0);
    }
}
