package igdp.solver;

import igdp.program.Ints;
import java.util.HashMap;
import java.util.Map;

/** The places in a sparse matrix that may be other than zero, each listed once. */
final class SparsePattern {
    private final Ints rows = new Ints();
    private final Ints columns = new Ints();
    private final Map<Place, Integer> entries = new HashMap<>();

    private record Place(int row, int column) {}

    /** The entry at this place, which is added if it is new. */
    int entry(int row, int column) {
        return entries.computeIfAbsent(new Place(row, column), place -> {
            rows.add(row);
            columns.add(column);
            return size() - 1;
        });
    }

    int size() {
        return rows.size();
    }

    int[] rows() {
        return rows.toArray();
    }

    int[] columns() {
        return columns.toArray();
    }
}
