package igdp.reformulation.hull;

import igdp.expression.Expression;
import igdp.normalform.DomainGuards;
import igdp.transcription.Table;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * A variable within one disjunct of a hull.
 *
 * @param share the variable's value where the disjunct is true, and zero elsewhere
 * @param lower the variable's lower bound within the disjunct; like the upper, zero where the disjunct is ruled out
 */
public record Copy(Expression share, Table lower, Table upper) {
    /** An irrational step, so that an inner point does not land on zero or another place where a function fails. */
    private static final double INSET = (3 - Math.sqrt(5)) / 2;

    Table middle() {
        return combine((low, high) -> (low + high) / 2);
    }

    Table halfWidth() {
        return combine((low, high) -> (high - low) / 2);
    }

    /** A point off the ends of the bounds and near 1, where functions are defined and of modest size. */
    Table innerPoint() {
        return combine((low, high) -> {
            double inset = INSET * Math.min(1, high - low);
            return Math.max(low + inset, Math.min(high - inset, DomainGuards.SAFE));
        });
    }

    private Table combine(DoubleBinaryOperator ofBounds) {
        double[] values = new double[lower.size()];
        Arrays.setAll(values, point -> ofBounds.applyAsDouble(lower.get(point), upper.get(point)));
        return new Table(lower.domain(), values);
    }
}
