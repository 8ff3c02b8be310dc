package igdp.dsl.charts;

/**
 * How a quantity's values stand along one interval.
 *
 * @param stepwise whether each value holds for a while, so that it is drawn as steps
 * @param undriven the node whose value drives nothing and is not shown, or -1
 * @param handover how far along each step the value at its start gives way to the value at its end
 */
public record Hold(boolean stepwise, int undriven, double handover) {
    /** The node whose value is in force at this one: itself, or the neighbour of the one that drives nothing. */
    public int driver(int node) {
        return node != undriven ? node : node == 0 ? 1 : node - 1;
    }
}
