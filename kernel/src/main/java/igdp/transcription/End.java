package igdp.transcription;

import igdp.expression.Graph;
import igdp.model.AxisOperator;
import igdp.model.Derivative;
import igdp.model.Scheme;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A derivative at an end of its interval. Under central differences an equation that holds throughout must not bind
 * there, where the boundary condition takes its place. So the one-sided stencil ties the end unless it would make such
 * an equation bind, and always if the model names the end or another stencil needs it.
 */
final class End {
    final int node;

    private final Derivative derivative;
    private final Axis axis;
    private final Mentions mentions;
    private final Mentions.Uses uses;

    /** Whether a statement holds at this end alone, and whether one holds here and further in. */
    private final boolean named;

    private final boolean covered;

    private End(Derivative derivative, Axis axis, Mentions mentions, int node, int inner) {
        this.derivative = derivative;
        this.axis = axis;
        this.mentions = mentions;
        this.node = node;
        uses = mentions.uses(derivative);
        named = uses.stretches.stream().anyMatch(part -> axis.isIn(part, node) && !axis.isIn(part, inner));
        covered = uses.stretches.stream().anyMatch(part -> axis.isIn(part, node) && axis.isIn(part, inner));
    }

    static List<End> both(Derivative derivative, Axis axis, Mentions mentions) {
        return List.of(
                new End(derivative, axis, mentions, 0, 1),
                new End(derivative, axis, mentions, axis.size() - 1, axis.size() - 2));
    }

    boolean isTied() {
        if (axis.map(new AxisOperator.Difference(derivative.order())).width(node) == 0) {
            return false;
        }
        // A second derivative under a higher one is a state, such as a beam's moment, with conditions of its own.
        return !scheme().hasOptionalEnds()
                || (uses.differentiated ? derivative.order() == 1 : named || !covered || isBesideFreeSecond());
    }

    /** An equation with the second derivative in it does not bind here whatever the first is, as in advection. */
    private boolean isBesideFreeSecond() {
        return derivative.order() == 1
                && mentions.derivatives().stream()
                        .filter(other -> other.order() == 2
                                && other.parameter().equals(derivative.parameter())
                                && other.operand(0).equals(derivative.operand(0)))
                        .flatMap(other -> both(other, axis, mentions).stream())
                        .anyMatch(end -> end.node == node && !end.isTied());
    }

    /** What to tell the user if a value here is free and is unlikely to be meant so; or null. */
    @Nullable
    String note() {
        boolean idle = node == axis.idleNode() && derivative.parameter().timeline() != null && !named;
        if (derivative.isData() || uses.differentiated || idle || isTied()) {
            return null;
        }
        String text = scheme() + " does not tie " + derivative + " at " + axis.describe(node)
                + " to any values, so it is free there.";
        if (!scheme().hasOptionalEnds()) {
            return named && !covered && !uses.measured ? text + " central() would." : null;
        }
        boolean firstOrder = derivative.order() == 1
                && Graph.find(derivative, Derivative.class).size() == 1;
        return firstOrder ? text + (axis.size() > 2 ? " A constraint on its value there would tie it." : "") : null;
    }

    private Scheme scheme() {
        return Objects.requireNonNull(derivative.parameter().supports().scheme());
    }
}
