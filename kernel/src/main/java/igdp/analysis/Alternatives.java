package igdp.analysis;

import java.util.Arrays;
import igdp.program.Guard;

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

    /** The members and, for a nested disjunction, the parent's complement: one of them is always true. */
    int[] withOutside() {
        int[] all = Arrays.copyOf(members, members.length + (parent == Guard.NONE ? 0 : 1));
        Arrays.fill(all, members.length, all.length, -parent);
        return all;
    }
}
