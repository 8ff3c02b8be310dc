package igdp.dsl.words

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.ModelException
import igdp.dsl.runtime.Discarded
import igdp.dsl.runtime.Logic
import igdp.dsl.state.ScriptContext
import igdp.dsl.vocabulary.Comparison
import igdp.dsl.vocabulary.NamedArguments
import igdp.dsl.vocabulary.Ranges
import igdp.dsl.vocabulary.Values
import igdp.dsl.vocabulary.Word
import igdp.expression.Expression
import igdp.expression.Graph
import igdp.expression.Relation
import igdp.model.AlongAxis
import igdp.model.AxisOperator
import igdp.model.InfiniteParameter
import igdp.model.Logical
import igdp.model.Model
import igdp.model.Proposition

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

    @Word(value = 'constraint x + y <= 3', options = 'name')
    void constraint(NamedArguments options, Object statement) {
        String name = options.text('name')
        if (!Values.isGroup(statement)) {
            state(name, statement)
            return
        }
        for (Object element : Values.flattened(statement)) {
            if (element instanceof Logical) {
                throw Logic.manyLogicals()
            }
            state(name, element)
        }
    }

    @Word('restrict(t, 0..12) { ... }')
    void restrict(Expression parameter, Object range, Closure<?> block) {
        double[] ends = Ranges.numbers(range)
        restricted.push(parameter)
        try {
            model.restrict(parameter, ends[0], ends[1], checked(block))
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

    @Word('minimumUpTime(W, t, 2)')
    void minimumUpTime(Object on, InfiniteParameter t, Number duration) {
        Values.flattened(on).each { model.minimumUpTime(Values.proposition(it), t, duration.doubleValue()) }
    }

    @Word('minimumDownTime(W, t, 2)')
    void minimumDownTime(Object on, InfiniteParameter t, Number duration) {
        Values.flattened(on).each { model.minimumDownTime(Values.proposition(it), t, duration.doubleValue()) }
    }

    @Word('minimize integral(P, t)')
    void minimize(Object objective) {
        model.minimize(Values.expression(objective))
    }

    @Word('maximize integral(P, t)')
    void maximize(Object objective) {
        model.maximize(Values.expression(objective))
    }

    private void state(String name, Object statement) {
        if (statement instanceof Comparison) {
            for (Relation relation : statement.relations()) {
                model.constraint(name, relation)
                warnOfUnrestrictedMeasure(relation)
            }
            context.used(statement)
        } else if (statement instanceof Relation) {
            model.constraint(name, statement)
        } else if (statement instanceof Proposition) {
            model.constraint(name, statement)
        } else if (statement instanceof Boolean) {
            if (!statement.booleanValue()) {
                model.constraint(name, Proposition.of(false))
            }
        } else {
            throw new ModelException(
                    "constraint needs a comparison or a proposition, and was given ${Values.describe(statement)}.",
                    statement == null ? Values.missing().remedy() : 'Write it as in constraint x + y <= 3.')
        }
    }

    /** A total stated in a restrict block reads like the total over its range, and is not. */
    private void warnOfUnrestrictedMeasure(Relation relation) {
        if (restricted.empty) {
            return
        }
        Expression body = relation.body()
        for (AlongAxis along : Graph.find(body, AlongAxis)) {
            InfiniteParameter parameter = along.parameter()
            if (along.operator() instanceof AxisOperator.Measure && !body.domain().contains(parameter)
                    && restricted.any { Expression other -> other.is(parameter) }) {
                context.warn(context.here(), 'restrict does not narrow a sum or an integral, so this one covers ' +
                        "all of ${parameter.name()}. To cover a part, multiply its terms by a parameter function " +
                        'that is 1 there and 0 elsewhere.')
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
