package igdp.program;

import igdp.expression.Curvature;
import igdp.expression.Expression;
import igdp.expression.Interval;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One nonlinear term of a row: {@code scale * template(x[columns], data)}. Two slots may hold the same column. */
public final class Term implements Serializable {
    private static final long serialVersionUID = 1L;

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
        return new Differentiation(this, point, null).gradient();
    }

    /** The slopes of a tangent that bears out the term's {@link #curvature} in a box, at a kink too. */
    public double[] gradient(double[] point, double[] lower, double[] upper) {
        boolean smooth = template.function().degree() < Expression.NONLINEAR;
        return new Differentiation(this, point, smooth ? null : stepRanges(lower, upper)).gradient();
    }

    /** The second derivatives, one for each pair of slots in {@link Template#hessianPattern}. */
    public double[] hessian(double[] point) {
        return new Differentiation(this, point, null).hessian();
    }

    /** Encloses the term's values in a box; empty if it is defined nowhere there. */
    public Interval range(double[] lower, double[] upper) {
        return new Enclosure(this, lower, upper).range();
    }

    /** Encloses the value of each step of the template in a box. */
    public Interval[] stepRanges(double[] lower, double[] upper) {
        return new Enclosure(this, lower, upper).ranges;
    }

    /**
     * Encloses each step's value at the points of a box where one step lies {@code within} and the term in a target.
     */
    public Interval[] stepRanges(double[] lower, double[] upper, int step, Interval within, Interval target) {
        Enclosure enclosure = new Enclosure(this, lower, upper, step, within);
        enclosure.narrow(target);
        return enclosure.ranges;
    }

    /** A part of the template, as a term of its own. */
    public Term part(Expression part) {
        return new Term(new Template(part, columns.length), 1, columns, data);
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
