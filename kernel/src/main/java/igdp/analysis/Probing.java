package igdp.analysis;

import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Supposes each member of a disjunction true in turn and tightens by its own rows and nested disjunctions. That gives a
 * box for each member, rules out those that cannot hold, and bounds every column by the union of the rest.
 */
final class Probing {
    private static final int MOST_PASSES = 8;

    /** The box of each guard, by {@link Index#key}. */
    final @Nullable Box[] boxes;

    private final Program program;
    private final Tightener bounds;
    private final List<Alternatives> disjunctions;
    private final Index rowsByGuard;
    private final Index nestedByGuard;
    private final boolean[] supposed;
    private final Ints ruledOut = new Ints();
    private int base;
    private boolean recording;

    Probing(Program program, Tightener bounds, List<Alternatives> disjunctions) {
        this.program = program;
        this.bounds = bounds;
        this.disjunctions = disjunctions;
        boxes = new Box[2 * program.columnCount()];
        supposed = new boolean[boxes.length];
        rowsByGuard = Index.rowsByGuard(program);
        Ints parents = new Ints();
        Ints nested = new Ints();
        for (int d = 0; d < disjunctions.size(); d++) {
            if (disjunctions.get(d).parent != Guard.NONE) {
                parents.add(Index.key(disjunctions.get(d).parent));
                nested.add(d);
            }
        }
        nestedByGuard = new Index(boxes.length, parents, nested);
    }

    /** Lists every column on which the outcome of probing a disjunction depends. */
    void listColumns(Alternatives disjunction, Ints columns) {
        for (int member : disjunction.members) {
            int key = Index.key(member);
            if (supposed[key]) {
                continue;
            }
            columns.add(Guard.column(member));
            for (int row : rowsByGuard.get(key)) {
                for (int column : program.rows.columnsOf(row)) {
                    columns.add(column);
                }
            }
            supposed[key] = true;
            for (int nested : nestedByGuard.get(key)) {
                listColumns(disjunctions.get(nested), columns);
            }
            supposed[key] = false;
        }
    }

    /**
     * Tightens by a disjunction that has no parent. False if no member can hold.
     *
     * @param forGood whether the present bounds are facts, so that the boxes found within them are too
     */
    boolean tighten(Alternatives disjunction, boolean forGood) {
        base = bounds.trail.size();
        recording = forGood;
        ruledOut.truncate(0);
        if (!unite(disjunction)) {
            return false;
        }
        // A nested member implies its parent, so one ruled out under its parent is ruled out for good.
        for (int i = 0; i < ruledOut.size(); i++) {
            int member = ruledOut.get(i);
            if (Guard.isForced(member, bounds.lower, bounds.upper)) {
                return false;
            }
            bounds.narrow(Guard.column(member), Guard.value(-member), Guard.value(-member));
        }
        return true;
    }

    private boolean unite(Alternatives disjunction) {
        List<Box> possible = new ArrayList<>(disjunction.members.length);
        for (int member : disjunction.members) {
            if (supposed[Index.key(member)]) {
                return true;
            }
            Box box = Guard.isForced(-member, bounds.lower, bounds.upper) ? null : probe(member);
            if (box == null) {
                ruledOut.add(member);
            } else {
                boxes[Index.key(member)] = recording ? box : boxes[Index.key(member)];
                possible.add(box);
            }
        }
        if (possible.isEmpty()) {
            return false;
        }
        for (int column : possible.get(0).columns) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (Box box : possible) {
                int place = box.find(column);
                low = Math.min(low, place < 0 ? bounds.lower[column] : box.lower[place]);
                high = Math.max(high, place < 0 ? bounds.upper[column] : box.upper[place]);
            }
            bounds.narrow(column, low, high);
        }
        return true;
    }

    private @Nullable Box probe(int member) {
        int key = Index.key(member);
        int mark = bounds.trail.size();
        supposed[key] = true;
        bounds.narrow(Guard.column(member), Guard.value(member), Guard.value(member));
        boolean holds = settle(rowsByGuard.get(key));
        int[] nested = nestedByGuard.get(key);
        for (int i = 0; holds && i < nested.length; i++) {
            holds = unite(disjunctions.get(nested[i]));
        }
        holds = holds && (nested.length == 0 || settle(rowsByGuard.get(key)));
        // From where the outermost probe began, so that a nested member's box also holds what its parents imply.
        Box box = holds ? Box.of(bounds.trail, base, bounds.lower, bounds.upper) : null;
        supposed[key] = false;
        bounds.undo(mark);
        return box;
    }

    private boolean settle(int[] rows) {
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            int mark = bounds.trail.size();
            for (int i = 0; i < rows.length; i++) {
                if (!bounds.tighten(rows[pass % 2 == 0 ? i : rows.length - 1 - i])) {
                    return false;
                }
            }
            boolean again = false;
            for (int change = mark; change < bounds.trail.size() && !again; change++) {
                again = bounds.isWorthwhile(change);
            }
            if (!again) {
                break;
            }
        }
        return true;
    }
}
