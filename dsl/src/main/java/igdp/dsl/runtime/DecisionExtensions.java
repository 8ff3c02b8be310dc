package igdp.dsl.runtime;

import igdp.ModelException;
import igdp.dsl.vocabulary.Schedules;
import igdp.dsl.vocabulary.Values;
import igdp.expression.Constant;
import igdp.expression.Expression;
import igdp.model.Logical;
import igdp.model.Proposition;
import igdp.model.Variable;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A Groovy extension module for changing variables and logicals between solves. */
public final class DecisionExtensions {
    private DecisionExtensions() {}

    /** Replaces the kernel's own method in scripts, where a missing datum arrives as null. */
    public static void fix(Variable self, @Nullable Expression value) {
        self.fix(Values.expression(value));
    }

    public static void fix(Variable self, @Nullable Collection<?> values) {
        if (values == null) {
            throw Values.missing();
        }
        self.fix(Schedules.values(values));
    }

    public static void fix(Logical self, Collection<?> schedule) {
        self.fix(Schedules.values(schedule));
    }

    /** {@code W(0).fix(true)}, which only a whole logical allows. */
    @SuppressWarnings("DoNotCallSuggester")
    public static void fix(Proposition self, boolean value) {
        throw new ModelException(
                "Only a whole logical can be fixed, and " + Values.shortened(self) + " is not one.",
                "Write constraint " + (value ? "" : "~") + Values.shortened(self)
                        + ", or fix the logical at a list with null where it is free.");
    }

    public static Object getLower(Variable self) {
        return plain(self.lower(), Double.NEGATIVE_INFINITY);
    }

    public static Object getUpper(Variable self) {
        return plain(self.upper(), Double.POSITIVE_INFINITY);
    }

    private static Object plain(@Nullable Expression bound, double absent) {
        return bound == null ? absent : bound instanceof Constant number ? (Object) number.value() : bound;
    }

    public static void setLower(Variable self, @Nullable Object bound) {
        if (bound instanceof Number number) {
            self.setLower(number.doubleValue());
        } else {
            self.setLower(bound == null ? null : Values.expression(bound));
        }
    }

    public static void setUpper(Variable self, @Nullable Object bound) {
        if (bound instanceof Number number) {
            self.setUpper(number.doubleValue());
        } else {
            self.setUpper(bound == null ? null : Values.expression(bound));
        }
    }

    public static void setStart(Variable self, @Nullable Object start) {
        if (Values.isGroup(start)) {
            self.setStart(Schedules.values(start));
        } else {
            self.setStart(start == null ? null : Values.expression(start));
        }
    }

    public static void setStart(Logical self, @Nullable Object start) {
        if (start == null) {
            self.variable().setStart((Expression) null);
        } else if (start instanceof Boolean value) {
            self.setStart(value.booleanValue());
        } else if (Values.isGroup(start)) {
            self.setStart(Schedules.values(start));
        } else if (start instanceof Number || start instanceof Expression) {
            Expression share = Values.expression(start);
            self.variable().setStart(self.isComplement() ? Expression.of(1).minus(share) : share);
        } else {
            throw new ModelException(
                    "The start of a logical cannot be " + Values.describe(start) + ".",
                    "Give true or false, a list of them, or a series of 1 and 0.");
        }
    }
}
