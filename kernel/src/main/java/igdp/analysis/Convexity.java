package igdp.analysis;

import igdp.expression.Curvature;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Shows rows convex over a program's bounds: term by term through composition rules, and where that fails, through the
 * Hessian of all their quadratic terms together.
 */
public final class Convexity {
    /** The largest block of coupled variables whose Hessian is factorised. */
    private static final int LARGEST_BLOCK = 1500;

    private final Program program;
    private final double[] origin;

    public Convexity(Program program) {
        this.program = program;
        this.origin = new double[program.columnCount()];
    }

    public boolean hasConvexObjective() {
        return curvature(program.objective, 0).isConvex();
    }

    /** The first row whose feasible set is not shown convex, or -1. */
    public int firstNonconvexRow() {
        return IntStream.range(0, program.rows.count())
                .filter(row -> !isConvex(row))
                .findFirst()
                .orElse(-1);
    }

    public boolean isConvex(int row) {
        Rows rows = program.rows;
        Curvature curvature = curvature(rows, row);
        return (curvature.isConvex() || rows.upper[row] == Double.POSITIVE_INFINITY)
                && (curvature.isConcave() || rows.lower[row] == Double.NEGATIVE_INFINITY);
    }

    public Curvature curvature(Rows rows, int row) {
        Curvature others = Curvature.AFFINE;
        Curvature quadratic = Curvature.AFFINE;
        List<Term> quadratics = new ArrayList<>();
        for (int index = rows.termStart[row]; index < rows.termStart[row + 1]; index++) {
            Term term = rows.terms[index];
            Curvature own = term.curvature(program.lower, program.upper);
            if (term.template.function().degree() <= 2) {
                quadratic = quadratic.plus(own);
                quadratics.add(term);
            } else {
                others = others.plus(own);
            }
        }
        return others.plus(quadratic == Curvature.UNKNOWN ? byHessian(quadratics) : quadratic);
    }

    private record Entry(int first, int second, double value) {}

    private Curvature byHessian(List<Term> terms) {
        List<Entry> entries = new ArrayList<>();
        Map<Integer, Integer> leaders = new HashMap<>();
        for (Term term : terms) {
            int[][] pattern = term.template.hessianPattern();
            double[] values = term.hessian(origin);
            for (int i = 0; i < values.length; i++) {
                int first = term.columns[pattern[i][0]];
                int second = term.columns[pattern[i][1]];
                if (program.lower[first] < program.upper[first] && program.lower[second] < program.upper[second]) {
                    // Each entry is added on both sides of the diagonal, so one on it counts half.
                    entries.add(new Entry(first, second, pattern[i][0] == pattern[i][1] ? values[i] / 2 : values[i]));
                    leaders.put(leader(leaders, first), leader(leaders, second));
                }
            }
        }
        Map<Integer, List<Entry>> blocks = new LinkedHashMap<>();
        for (Entry entry : entries) {
            blocks.computeIfAbsent(leader(leaders, entry.first), any -> new ArrayList<>())
                    .add(entry);
        }
        Curvature total = Curvature.AFFINE;
        for (List<Entry> block : blocks.values()) {
            total = total.plus(curvature(block));
        }
        return total;
    }

    private static int leader(Map<Integer, Integer> leaders, int column) {
        int current = column;
        for (int next = leaders.getOrDefault(current, current); next != current; ) {
            leaders.put(current, leaders.getOrDefault(next, next));
            current = next;
            next = leaders.getOrDefault(current, current);
        }
        return current;
    }

    private static Curvature curvature(List<Entry> block) {
        Map<Integer, Integer> places = new HashMap<>();
        for (Entry entry : block) {
            places.putIfAbsent(entry.first, places.size());
            places.putIfAbsent(entry.second, places.size());
        }
        if (places.size() > LARGEST_BLOCK) {
            return Curvature.UNKNOWN;
        }
        double[][] matrix = new double[places.size()][places.size()];
        for (Entry entry : block) {
            int i = Objects.requireNonNull(places.get(entry.first));
            int j = Objects.requireNonNull(places.get(entry.second));
            matrix[i][j] += entry.value;
            matrix[j][i] += entry.value;
        }
        boolean convex = Semidefinite.factor(matrix) != null;
        for (double[] row : matrix) {
            Arrays.setAll(row, j -> -row[j]);
        }
        if (Semidefinite.factor(matrix) != null) {
            return convex ? Curvature.AFFINE : Curvature.CONCAVE;
        }
        return convex ? Curvature.CONVEX : Curvature.UNKNOWN;
    }
}
