package igdp.reformulation;

import igdp.model.Part;
import igdp.transcription.Family;
import igdp.transcription.Literal;

/**
 * A family of rows in a disjunct.
 *
 * @param number its place in the normal form
 */
record GuardedRow(int number, Family family, Literal guard) {
    /** The signs s for which the family says {@code s * body <= 0}. */
    int[] sides() {
        return family.equality() ? new int[] {1, -1} : new int[] {1};
    }

    Part source() {
        return family.source();
    }
}
