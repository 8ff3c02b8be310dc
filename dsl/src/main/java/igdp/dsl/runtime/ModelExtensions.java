package igdp.dsl.runtime;

import igdp.dsl.vocabulary.Comparison;
import igdp.dsl.vocabulary.Values;
import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Named;
import igdp.model.Proposition;
import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * A Groovy extension module for the kernel's model classes. It serves what the compiler does not rewrite: calls,
 * properties, truth, and the operators that Groovy's own library applies, as in {@code [1, x].sum()}.
 */
@SuppressWarnings("DoNotCallSuggester") // Groovy calls asBoolean, which exists in order to throw.
public final class ModelExtensions {
    private ModelExtensions() {}

    public static Expression plus(Number self, Expression other) {
        return Values.expression(self).plus(other);
    }

    public static Expression minus(Number self, Expression other) {
        return Values.expression(self).minus(other);
    }

    public static Expression multiply(Number self, Expression other) {
        return Values.expression(self).times(other);
    }

    public static Expression div(Number self, Expression other) {
        return Values.expression(self).div(other);
    }

    public static Expression power(Number self, Expression other) {
        return Values.expression(self).power(other);
    }

    public static Expression multiply(Expression self, @Nullable Object other) {
        return self.times(Values.expression(other));
    }

    public static Expression positive(Expression self) {
        return self;
    }

    public static Proposition positive(Proposition self) {
        return self;
    }

    public static Comparison positive(Comparison self) {
        return self;
    }

    public static Expression negative(Proposition self) {
        return Values.expression(self);
    }

    public static Proposition bitwiseNegate(Proposition self) {
        return self.not();
    }

    public static Object bitwiseNegate(Comparison self) {
        return Logic.not(self);
    }

    public static Proposition bitwiseNegate(Expression self) {
        return Values.proposition(self);
    }

    public static Expression call(Expression self, Object... point) {
        return Points.of(self, Arrays.asList(point));
    }

    public static Proposition call(Proposition self, Object... point) {
        return Points.of(self, Arrays.asList(point));
    }

    /** {@code Y.binary(0)}. */
    public static Expression binary(Proposition self, Object first, Object... rest) {
        Object[] point = new Object[rest.length + 1];
        point[0] = first;
        System.arraycopy(rest, 0, point, 1, rest.length);
        return call(self.binary(), point);
    }

    public static Expression getAt(InfiniteParameter self, Number index) {
        return self.component(Values.wholeNumber(index, "The index"));
    }

    /** Groovy would otherwise loop once, over the expression itself. */
    public static Iterator<Expression> iterator(Expression self) {
        return Values.components(self).iterator();
    }

    public static Expression sum(Expression self) {
        return Expression.sum(Values.components(self));
    }

    public static int size(Expression self) {
        return Values.components(self).size();
    }

    public static Expression plus(Proposition self, @Nullable Object other) {
        return Values.expression(self);
    }

    public static Expression getBinary(Proposition self) {
        return self.binary();
    }

    public static String getName(Named self) {
        return self.name();
    }

    public static boolean asBoolean(Expression self) {
        throw Logic.noTruth(self);
    }

    public static boolean asBoolean(Proposition self) {
        throw Logic.noTruth(self);
    }

    public static boolean asBoolean(Comparison self) {
        throw Logic.noTruth(self);
    }
}
