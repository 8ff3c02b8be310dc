package igdp.model;

import igdp.Internal;
import igdp.expression.Expression;
import igdp.expression.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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

    /** The relations as parts, in real time and cleared of divisions by the length of an interval with a free end. */
    static Constraint of(
            Model model, Relation[] relations, List<InfiniteParameter> parameters, Function<Relation, Part> part) {
        List<Side> sides = new ArrayList<>();
        for (int i = 0; i < relations.length; i++) {
            Relation stated = relations[i];
            Relation.Sense sense = stated.sense();
            boolean turned = i + 1 < relations.length && stated.right().equals(relations[i + 1].left());
            Expression shift = Expression.of((sense == Relation.Sense.AT_LEAST) == turned ? 1 : -1);
            for (InfiniteParameter parameter : parameters) {
                FreeEnd end = parameter.freeEnd();
                if (end != null) {
                    stated = new Relation(model.inRealTime(stated.left()), sense, model.inRealTime(stated.right()));
                    while (end.divides(stated.body())) {
                        stated = new Relation(end.timesLength(stated.left()), sense, end.timesLength(stated.right()));
                        shift = shift.times(end.length());
                    }
                }
            }
            sides.add(new Side(part.apply(stated), shift));
        }
        return new Constraint(model, sides);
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
