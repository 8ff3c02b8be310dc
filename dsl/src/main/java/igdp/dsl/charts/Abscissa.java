package igdp.dsl.charts;

import igdp.dsl.figure.Axis;
import igdp.dsl.figure.Extent;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The places at which a series has values: the nodes of an interval, or the positions of plain data.
 *
 * @param handover how far along each step the value at its start gives way to the value at its end
 */
record Abscissa(String name, List<Double> nodes, double handover, Source source) {
    static final double MIDWAY = 0.5;

    enum Source {
        PARAMETER,
        /** The data came as pairs, which need not be in order. */
        PAIRS,
        /** The data came with no places, and takes those of whatever it is drawn with. */
        POSITIONS
    }

    static Abscissa positions(int count) {
        return new Abscissa(
                "index", IntStream.range(0, count).asDoubleStream().boxed().toList(), MIDWAY, Source.POSITIONS);
    }

    int size() {
        return nodes.size();
    }

    /** Where the value at a node starts to hold. It holds until the start of the next, and the last until the end. */
    double start(int node) {
        if (node == 0 || node == size()) {
            return nodes.get(Math.max(0, node - 1));
        }
        return nodes.get(node - 1) + handover * (nodes.get(node) - nodes.get(node - 1));
    }

    boolean covers(double place) {
        return place >= start(0) && place <= start(size());
    }

    int nearest(double place) {
        int found = Collections.binarySearch(nodes, place);
        int next = Math.min(size() - 1, found >= 0 ? found : -found - 1);
        return next > 0 && place - nodes.get(next - 1) < nodes.get(next) - place ? next - 1 : next;
    }

    Axis axis() {
        return source == Source.PARAMETER
                ? Axis.spanning(name, new Extent(nodes.get(0), nodes.get(size() - 1)))
                : Axis.fitted(name);
    }
}
