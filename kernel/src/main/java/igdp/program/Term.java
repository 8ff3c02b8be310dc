package igdp.program;

import igdp.expression.Curvature;
import igdp.expression.Interval;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One nonlinear term of a row: {@code scale * template(x[columns], data)}. Two slots may hold the same column. */
public final class Term {
    public final Template template;
    public final double scale;
    public final int[] columns;
    public final double[] data;

    public Term(Template template, double scale, int[] columns, double[] data) {
        this.template = template;
        this.scale = scale;
        this.columns = columns;
        this.data = data;
    }

    public double value(double[] point) {
        double[] values = template.values(this, point);
        return scale * values[values.length - 1];
    }

    /** The derivative with respect to each slot. */
    public double[] gradient(double[] point) {
        return new Differentiation(this, point).gradient();
    }

    /** The second derivatives, one for each pair of slots in {@link Template#hessianPattern}. */
    public double[] hessian(double[] point) {
        return new Differentiation(this, point).hessian();
    }

    /** Encloses the term's values in a box; empty if it is defined nowhere there. */
    public Interval range(double[] lower, double[] upper) {
        return new Enclosure(this, lower, upper).range();
    }

    /** Encloses the value of each step of the template in a box. */
    public Interval[] stepRanges(double[] lower, double[] upper) {
        return new Enclosure(this, lower, upper).ranges;
    }

    /** For each slot, encloses the values that let the term lie in {@code target} within a box. */
    public Interval[] narrow(Interval target, double[] lower, double[] upper) {
        return new Enclosure(this, lower, upper).narrow(target);
    }

    /** What composition rules show about the term's curvature in a box. */
    public Curvature curvature(double[] lower, double[] upper) {
        return new Enclosure(this, lower, upper).curvature();
    }

    /** The same term with slot i on column i, for use with arrays that have an entry for each slot. */
    public Term onOwnSlots() {
        return new Term(template, scale, IntStream.range(0, columns.length).toArray(), data);
    }

    boolean isSame(Term other) {
        return scale == other.scale
                && template.equals(other.template)
                && Arrays.equals(columns, other.columns)
                && Arrays.equals(data, other.data);
    }
}
