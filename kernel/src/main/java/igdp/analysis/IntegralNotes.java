package igdp.analysis;

import igdp.Numbers;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Relation;
import igdp.expression.Terms;
import igdp.model.AlongAxis;
import igdp.model.AxisOperator;
import igdp.model.InfiniteParameter;
import igdp.model.Instants;
import igdp.model.Model;
import igdp.model.ParameterFunction;
import igdp.model.Part;
import igdp.model.Quadrature;
import igdp.program.Tolerances;
import igdp.transcription.Evaluator;
import igdp.transcription.Table;
import java.util.ArrayList;
import java.util.List;

/** Warns of integrals that weigh controls and series otherwise than by the steps in which they act. */
public final class IntegralNotes {
    /** A rule of integration that changes a figure by less than this share is not worth a warning. */
    private static final double NOTICEABLE = 0.005;

    private final Model model;
    private final Evaluator values;

    public IntegralNotes(Model model, Evaluator values) {
        this.model = model;
        this.values = values;
    }

    /** The first two places where that matters at a solution. */
    public List<String> warnings() {
        List<String> notes = new ArrayList<>();
        Expression objective = model.objective().expression();
        Expression stepwise = stepwise(objective);
        double stated = values.table(objective).get(0);
        double meant = values.table(stepwise).get(0);
        if (Math.abs(meant - stated)
                > NOTICEABLE * Math.max(Math.abs(stated), Math.abs(meant)) + Tolerances.ABSOLUTE_GAP) {
            notes.add(warning(
                    objective,
                    "this solution's objective is " + Numbers.format(meant) + ", not " + Numbers.format(stated)));
        }
        for (Part part : model.parts()) {
            if (part instanceof Part.Constraint constraint
                    && constraint.scope().guards().isEmpty()
                    && notes.size() < 2) {
                double excess = excess(constraint.relation());
                if (excess > 0) {
                    notes.add(warning(
                            constraint.relation().body(),
                            "this solution misses " + part.located() + " by " + Numbers.format(excess)));
                }
            }
        }
        return notes;
    }

    /** By how much a relation fails once its integrals charge each step once; 0 if that is not noticeable. */
    private double excess(Relation relation) {
        if (relation.left().nesting() + relation.right().nesting() == 0) {
            return 0;
        }
        Expression body = relation.body();
        List<AlongAxis> integrals = misweighed(body);
        if (integrals.isEmpty()) {
            return 0;
        }
        Table stated = values.table(body);
        Table meant = values.table(stepwise(body));
        double size = Terms.of(body).weights().entrySet().stream()
                .mapToDouble(term -> Math.abs(term.getValue())
                        * values.table(term.getKey()).range().magnitude())
                .max()
                .orElse(0);
        double excess = 0;
        for (int point = 0; point < meant.size(); point++) {
            double miss = relation.sense() == Relation.Sense.EQUAL ? Math.abs(meant.get(point)) : meant.get(point);
            // A row that fails as stated does not apply here.
            excess = miss > excess && stated.get(point) <= NOTICEABLE * size ? miss : excess;
        }
        return excess > NOTICEABLE * size + Tolerances.FEASIBILITY ? excess : 0;
    }

    private String warning(Expression expression, String effect) {
        InfiniteParameter t = misweighed(expression).get(0).parameter();
        boolean before = t.scheme().standsForStepBefore();
        String rule = before ? "rule: 'right'" : "rule: 'left'";
        return (t.timeline() == null ? "The trapezoid rule" : "The rule given to an integral") + " counts the "
                + (before ? "first" : "last")
                + " support of " + t + ", where controls and series stand for no step. With each step charged once, "
                + effect
                + (t.timeline() == null
                        ? ". Give the integral " + rule + ", or use a timeline."
                        : ". Leave rule: out.");
    }

    private List<AlongAxis> misweighed(Expression expression) {
        return Graph.find(expression, AlongAxis.class).stream()
                .filter(this::isMisweighed)
                .toList();
    }

    /** A rule that is named on a plain interval is the user's choice. */
    private boolean isMisweighed(AlongAxis along) {
        InfiniteParameter t = along.parameter();
        if (!(along.operator() instanceof AxisOperator.Measure measure
                && measure.isWeighted()
                && t.supports().isInterval())) {
            return false;
        }
        boolean unsuited = t.rule(measure.rule()) != t.scheme().stepRule()
                && (t.timeline() != null
                        || (measure.rule() == Quadrature.SCHEME && !t.scheme().hasOptionalEnds()));
        return unsuited && holdsOverSteps(along.operand(0), t);
    }

    private boolean holdsOverSteps(Expression term, InfiniteParameter t) {
        Instants instants = values.grid().instants(t);
        boolean series = Graph.find(term, ParameterFunction.class).stream().anyMatch(ParameterFunction::isSeries);
        return (series || instants.hasStates() || t.timeline() != null) && !instants.followsStates(term);
    }

    /** The expression with the controls and series in each such integral under the scheme's rule for steps. */
    private Expression stepwise(Expression expression) {
        return Graph.<Expression>fold(expression, node -> null, (node, operands) -> {
            if (!(node instanceof AlongAxis along
                    && isMisweighed(along)
                    && along.operator() instanceof AxisOperator.Measure measure)) {
                return Graph.rebuilt(node, operands);
            }
            InfiniteParameter t = along.parameter();
            List<Expression> held = new ArrayList<>();
            Terms.of(operands.get(0))
                    .weights()
                    .forEach((term, weight) -> held.add(term.times(holdsOverSteps(term, t) ? weight : 0)));
            Expression controls = Expression.sum(held);
            AxisOperator own = new AxisOperator.Measure(
                    measure.total(), t.scheme().stepRule(), measure.skipped(), measure.window());
            return along.withOperands(List.of(operands.get(0).minus(controls))).plus(new AlongAxis(controls, t, own));
        });
    }
}
