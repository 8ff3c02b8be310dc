package igdp.normalform;

import igdp.model.Part;
import igdp.transcription.Family;
import igdp.transcription.Literal;

/**
 * A family of rows in a disjunct.
 *
 * @param number its place in the normal form
 */
public record GuardedRow(int number, Family family, Literal guard) {
    /** The signs s for which the family says {@code s * body <= 0}. */
    public int[] sides() {
        return family.equality() ? new int[] {1, -1} : new int[] {1};
    }

    public Part source() {
        return family.source();
    }
}
