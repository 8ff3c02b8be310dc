package igdp.analysis;

import java.util.stream.IntStream;

/** Disjoint sets of the numbers from 0 on. Each set's leader is its smallest member. */
public final class Clusters {
    private final int[] parent;
    private int count;

    public Clusters(int size) {
        parent = IntStream.range(0, size).toArray();
        count = size;
    }

    public int leader(int member) {
        int current = member;
        while (parent[current] != current) {
            parent[current] = parent[parent[current]];
            current = parent[current];
        }
        return current;
    }

    public void join(int first, int second) {
        int a = leader(first);
        int b = leader(second);
        if (a != b) {
            parent[Math.max(a, b)] = Math.min(a, b);
            count--;
        }
    }

    public int count() {
        return count;
    }
}
