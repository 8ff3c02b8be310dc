package igdp.analysis;

import igdp.program.Guard;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A disjunction at one support: at least one member is true where the parent is, and none elsewhere. Members and parent
 * are {@link Guard}s, and the parent is {@link Guard#NONE} unless the disjunction is nested.
 */
public final class Alternatives {
    final int parent;
    final int[] members;

    public Alternatives(int parent, int[] members) {
        this.parent = parent;
        this.members = members;
    }

    public int size() {
        return members.length;
    }

    public int member(int place) {
        return members[place];
    }

    public boolean isNested() {
        return parent != Guard.NONE;
    }

    /** The members and, for a nested disjunction, the parent's complement: one of them is always true. */
    public int[] withOutside() {
        int[] all = Arrays.copyOf(members, members.length + (parent == Guard.NONE ? 0 : 1));
        Arrays.fill(all, members.length, all.length, -parent);
        return all;
    }

    /** The same with other numbers for its guards. */
    public Alternatives renumbered(IntUnaryOperator guards) {
        return new Alternatives(
                guards.applyAsInt(parent), Arrays.stream(members).map(guards).toArray());
    }
}
