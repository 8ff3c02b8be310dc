package igdp.decomposition.blocks;

import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.proof.DualBound;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One sample with some of its events true, as a question about designs: the values of the links, which are the first-stage
 * columns that samples use. What the events decide is taken out, which often leaves a linear program. Its first columns
 * are the links.
 */
final class Recourse {
    /** A design this close to one that serves the sample counts as serving it. */
    static final double NEAR = 2e-7;

    /** What is left of terms that cancel, as a share of them. */
    private static final double NOISE = 1e-9;

    final Program program;

    /** False if no design serves the sample. */
    final boolean possible;

    final boolean hasChoices;

    /** The last point that met the rows, with its design and whole integers; or null. */
    double @Nullable [] witness;

    private final int links;

    /** The whole program's number for each column, and for each row its number among the sample's. */
    private final int[] columns;

    private final int[] rowRanks;
    private final int[] decidedColumns;
    private final double[] decidedValues;

    /**
     * Takes a sample out of the whole.
     *
     * @param sample its program, with the links first
     * @param numbers the whole program's number for each of those columns
     */
    Recourse(Program sample, int links, int[] numbers) {
        this.links = links;
        Consequences known = new Consequences(sample, links);
        possible = known.possible;
        int[] kept = IntStream.range(0, numbers.length)
                .filter(column -> column < links || known.lower[column] < known.upper[column])
                .toArray();
        int[] local = new int[numbers.length];
        Arrays.fill(local, -1);
        boolean[] integer = new boolean[kept.length];
        for (int column = 0; column < kept.length; column++) {
            local[kept[column]] = column;
            integer[column] = sample.integer[kept[column]];
        }
        int[] decided =
                IntStream.range(links, numbers.length).filter(c -> local[c] < 0).toArray();
        columns = picked(numbers, kept);
        decidedColumns = picked(numbers, decided);
        decidedValues = picked(known.lower, decided);
        RowsBuilder rows = new RowsBuilder();
        Ints ranks = new Ints();
        for (int row = known.spent.nextClearBit(0);
                row < sample.rows.count();
                row = known.spent.nextClearBit(row + 1)) {
            double constant = copy(sample.rows, row, local, known.lower, rows);
            rows.endRow(sample.rows.lower[row] - constant, sample.rows.upper[row] - constant, Guard.NONE);
            ranks.add(row);
        }
        rowRanks = ranks.toArray();
        RowsBuilder costs = new RowsBuilder();
        double offset = copy(sample.objective, 0, local, known.lower, costs);
        program = new Program(
                picked(known.lower, kept),
                picked(known.upper, kept),
                integer,
                rows.build(),
                costs.endRow(0, 0, Guard.NONE).build(),
                offset);
        hasChoices = IntStream.range(links, kept.length).anyMatch(column -> integer[column]);
    }

    private static int[] picked(int[] all, int[] some) {
        int[] picked = new int[some.length];
        Arrays.setAll(picked, i -> all[some[i]]);
        return picked;
    }

    private static double[] picked(double[] all, int[] some) {
        double[] picked = new double[some.length];
        Arrays.setAll(picked, i -> all[some[i]]);
        return picked;
    }

    /** Copies a row's entries in the columns that are kept, and gives the value of the rest. */
    private static double copy(Rows source, int row, int[] local, double[] values, RowsBuilder target) {
        double constant = 0;
        for (int entry = source.start[row]; entry < source.start[row + 1]; entry++) {
            int column = source.column[entry];
            if (local[column] < 0) {
                constant += source.coefficient[entry] * values[column];
            } else {
                target.add(local[column], source.coefficient[entry]);
            }
        }
        return constant;
    }

    /** The sample with its design within a box, which may be a point. */
    Program within(double[] low, double[] high) {
        double[] lower = program.lower.clone();
        double[] upper = program.upper.clone();
        System.arraycopy(low, 0, lower, 0, links);
        System.arraycopy(high, 0, upper, 0, links);
        return program.withBounds(lower, upper);
    }

    /** The linear program of the sample under a design, with the choices of a point that has as many columns. */
    Program following(double[] design, double[] pattern) {
        Program fixed = within(design, design);
        for (int column = links; column < pattern.length; column++) {
            if (program.integer[column]) {
                fixed.lower[column] =
                        Math.max(program.lower[column], Math.min(program.upper[column], Math.rint(pattern[column])));
                fixed.upper[column] = fixed.lower[column];
            }
        }
        return fixed.relaxed();
    }

    /** Minimises a direction over the designs that serve the sample. */
    Program along(double[] direction) {
        RowsBuilder objective = new RowsBuilder();
        for (int link = 0; link < links; link++) {
            objective.add(link, direction[link]);
        }
        return program.withObjective(objective.endRow(0, 0, Guard.NONE).build(), 0);
    }

    boolean isOneRow() {
        return !hasChoices && rowRanks.length == 1;
    }

