package igdp.dsl.vocabulary;

import groovy.lang.EmptyRange;
import groovy.lang.Range;
import igdp.ModelException;
import igdp.expression.Expression;
import java.util.Iterator;
import java.util.List;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.jspecify.annotations.Nullable;

/** {@code a..b}. Groovy's ranges are lists to step through; a model reads them as closed intervals. */
public final class Ranges {
    /** The two ends of an interval, each a number or an expression. */
    public record Span(Object from, Object to) {
        /** Groovy would otherwise loop once, over the span itself. */
        @SuppressWarnings("DoNotCallSuggester")
        public Iterator<Object> iterator() {
            throw new ModelException(
                    "The range " + this + " cannot be stepped through.", "A loop needs plain numbers at both ends.");
        }

        @Override
        public String toString() {
            return from + ".." + to;
        }
    }

    private Ranges() {}

    public static Object of(@Nullable Object from, @Nullable Object to, boolean openLeft, boolean openRight)
            throws Throwable {
        if (from == null || to == null) {
            throw Values.missing();
        }
        for (Object end : List.of(from, to)) {
            if (!(end instanceof Comparable) && !Values.isSymbolic(end)) {
                throw new ModelException(
                        "An end of a range cannot be " + Values.describe(end) + ".",
                        "Give a number, or for a bound a parameter function."
                                + (Misfits.isData(end) ? " " + Misfits.SERIES : ""));
            }
        }
        if (Values.isSymbolic(from) || Values.isSymbolic(to)) {
            if (openLeft || openRight) {
                throw open();
            }
            return new Span(end(from), end(to));
        }
        if (!openLeft && !openRight && (from instanceof CharSequence || to instanceof CharSequence)) {
            return ofText(from, to);
        }
        if (from instanceof Integer a && to instanceof Integer b && Math.abs((long) a - b) >= Integer.MAX_VALUE) {
            return ScriptBytecodeAdapter.createRange((long) a, (long) b, openLeft, openRight);
        }
        return ScriptBytecodeAdapter.createRange(from, to, openLeft, openRight);
    }

    /** The two ends of a closed range of plain numbers. */
    public static double[] numbers(@Nullable Object value) {
        Span span = closed(value);
        if (span.from() instanceof Number from && span.to() instanceof Number to) {
            return new double[] {from.doubleValue(), to.doubleValue()};
        }
        throw new ModelException("The ends of " + span + " are not plain numbers.", "Only bounds may be expressions.");
    }

    /** The ends of a range that includes both and does not run backwards. */
    public static Span closed(@Nullable Object value) {
        if (value instanceof Span span) {
            return span;
        }
        if (!(value instanceof Range<?> range) || !(range.getFrom() instanceof Number || range instanceof EmptyRange)) {
            throw new ModelException(
                    "A range of numbers is needed here, not " + Values.describe(value) + ".", Misfits.forRange(value));
        }
        // A range of decimals tells whether it is open only in its text.
        if (range instanceof EmptyRange || range.toString().contains("<")) {
            throw open();
        }
        if (Double.isNaN(((Number) range.getTo()).doubleValue())) {
            throw new ModelException(
                    "An end of this range is NaN.", "Check the data and the arithmetic that produce it.");
        }
        if (range.isReverse()) {
            throw new ModelException(
                    "The range " + range + " runs backwards.",
                    "Give the smaller end first: " + range.getFrom() + ".." + range.getTo() + ".");
        }
        return new Span(range.getFrom(), range.getTo());
    }

    /** Groovy steps through texts that differ in their last letter. Any others can only be the ends of a window. */
    private static Object ofText(Object from, Object to) throws Throwable {
        try {
            return ScriptBytecodeAdapter.createRange(from, to, false, false);
        } catch (IllegalArgumentException | ClassCastException noSteps) {
            return new Span(from, to);
        }
    }

    private static Object end(Object value) {
        return value instanceof Number || value instanceof Expression ? value : Values.expression(value);
    }

    private static ModelException open() {
        return new ModelException("A range in a model includes both its ends.", "Write .. without <.");
    }
}
