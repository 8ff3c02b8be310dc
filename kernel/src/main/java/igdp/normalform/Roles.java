package igdp.normalform;

import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Maximum;
import igdp.expression.Product;
import igdp.expression.Sum;
import igdp.model.AlongAxis;
import igdp.model.TailMean;
import igdp.transcription.Evaluator;
import igdp.transcription.Family;
import java.util.IdentityHashMap;
import java.util.List;

/** How a row uses each of its nodes, passed down from the root. A role is a set of the flags below. */
final class Roles {
    /** The row may be harder to satisfy when this node rises, or when it falls. */
    static final int RISE_HURTS = 1;

    static final int FALL_HURTS = 2;
    static final int EITHER = RISE_HURTS | FALL_HURTS;

    /** The node must be a function of variables at the row's own support. */
    static final int POINTWISE = 4;

    /** The node is read at other supports than the row's. */
    static final int ELSEWHERE = 8;

    private final IdentityHashMap<Expression, Integer> roles = new IdentityHashMap<>();
    private final Evaluator data;

    Roles(Family family, Evaluator data) {
        this.data = data;
        roles.put(family.body(), (family.equality() ? EITHER : RISE_HURTS) | (family.guard() == null ? 0 : POINTWISE));
        List<Expression> order = Graph.postOrder(family.body(), node -> !node.isData());
        for (int n = order.size() - 1; n >= 0; n--) {
            Expression node = order.get(n);
            for (int i = 0; !node.isData() && i < node.operands().size(); i++) {
                roles.merge(node.operand(i), below(node, i, of(node)), (a, b) -> a | b);
            }
        }
    }

    int of(Expression node) {
        return roles.getOrDefault(node, 0);
    }

    private int below(Expression node, int operand, int role) {
        if (node instanceof Sum sum) {
            return signed(role, sum.weight(operand) < 0 ? -1 : 1);
        }
        if (node instanceof Product product && product.isScaling()) {
            return signed(role, data.table(node.operand(0)).range().sign());
        }
        if (node instanceof AlongAxis along) {
            return signed(role & EITHER, along.isMonotone() ? 1 : 0) | ELSEWHERE;
        }
        if (node instanceof TailMean) {
            return (role & EITHER) | ELSEWHERE;
        }
        return signed(role, node instanceof Maximum ? 1 : 0) | POINTWISE;
    }

    /** The role of something that moves with (1), against (-1) or in an unknown way (0) with a node of this role. */
    private static int signed(int role, int direction) {
        if (direction == 0) {
            return role | EITHER;
        }
        return direction > 0 || (role & EITHER) == EITHER ? role : role ^ EITHER;
    }
}
