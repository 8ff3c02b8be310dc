package igdp.decomposition.blocks;

import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some places of a program as a program of their own. The rest is either held at a point, or left out and priced. */
final class Block {
    private final Places places;
    private final Rows source;

    /** The places, ascending, and where the columns of each begin. The shared ones, if they are free, come first. */
    private final int[] own;

    private final int[] firstColumn;
    private final int[] columns;
    private final RowsBuilder rows = new RowsBuilder();

    /** The whole program's number for each row. */
    private final Ints rowNumbers = new Ints();

    private Block(Places places, int[] own) {
        this.places = places;
        this.own = own;
        source = places.program.rows;
        firstColumn = new int[own.length];
        Ints all = new Ints();
        for (int i = 0; i < own.length; i++) {
            firstColumn[i] = all.size();
            IntStream.of(places.columnsAt(own[i])).forEach(all::add);
        }
        columns = all.toArray();
    }

    /** These places with every local row that they are in, and all other columns held at a point. */
    static Block held(Places places, int[] own, double[] point) {
        Block block = new Block(places, own);
        int end = own[own.length - 1];
        IntStream.concat(
                        IntStream.of(own),
                        IntStream.rangeClosed(end + 1, Math.min(places.count - 1, end + places.reach)))
                .flatMap(place -> IntStream.of(places.rowsAt(place)))
                .forEach(row -> block.addHeld(row, point));
        return block;
    }

    /** These places with copies of the shared columns, and the local rows that need no others. */
    static Block alone(Places places, int[] own) {
        Block block = new Block(
                places,
                IntStream.concat(IntStream.of(Places.SHARED), IntStream.of(own)).toArray());
        for (int place : block.own) {
            for (int row : places.rowsAt(place)) {
                if (place == Places.SHARED || places.first[row] >= own[0]) {
                    block.rows.add(block.source, row, 1, block::local);
                    block.end(row, block.source.lower[row], block.source.upper[row]);
                }
            }
        }
        return block;
    }

    private int local(int column) {
        int found = Arrays.binarySearch(own, places.place[column]);
        return found < 0 ? -1 : firstColumn[found] + places.rank[column];
    }

    private void addHeld(int row, double[] point) {
        double held = 0;
        boolean touched = false;
        for (int entry = source.start[row]; entry < source.start[row + 1]; entry++) {
            int local = local(source.column[entry]);
            if (local < 0) {
                held += source.coefficient[entry] * point[source.column[entry]];
            } else {
                rows.add(local, source.coefficient[entry]);
                touched = true;
            }
        }
        if (touched) {
            end(row, source.lower[row] - held, source.upper[row] - held);
        }
    }

    private void end(int row, double lower, double upper) {
        rows.endRow(lower, upper, Guard.NONE);
        rowNumbers.add(row);
    }

    /**
     * Adds the spanning rows, of which a held block may use what it does at a point, and a share of the room that is left.
     *
     * @param values of each such row at the point, by its number among them
     */
    Block sharingOut(double[] point, IntToDoubleFunction values, IntToDoubleFunction shares) {
        spanningEntries().forEach((number, entries) -> {
            double used = 0;
            for (int entry : entries) {
                rows.add(local(source.column[entry]), source.coefficient[entry]);
                used += source.coefficient[entry] * point[source.column[entry]];
            }
            int row = places.spanning[number];
            double value = values.applyAsDouble(number);
            double share = shares.applyAsDouble(number);
            end(row, used + share * (source.lower[row] - value), used + share * (source.upper[row] - value));
        });
        return this;
    }

    /** Adds spanning rows that need no other places. */
    Block keeping(IntStream within) {
        within.forEach(row -> {
            rows.add(source, row, 1, this::local);
            end(row, source.lower[row], source.upper[row]);
        });
        return this;
    }

    /** Adds the spanning rows as if this block, which is a share of the whole, were like all the rest. */
    Block standingForAll(double share) {
        spanningEntries().forEach((number, entries) -> {
            for (int entry : entries) {
                int column = source.column[entry];
                rows.add(
                        local(column),
                        source.coefficient[entry] * (places.place[column] == Places.SHARED ? 1 : 1 / share));
            }
            end(places.spanning[number], source.lower[places.spanning[number]], source.upper[places.spanning[number]]);
        });
        return this;
    }

    private Map<Integer, List<Integer>> spanningEntries() {
        return IntStream.of(own)
                .flatMap(place -> IntStream.of(places.spanningEntriesAt(place)))
                .boxed()
                .collect(Collectors.groupingBy(places::spanningRowOf, TreeMap::new, Collectors.toList()));
    }

    /** The block with a cost for each of the whole program's columns, and with integers only at some places. */
    Program program(IntToDoubleFunction cost, IntPredicate integerAt) {
        Program whole = places.program;
        RowsBuilder objective = new RowsBuilder();
        boolean[] integer = new boolean[columns.length];
        for (int local = 0; local < columns.length; local++) {
            objective.add(local, cost.applyAsDouble(columns[local]));
            integer[local] = whole.integer[columns[local]] && integerAt.test(places.place[columns[local]]);
        }
        return new Program(
                IntStream.of(columns).mapToDouble(column -> whole.lower[column]).toArray(),
                IntStream.of(columns).mapToDouble(column -> whole.upper[column]).toArray(),
                integer,
                rows.build(),
                objective.endRow(0, 0, Guard.NONE).build(),
                0);
    }

    Program program(IntToDoubleFunction cost) {
        return program(cost, any -> true);
    }

    /** The block's part of a point. */
    double[] own(double[] point) {
        return IntStream.of(columns).mapToDouble(column -> point[column]).toArray();
    }

    /** The way back from a block's numbers to the whole program's, which outlives its rows. */
    Numbering numbering() {
        return new Numbering(columns, rowNumbers.toArray());
    }

    /** The whole program's number for each column and row of a block. */
    static final class Numbering {
        final int[] columns;
        final int[] rows;

        private Numbering(int[] columns, int[] rows) {
            this.columns = columns;
            this.rows = rows;
        }

        /** Writes a block's solution into a point of the whole. False if there is none. */
        boolean copy(double @Nullable [] own, double[] point) {
            for (int local = 0; own != null && local < own.length; local++) {
                point[columns[local]] = own[local];
            }
            return own != null;
        }
    }
}