    /** A bound on {@link #along} for a sample with one row. The best multiplier is one that cancels an entry of the direction. */
    double lowestOnOnlyRow(double[] direction) {
        Program form = along(direction);
        Rows row = program.rows;
        double[] costs = form.costs();
        double[] reduced = new double[costs.length];
        double best = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int cancelled = 0; cancelled < row.start[1]; cancelled++) {
            double multiplier = -costs[row.column[cancelled]] / row.coefficient[cancelled];
            System.arraycopy(costs, 0, reduced, 0, costs.length);
            for (int entry = 0; entry < row.start[1]; entry++) {
                reduced[row.column[entry]] += multiplier * row.coefficient[entry];
            }
            reduced[row.column[cancelled]] = 0;
            double side = multiplier == 0 ? 0 : (multiplier > 0 ? row.upper : row.lower)[0];
            double value = Cut.least(reduced, form.lower, form.upper) - multiplier * side;
            if (value > highest) {
                highest = value;
                best = multiplier;
            }
        }
        return DualBound.of(form, form.snapped(new double[costs.length]), new double[] {best});
    }

    /** Minimises the cost less a slope times the design, which is free within a box. */
    Program tilted(double[] slope, double[] low, double[] high) {
        RowsBuilder objective = new RowsBuilder().add(program.objective, 0, 1);
        for (int link = 0; link < links; link++) {
            objective.add(link, -slope[link]);
        }
        return within(low, high)
                .withObjective(objective.endRow(0, 0, Guard.NONE).build(), program.offset);
    }

    /** Minimises the largest difference from a design to one that serves. It is the last column, and its rows come last. */
    Program nearest(double[] design) {
        int distance = program.columnCount();
        RowsBuilder rows = new RowsBuilder().addAll(program.rows);
        for (int link = 0; link < links; link++) {
            rows.add(link, 1).add(distance, -1).endRow(Double.NEGATIVE_INFINITY, design[link], Guard.NONE);
            rows.add(link, 1).add(distance, 1).endRow(design[link], Double.POSITIVE_INFINITY, Guard.NONE);
        }
        double[] upper = Arrays.copyOf(program.upper, distance + 1);
        upper[distance] = Double.POSITIVE_INFINITY;
        return new Program(
                Arrays.copyOf(program.lower, distance + 1),
                upper,
                new boolean[distance + 1],
                rows.build(),
                new RowsBuilder().add(distance, 1).endRow(0, 0, Guard.NONE).build(),
                0);
    }

    /** From the multipliers of {@link #nearest}, a direction in which every design that serves lies higher. */
    double[] direction(double[] multipliers) {
        int first = rowRanks.length;
        double[] direction = new double[links];
        Arrays.setAll(direction, link -> multipliers[first + 2 * link] + multipliers[first + 2 * link + 1]);
        return direction;
    }

    /** How the cost changes with the design, by the multipliers of the rows. */
    double[] slope(double[] multipliers) {
        Rows rows = program.rows;
        double[] slope = new double[links];
        double[] terms = new double[links];
        for (int row = 0; row < rows.count(); row++) {
            for (int entry = rows.start[row]; multipliers[row] != 0 && entry < rows.start[row + 1]; entry++) {
                if (rows.column[entry] < links) {
                    slope[rows.column[entry]] += multipliers[row] * rows.coefficient[entry];
                    terms[rows.column[entry]] += Math.abs(multipliers[row] * rows.coefficient[entry]);
                }
            }
        }
        Arrays.setAll(slope, link -> Math.abs(slope[link]) <= NOISE * terms[link] ? 0 : slope[link]);
        return slope;
    }

    /** The bound that multipliers certify for a form of this sample. They may be those of another sample, near its point. */
    double certified(Program form, Recourse other, double[] point, double[] multipliers) {
        double[] own = new double[rowRanks.length];
        for (int row = 0, theirs = 0; row < own.length; row++) {
            while (theirs < other.rowRanks.length && other.rowRanks[theirs] < rowRanks[row]) {
                theirs++;
            }
            own[row] =
                    theirs < other.rowRanks.length && other.rowRanks[theirs] == rowRanks[row] ? multipliers[theirs] : 0;
        }
        return DualBound.of(form, form.snapped(Arrays.copyOf(point, columns.length)), own);
    }

    /** Of the rows that hold only links, the one that a design is farthest from; or -1 if it meets them all. */
    int worstRowOfLinks(double[] design) {
        Rows rows = program.rows;
        int worst = -1;
        double farthest = 0;
        for (int row = 0; row < rows.count(); row++) {
            double length = 0;
            int entry = rows.start[row];
            for (; entry < rows.start[row + 1] && rows.column[entry] < links; entry++) {
                length += Math.abs(rows.coefficient[entry]);
            }
            double violation = entry < rows.start[row + 1] ? 0 : rows.violation(row, design);
            if (violation > NEAR * Math.max(1, length) && violation / length > farthest) {
                farthest = violation / length;
                worst = row;
            }
        }
        return worst;
    }

    /** Whether the witness was found under this very design. */
    boolean isSolvedAt(double[] design) {
        return witness != null && Arrays.equals(witness, 0, links, design, 0, links);
    }

    /** Whether the witness's own columns meet the rows under this design too. */
    boolean admits(double[] design) {
        if (columns.length == links && possible && worstRowOfLinks(design) < 0) {
            witness = design;
            return true;
        }
        if (witness == null) {
            return false;
        }
        double[] point = witness.clone();
        System.arraycopy(design, 0, point, 0, links);
        for (int row = 0; row < rowRanks.length; row++) {
            if (program.rows.violation(row, point) > NEAR) {
                return false;
            }
        }
        return true;
    }

    /** Writes the sample's own columns into a point of the whole program. */
    void copyTo(double[] whole, double[] point) {
        for (int column = links; column < columns.length; column++) {
            whole[columns[column]] = point[column];
        }
        for (int i = 0; i < decidedColumns.length; i++) {
            whole[decidedColumns[i]] = decidedValues[i];
        }
    }

    /** The sample's part of a point of the whole program. */
    double[] own(double[] whole) {
        return picked(whole, columns);
    }

    /** The number here of one of the whole program's columns, or -1 if it is decided. */
    int local(int column) {
        return IntStream.range(links, columns.length)
                .filter(local -> columns[local] == column)
                .findFirst()
                .orElse(-1);
    }

    /** The value of a decided column of the whole program. */
    double decided(int column) {
        return decidedValues[Arrays.binarySearch(decidedColumns, column)];
    }
}
