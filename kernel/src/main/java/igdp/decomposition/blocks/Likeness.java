package igdp.decomposition.blocks;

import igdp.program.Rows;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Orders samples so that neighbours have like numbers, by halving them again and again across their widest spread. */
final class Likeness {
    /** A sample's numbers are projected on this many random directions, which keeps distances roughly. */
    private static final int DIRECTIONS = 16;

    private static final int POWER_ITERATIONS = 6;

    private final double[][] points;
    private final Integer[] order;

    private Likeness(Places places) {
        points = new double[places.count][];
        Arrays.setAll(points, sample -> project(places, sample));
        order = IntStream.range(0, places.count).boxed().toArray(Integer[]::new);
    }

    /** An order whose parts are alike, if it is cut into this power of two of equal ones. */
    static int[] order(Places places, int parts) {
        Likeness likeness = new Likeness(places);
        for (int count = 1; count < parts; count *= 2) {
            for (int part = 0; part < count; part++) {
                likeness.sort(part * places.count / count, (part + 1) * places.count / count);
            }
        }
        return Arrays.stream(likeness.order).mapToInt(sample -> sample).toArray();
    }

    private static double[] project(Places places, int sample) {
        Rows rows = places.program.rows;
        SplittableRandom signs = new SplittableRandom(0);
        double[] point = new double[DIRECTIONS];
        for (int row : places.rowsAt(sample)) {
            double side = Double.isFinite(rows.upper[row]) ? rows.upper[row] : rows.lower[row];
            double number = Double.isFinite(side) ? side : 0;
            for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
                number += places.place[rows.column[entry]] == Places.SHARED ? rows.coefficient[entry] : 0;
            }
            int bits = signs.nextInt();
            for (int direction = 0; direction < DIRECTIONS; direction++) {
                point[direction] += (bits >> direction & 1) == 0 ? number : -number;
            }
        }
        return point;
    }

    private void sort(int from, int to) {
        double[] axis = new double[DIRECTIONS];
        Arrays.fill(axis, 1);
        for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
            double[] along = new double[to - from];
            Arrays.setAll(along, i -> Cut.dot(axis, points[order[from + i]]));
            double mean = Arrays.stream(along).average().orElse(0);
            Arrays.setAll(
                    axis,
                    direction -> IntStream.range(0, along.length)
                            .mapToDouble(i -> (along[i] - mean) * points[order[from + i]][direction])
                            .sum());
            System.arraycopy(Ladders.normalized(axis), 0, axis, 0, DIRECTIONS);
        }
        Arrays.sort(order, from, to, Comparator.comparingDouble(sample -> Cut.dot(axis, points[sample])));
    }
}
