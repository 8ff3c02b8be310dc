package igdp.solver;

import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Template;
import igdp.program.Term;
import igdp.program.Tolerances;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Takes out of a continuous program what leaves an interior-point method no interior, as fixing the binaries of a
 * reformulation does everywhere. A constant row is dropped, a linear row in one free column becomes a bound, a linear
 * row that holds only at a corner fixes its columns there, and rows that are multiples of each other become one.
 */
final class Reduction {
    /** Bounds this close are one value. */
    private static final double COINCIDENT = 1e-11;

    final Program program;
    final double[] lower;
    final double[] upper;
    final double[] rowLower;
    final double[] rowUpper;

    private final Rows rows;
    private final boolean[] dropped;

    /** For each step, latest first, how to give its row the multiplier that the step moved elsewhere. */
    private final Deque<Undo> undos = new ArrayDeque<>();

    private boolean infeasible;

    private interface Undo {
        void apply(Multipliers multipliers);
    }

    /** A row's body as far as it varies, divided by its first coefficient. */
    private record Shape(List<Integer> columns, List<Double> weights, List<TermShape> terms) {}

    private record TermShape(Template template, double scale, List<Integer> columns, List<Double> data) {}

    /** A row that is {@code scale * shape + constant}. */
    private record Multiple(int row, double scale, double constant) {}

    Reduction(Program program) {
        this.program = program;
        rows = program.rows;
        lower = program.lower.clone();
        upper = program.upper.clone();
        rowLower = rows.lower.clone();
        rowUpper = rows.upper.clone();
        dropped = new boolean[rows.count()];
        boolean changed = true;
        for (int sweep = 0; changed && !infeasible; sweep++) {
            changed = false;
            // Sweeping both ways follows a chain of equalities in two passes, whichever end of it is fixed.
            for (int i = 0; i < dropped.length; i++) {
                int row = sweep % 2 == 0 ? i : dropped.length - 1 - i;
                if (!dropped[row] && absorb(row)) {
                    dropped[row] = true;
                    changed = true;
                }
            }
        }
        mergeMultiples();
    }

    boolean isFree(int column) {
        return lower[column] < upper[column];
    }

    boolean isKept(int row) {
        return !dropped[row];
    }

    /** Whether a row was found that cannot hold. */
    boolean isInfeasible() {
        return infeasible;
    }

    /** Turns the kept rows' multipliers at an optimum, in place, into those of the original rows. */
    double[] restore(double[] point, double[] kept) {
        Multipliers multipliers = new Multipliers(program, point, kept);
        undos.forEach(undo -> undo.apply(multipliers));
        return kept;
    }

    private boolean absorb(int row) {
        for (int term = rows.termStart[row]; term < rows.termStart[row + 1]; term++) {
            if (varies(rows.terms[term])) {
                return false;
            }
        }
        int[] entries = freeEntries(row);
        if (entries.length == 0) {
            infeasible |= !Screening.holds(rows, row, lower, Tolerances.FEASIBILITY);
            return true;
        }
        double constant = constant(row);
        if (!Double.isFinite(constant)) {
            infeasible = true;
            return true;
        }
        if (entries.length == 1) {
            bound(row, entries[0], constant);
            return true;
        }
        return force(row, entries, constant, 1) || force(row, entries, constant, -1);
    }

    private void bound(int row, int entry, double constant) {
        int column = rows.column[entry];
        double weight = rows.coefficient[entry];
        double least = ((weight > 0 ? rowLower : rowUpper)[row] - constant) / weight;
        double most = ((weight > 0 ? rowUpper : rowLower)[row] - constant) / weight;
        boolean raises = least > lower[column];
        boolean lowers = most < upper[column];
        double excess = Math.max(least - upper[column], lower[column] - most);
        infeasible |= excess * Math.abs(weight) > Tolerances.FEASIBILITY;
        lower[column] = Math.min(upper[column], Math.max(lower[column], least));
        upper[column] = Math.max(lower[column], Math.min(upper[column], most));
        if ((upper[column] - lower[column]) * Math.max(1, Math.abs(weight)) <= COINCIDENT) {
            upper[column] = lower[column];
        }
        undos.push(multipliers -> {
            double slope = multipliers.slope(column);
            if (slope > 0 ? raises : lowers) {
                multipliers.add(row, -slope / weight);
            }
        });
    }

