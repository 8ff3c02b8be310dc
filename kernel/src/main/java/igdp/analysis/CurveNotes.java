package igdp.analysis;

import igdp.Numbers;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.expression.PiecewiseLinear;
import igdp.model.Model;
import igdp.model.Variable;
import igdp.transcription.Evaluator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Says where the data of a piecewise linear function hold its argument back, and no bound does. In a disjunct, such as
 * that of a running engine, they are meant to give the range of the mode, and draw no note.
 */
public final class CurveNotes {
    /** A value within this share of the data's range from their end is at that end. */
    private static final double AT_END = 1e-6;

    private final Evaluator values;
    private final Set<PiecewiseLinear> curves = new LinkedHashSet<>();

    public CurveNotes(Model model, Evaluator values) {
        this.values = values;
        model.statements().stream()
                .filter(part -> part.scope().guards().isEmpty())
                .flatMap(part -> part.expressions().stream())
                .filter(side -> side.nesting() > 0)
                .flatMap(side -> Graph.find(side, PiecewiseLinear.class).stream())
                .filter(curve -> !curve.isData())
                .forEach(curves::add);
    }

    /** The variables that were given wider bounds than their data cover. That may rule out a mode, or every solution. */
    public List<String> ofBounds() {
        return curves.stream()
                .filter(this::narrowsBounds)
                .map(curve -> "The data of interpolate cover " + text(curve.covered()) + ", so " + curve.operand(0)
                        + " is kept within that, although its bounds are " + text(reach(curve))
                        + ". Extend the data, narrow the bounds, or use the curve in the disjunct where it applies.")
                .distinct()
                .toList();
    }

    /** The other arguments that a solution has at an end of their data. */
    public List<String> ofSolution() {
        Set<String> notes = new LinkedHashSet<>();
        for (PiecewiseLinear curve : curves) {
            Interval taken = values.table(curve.operand(0)).range();
            for (double end :
                    new double[] {curve.covered().lower(), curve.covered().upper()}) {
                boolean reached = Math.min(Math.abs(taken.lower() - end), Math.abs(taken.upper() - end)) <= near(curve);
                if (reached && !narrowsBounds(curve) && passes(curve, end)) {
                    notes.add(
                            curve.operand(0) + " reaches " + Numbers.format(end)
                                    + ", where the data of interpolate end, and cannot pass that. If it should, extend the data.");
                }
            }
        }
        return List.copyOf(notes);
    }

    private boolean narrowsBounds(PiecewiseLinear curve) {
        Interval reach = reach(curve);
        return curve.operand(0) instanceof Variable
                && ((Double.isFinite(reach.lower())
                                && passes(curve, curve.covered().lower()))
                        || (Double.isFinite(reach.upper())
                                && passes(curve, curve.covered().upper())));
    }

    /** Whether the bounds would let the argument pass an end of the data. */
    private boolean passes(PiecewiseLinear curve, double end) {
        return end == curve.covered().lower()
                ? reach(curve).lower() < end - near(curve)
                : reach(curve).upper() > end + near(curve);
    }

    private static double near(PiecewiseLinear curve) {
        return AT_END * (curve.covered().upper() - curve.covered().lower());
    }

    private Interval reach(PiecewiseLinear curve) {
        Map<Variable, Interval> bounds = new HashMap<>();
        for (Variable variable : Graph.find(curve, Variable.class)) {
            Expression lower = variable.lower();
            Expression upper = variable.upper();
            bounds.put(
                    variable,
                    new Interval(
                            lower == null
                                    ? Double.NEGATIVE_INFINITY
                                    : values.table(lower).range().lower(),
                            upper == null
                                    ? Double.POSITIVE_INFINITY
                                    : values.table(upper).range().upper()));
        }
        return new Ranges(values, bounds).of(curve.operand(0));
    }

    private static String text(Interval range) {
        return Numbers.format(range.lower()) + ".." + Numbers.format(range.upper());
    }
}
