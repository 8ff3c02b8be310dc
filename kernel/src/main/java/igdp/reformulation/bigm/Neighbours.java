package igdp.reformulation.bigm;

import java.util.Arrays;
import java.util.stream.IntStream;

/** For each of some points, the nearest of those selected so far, itself aside. Inputs are scaled to the unit cube. */
final class Neighbours {
    /** The scaled coordinates, without those that never vary. */
    final double[][] points;

    private final int[][] nearest;
    private final double[][] distances;
    private final int[] counts;
    private final int[] versions;

    Neighbours(double[][] inputs, int kept) {
        double[] low = new double[inputs[0].length];
        double[] high = new double[low.length];
        Arrays.setAll(
                low, d -> Arrays.stream(inputs).mapToDouble(p -> p[d]).min().orElseThrow());
        Arrays.setAll(
                high, d -> Arrays.stream(inputs).mapToDouble(p -> p[d]).max().orElseThrow());
        int[] varying =
                IntStream.range(0, low.length).filter(d -> high[d] > low[d]).toArray();
        points = Arrays.stream(inputs)
                .map(p -> IntStream.of(varying)
                        .mapToDouble(d -> (p[d] - low[d]) / (high[d] - low[d]))
                        .toArray())
                .toArray(double[][]::new);
        nearest = new int[points.length][kept];
        distances = new double[points.length][kept];
        counts = new int[points.length];
        versions = new int[points.length];
    }

    void select(int chosen) {
        for (int i = 0; i < points.length; i++) {
            double distance = 0;
            for (int d = 0; d < points[i].length; d++) {
                distance += (points[i][d] - points[chosen][d]) * (points[i][d] - points[chosen][d]);
            }
            boolean full = counts[i] == nearest[i].length;
            if (i == chosen || (full && distance >= distances[i][counts[i] - 1])) {
                continue;
            }
            int place = full ? counts[i] - 1 : counts[i]++;
            for (; place > 0 && distances[i][place - 1] > distance; place--) {
                distances[i][place] = distances[i][place - 1];
                nearest[i][place] = nearest[i][place - 1];
            }
            distances[i][place] = distance;
            nearest[i][place] = chosen;
            versions[i]++;
        }
    }

    /** A point's neighbours, nearest first. */
    int[] of(int point) {
        return Arrays.copyOf(nearest[point], counts[point]);
    }

    double squaredDistanceToNearest(int point) {
        return distances[point][0];
    }

    /** A number that changes whenever a point's neighbours do. */
    int version(int point) {
        return versions[point];
    }
}
