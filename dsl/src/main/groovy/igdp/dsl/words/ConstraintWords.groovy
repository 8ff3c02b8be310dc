package igdp.dsl.words

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.ModelException
import igdp.dsl.runtime.Discarded
import igdp.dsl.runtime.Logic
import igdp.dsl.series.Selection
import igdp.dsl.state.ScriptContext
import igdp.dsl.vocabulary.Comparison
import igdp.dsl.vocabulary.NamedArguments
import igdp.dsl.vocabulary.Ranges
import igdp.dsl.vocabulary.Times
import igdp.dsl.vocabulary.Values
import igdp.dsl.vocabulary.Word
import igdp.expression.Expression
import igdp.expression.Graph
import igdp.expression.Interval
import igdp.expression.Relation
import igdp.model.AlongAxis
import igdp.model.AxisOperator
import igdp.model.Constraint
import igdp.model.InfiniteParameter
import igdp.model.Logical
import igdp.model.Model
import igdp.model.ParameterFunction
import igdp.model.Proposition

import java.util.function.IntToDoubleFunction

/** The statements of a model: constraints, disjunctions and the objective. */
@CompileStatic
@Internal
class ConstraintWords {
    private final Model model
    private final ScriptContext context

    /** The parameters of the restrict blocks that are running. */
    private final Deque<Expression> restricted = new ArrayDeque<>()

    ConstraintWords(Model model, ScriptContext context) {
        this.model = model
        this.context = context
    }

    /** Gives back the constraint, or a list or map of them if it was given one. */
    @Word(value = 'constraint x + y <= 3', options = 'name')
    Object constraint(NamedArguments options, Object statement) {
        stateAll(options.text('name'), statement)
    }

    @Word('restrict(t, 0..12) { ... }')
    void restrict(Expression parameter, Object range, Closure<?> block) {
        restricted.push(parameter)
        try {
            if (parameter instanceof InfiniteParameter
                    && (parameter.timeline() != null || parameter.freeEnd() != null)) {
                List<Expression> ends = Times.ends(range, parameter)
                model.restrict(parameter, ends[0], ends[1], checked(block))
            } else if (parameter instanceof ParameterFunction && parameter.isSeries() && Selection.isNeededFor(range)) {
                ParameterFunction series = (ParameterFunction) parameter
                String name = "($series in ${Values.shortened(range.inspect())})"
                IntToDoubleFunction picked = Selection.indicator(series, range)
                model.restrict(model.series(name, series.parameters()[0], picked), 1d, 1d, checked(block))
            } else {
                double[] ends = Ranges.numbers(range)
                model.restrict(parameter, ends[0], ends[1], checked(block))
            }
        } finally {
            restricted.pop()
        }
    }

    @Word('disjunct(Y) { ... }')
    void disjunct(Object guard, Closure<?> block) {
        model.disjunct(Values.proposition(guard), checked(block))
    }

    /** Gives back its logicals: a map if it was given one, and otherwise a list. */
    @Word(value = 'disjunction W or disjunction({ ... }, { ... })', options = 'exclusive name')
    Object disjunction(NamedArguments options, Object... disjuncts) {
        List<Object> members = Values.flattened(disjuncts)
        boolean exclusive = options.flag('exclusive', true)
        List<Logical> logicals
        if (members.every { it instanceof Closure }) {
            logicals = model.disjunctionOf(members.collect { checked((Closure<?>) it) }, exclusive)
            logicals.each { context.names().declared(it) }
        } else {
            logicals = members.collect { member(it) }
            model.disjunction(logicals, exclusive)
        }
        Object result = new ArrayList<>(logicals)
        if (disjuncts.length == 1 && disjuncts[0] instanceof Map && ((Map) disjuncts[0]).size() == logicals.size()) {
            Iterator<Logical> each = logicals.iterator()
            result = ((Map<?, ?>) disjuncts[0]).keySet().collectEntries { [(it): each.next()] }
        }
        if (options.text('name') != null) {
            context.names().keep(result, options.text('name'))
        }
        result
    }

    @Word('minimize integral(P, t)')
    void minimize(Object objective) {
        model.minimize(Values.expression(objective))
    }

    @Word('maximize integral(P, t)')
    void maximize(Object objective) {
        model.maximize(Values.expression(objective))
    }

    private Object stateAll(String name, Object statement) {
        if (!Values.isGroup(statement)) {
            return state(name, statement)
        }
        List<Object> stated = []
        for (Object element : Values.elements(statement)) {
            if (element instanceof Logical) {
                throw Logic.manyLogicals()
            }
            stated.add(stateAll(name, element))
        }
        Iterator<Object> each = stated.iterator()
        statement instanceof Map ? statement.keySet().collectEntries { [(it): each.next()] } : stated
    }

    private Constraint state(String name, Object statement) {
        if (statement instanceof Comparison) {
            Constraint stated = model.require(name, statement.relations().toArray(new Relation[0]))
            statement.relations().each { Relation relation -> warnOfUnrestrictedMeasure(relation) }
            context.used(statement)
            return stated
        }
        if (statement instanceof Relation) {
            return model.require(name, (Relation) statement)
        }
        if (statement instanceof Proposition) {
            return model.require(name, (Proposition) statement)
        }
        if (statement instanceof Boolean) {
            return statement.booleanValue() ? model.require(name) : model.require(name, Proposition.of(false))
        }
        throw new ModelException(
                "constraint needs a comparison or a proposition, and was given ${Values.describe(statement)}.",
                statement == null ? Values.missing().remedy() : 'Write it as in constraint x + y <= 3.')
    }

    /** A total stated in a restrict block reads like the total over its range, and is not. */
    private void warnOfUnrestrictedMeasure(Relation relation) {
        if (restricted.empty) {
            return
        }
        Expression body = relation.body()
        for (AlongAxis along : Graph.find(body, AlongAxis)) {
            InfiniteParameter parameter = along.parameter()
            AxisOperator operator = along.operator()
            if (operator instanceof AxisOperator.Measure && operator.window() == Interval.ALL
                    && !body.domain().contains(parameter)
                    && restricted.any { Expression other -> other.is(parameter) }) {
                context.warn(context.here(), 'restrict does not narrow a sum or an integral, so this one covers ' +
                        "all of ${parameter.name()}. To cover a part, give it over:, as in " +
                        "integral(P, ${parameter.name()}, over: 0..12).")
            }
        }
    }

    private static Logical member(Object disjunct) {
        if (disjunct instanceof Logical) {
            return disjunct
        }
        String remedy = 'Give only logicals, or only blocks.'
        if (disjunct instanceof Comparison) {
            remedy = "Put each in a block, as in disjunction({ constraint $disjunct }, { ... })."
        } else if (disjunct instanceof Proposition) {
            remedy = "Declare Y = logical(), state constraint iff(Y, $disjunct), and use Y."
        }
        throw new ModelException("A disjunction cannot hold ${Values.describe(disjunct)} here.", remedy)
    }

    /** A block that was made elsewhere has not been checked for a last line that lacks its constraint. */
    private static Runnable checked(Closure<?> block) {
        return { -> Discarded.callResult(block.call()) } as Runnable
    }
}
