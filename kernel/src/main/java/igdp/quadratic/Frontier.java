package igdp.quadratic;

import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/**
 * The open nodes, and the order in which they are taken. A sweep goes forward in time, and takes the best node that waits
 * at each level. The first sweep is a dive, and each further one widens it, as a beam would be widened. So nodes compete
 * only with those that have paid for as much of the horizon. Between sweeps, as many nodes are taken for their low bounds.
 */
final class Frontier {
    /** Starts may fill 64 MB. */
    private static final long MOST_SAVED = 16 << 20;

    /** With this many nodes, of a few hundred bytes each, the latest go first, which keeps their number down. */
    private static final int MOST_NODES = 200_000;

    private record Entry(Node node, long number) {}

    private final TreeSet<Entry> byBound = new TreeSet<>(order(Node::bound));
    private final TreeMap<Integer, TreeSet<Entry>> byLevel = new TreeMap<>();
    private long added;
    private long saved;
    private int reached = -1;
    private int swept;
    private int owed;
    private int sweeps;

    private static Comparator<Entry> order(ToDoubleFunction<Node> value) {
        return Comparator.<Entry>comparingDouble(entry -> value.applyAsDouble(entry.node))
                .thenComparingLong(Entry::number);
    }

    void add(Node node) {
        Entry entry = new Entry(saved < MOST_SAVED ? node : node.withoutStart(), added++);
        saved += size(entry);
        byBound.add(entry);
        byLevel.computeIfAbsent(node.level(), any -> new TreeSet<>(order(Node::estimate)))
                .add(entry);
    }

    /** How many sweeps have ended. */
    int sweeps() {
        return sweeps;
    }

    boolean isEmpty() {
        return byBound.isEmpty();
    }

    /** The least bound of any node; infinite if there is none. */
    double bound() {
        return isEmpty() ? Double.POSITIVE_INFINITY : byBound.first().node.bound();
    }

    /** Drops the nodes whose bounds have reached a cutoff, and gives the least of those bounds. */
    double prune(double cutoff) {
        double least = Double.POSITIVE_INFINITY;
        while (!isEmpty() && byBound.last().node.bound() >= cutoff) {
            least = remove(byBound.last()).bound();
        }
        return least;
    }

    Node take() {
        if (byBound.size() >= MOST_NODES) {
            return remove(byLevel.lastEntry().getValue().first());
        }
        if (byLevel.higherKey(reached) == null) {
            reached = -1;
            owed = swept;
            sweeps++;
            swept = 0;
        }
        if (owed > 0) {
            owed--;
            return remove(byBound.first());
        }
        Map.Entry<Integer, TreeSet<Entry>> next = byLevel.higherEntry(reached);
        Node node = remove(next.getValue().first());
        // One that was put off will come back to this level, and may then no longer be its best.
        reached = node.isPutOff() ? reached : next.getKey();
        swept++;
        return node;
    }

    private Node remove(Entry entry) {
        saved -= size(entry);
        byBound.remove(entry);
        byLevel.computeIfPresent(entry.node.level(), (level, waiting) -> {
            waiting.remove(entry);
            return waiting.isEmpty() ? null : waiting;
        });
        return entry.node;
    }

    private static int size(Entry entry) {
        float[] start = entry.node.start();
        return start == null ? 0 : start.length;
    }
}