    /** Fixes a row's columns if its upper side (direction 1) or lower side (-1) can only just be met. */
    private boolean force(int row, int[] entries, double constant, int direction) {
        double extreme = constant;
        for (int entry : entries) {
            extreme += rows.coefficient[entry] * corner(entry, direction);
        }
        double excess = direction * (extreme - (direction > 0 ? rowUpper : rowLower)[row]);
        if (!(excess >= -COINCIDENT)) {
            return false;
        }
        infeasible |= excess > Tolerances.allowedViolation(Math.abs(extreme));
        for (int entry : entries) {
            double value = corner(entry, direction);
            lower[rows.column[entry]] = value;
            upper[rows.column[entry]] = value;
        }
        undos.push(multipliers -> {
            // The least multiplier under which no column gains by leaving its corner.
            double size = 0;
            for (int entry : entries) {
                size = Math.max(size, -direction * multipliers.slope(rows.column[entry]) / rows.coefficient[entry]);
            }
            multipliers.add(row, direction * size);
        });
        return true;
    }

    private double corner(int entry, int direction) {
        return (direction * rows.coefficient[entry] > 0 ? lower : upper)[rows.column[entry]];
    }

    private void mergeMultiples() {
        Map<Shape, Multiple> seen = new HashMap<>();
        for (int row = 0; row < dropped.length && !infeasible; row++) {
            if (dropped[row]) {
                continue;
            }
            List<Integer> entries = Arrays.stream(freeEntries(row))
                    .boxed()
                    .sorted(Comparator.comparingInt(entry -> rows.column[entry]))
                    .toList();
            List<Term> terms = Arrays.stream(rows.terms, rows.termStart[row], rows.termStart[row + 1])
                    .filter(this::varies)
                    .toList();
            double scale = entries.isEmpty() ? terms.get(0).scale : rows.coefficient[entries.get(0)];
            Shape shape = new Shape(
                    entries.stream().map(entry -> rows.column[entry]).toList(),
                    entries.stream()
                            .map(entry -> rows.coefficient[entry] / scale)
                            .toList(),
                    terms.stream().map(term -> shape(term, scale)).toList());
            Multiple own = new Multiple(row, scale, constant(row));
            Multiple first = seen.putIfAbsent(shape, own);
            if (first != null) {
                merge(first, own);
            }
        }
    }

    private static TermShape shape(Term term, double scale) {
        return new TermShape(
                term.template,
                term.scale / scale,
                Arrays.stream(term.columns).boxed().toList(),
                Arrays.stream(term.data).boxed().toList());
    }

    private void merge(Multiple kept, Multiple other) {
        int row = kept.row();
        double ratio = kept.scale() / other.scale();
        double least = ((ratio > 0 ? rowLower : rowUpper)[other.row()] - other.constant()) * ratio + kept.constant();
        double most = ((ratio > 0 ? rowUpper : rowLower)[other.row()] - other.constant()) * ratio + kept.constant();
        boolean raises = least > rowLower[row];
        boolean lowers = most < rowUpper[row];
        infeasible |= !(Math.max(least - rowUpper[row], rowLower[row] - most) <= Tolerances.FEASIBILITY);
        rowLower[row] = Math.min(rowUpper[row], Math.max(rowLower[row], least));
        rowUpper[row] = Math.max(rowLower[row], Math.min(rowUpper[row], most));
        if (rowUpper[row] - rowLower[row] <= Tolerances.TINY) {
            rowUpper[row] = rowLower[row];
        }
        dropped[other.row()] = true;
        undos.push(multipliers -> {
            double multiplier = multipliers.of(row);
            if (multiplier > 0 ? lowers : raises) {
                multipliers.add(row, -multiplier);
                multipliers.add(other.row(), multiplier * ratio);
            }
        });
    }

    private boolean varies(Term term) {
        return Arrays.stream(term.columns).anyMatch(this::isFree);
    }

    private int[] freeEntries(int row) {
        return IntStream.range(rows.start[row], rows.start[row + 1])
                .filter(entry -> isFree(rows.column[entry]))
                .toArray();
    }

    /** The part of a row that its fixed columns settle. */
    private double constant(int row) {
        double constant = 0;
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            constant += isFree(rows.column[entry]) ? 0 : rows.coefficient[entry] * lower[rows.column[entry]];
        }
        for (int term = rows.termStart[row]; term < rows.termStart[row + 1]; term++) {
            constant += varies(rows.terms[term]) ? 0 : rows.terms[term].value(lower);
        }
        return constant;
    }
}
