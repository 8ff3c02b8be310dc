package igdp.analysis;

import igdp.program.Ints;
import igdp.program.Program;

/** The bounds that follow from a stack of guesses through the rows of a program without guards. Arithmetic rounds outward. */
public final class Suppositions {
    /** A guess is followed through each row this many times, on average, at most. */
    private static final int MOST_VISITS = 10;

    private final Tightener bounds;
    private final Index rowsByColumn;
    private final Program program;

    public Suppositions(Program program) {
        bounds = new Tightener(program);
        this.program = program.withBounds(bounds.lower, bounds.upper);
        Ints columns = new Ints();
        Ints rows = new Ints();
        for (int row = 0; row < program.rows.count(); row++) {
            for (int column : program.rows.columnsOf(row)) {
                columns.add(column);
                rows.add(row);
            }
        }
        rowsByColumn = new Index(program.columnCount(), columns, rows);
    }

    /** The program within the bounds as they stand. It follows every later change. */
    public Program program() {
        return program;
    }

    /** Narrows a column and follows the consequences. False if there is then no solution, and the guess must be undone. */
    public boolean suppose(int column, double lower, double upper) {
        if (lower > bounds.upper[column] || upper < bounds.lower[column]) {
            return false;
        }
        int change = mark();
        bounds.narrow(column, lower, upper);
        for (long visits = (long) MOST_VISITS * program.rows.count(); change < mark() && visits > 0; change++) {
            for (int row : rowsByColumn.get(bounds.trail.get(change))) {
                visits--;
                if (!bounds.tighten(row)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The present place in the stack. */
    public int mark() {
        return bounds.trail.size();
    }

    /** Takes back all that has been supposed since a mark. */
    public void undo(int mark) {
        bounds.undo(mark);
    }
}
