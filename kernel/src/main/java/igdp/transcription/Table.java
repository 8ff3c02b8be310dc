package igdp.transcription;

import igdp.expression.Domain;
import igdp.expression.Interval;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A number for each point of a domain's grid; NaN where there is none. */
public final class Table {
    private final Domain domain;
    private final double[] values;

    /** Takes the array as it is: nobody may write to it afterwards. */
    public Table(Domain domain, double[] values) {
        this.domain = domain;
        this.values = values;
    }

    public Domain domain() {
        return domain;
    }

    public int size() {
        return values.length;
    }

    public double get(int index) {
        return values[index];
    }

    /** From the least value to the greatest, passing over NaN. */
    public Interval range() {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
        }
        return new Interval(least, greatest);
    }

    public boolean isUniform() {
        for (double value : values) {
            if (value != values[0]) {
                return false;
            }
        }
        return true;
    }

    void copyTo(double[] target, int offset) {
        System.arraycopy(values, 0, target, offset, values.length);
    }

    public Table map(DoubleUnaryOperator function) {
        return new Table(domain, Arrays.stream(values).map(function).toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Table that && domain.equals(that.domain) && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }
}
