package igdp.model;

import igdp.Internal;
import igdp.expression.Expression;
import java.util.List;
import java.util.stream.Collectors;

/** A constraint as it was stated, by which to remove it or to ask a result for its dual. */
public final class Constraint {
    private final Model model;
    private final List<Side> sides;

    /**
     * One relation of the constraint.
     *
     * @param shift by how much its part's body falls when the right-hand side as stated rises by 1
     */
    @Internal
    public record Side(Part part, Expression shift) {}

    Constraint(Model model, List<Side> sides) {
        this.model = model;
        this.sides = List.copyOf(sides);
    }

    /** Takes the constraint out of its model, for every later solve. */
    public void remove() {
        model.remove(this);
    }

    @Internal
    public List<Side> sides() {
        return sides;
    }

    @Override
    public String toString() {
        return sides.stream().map(side -> side.part.toString()).collect(Collectors.joining(" && "));
    }
}
