package igdp.dsl.words

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.ModelException
import igdp.dsl.runtime.DecisionExtensions
import igdp.dsl.state.Names
import igdp.dsl.vocabulary.NamedArguments
import igdp.dsl.vocabulary.Ranges
import igdp.dsl.vocabulary.Schedules
import igdp.dsl.vocabulary.Values
import igdp.dsl.vocabulary.Word
import igdp.expression.Expression
import igdp.model.InfiniteParameter
import igdp.model.Limits
import igdp.model.Logical
import igdp.model.Model
import igdp.model.Variable
import igdp.model.VariableBuilder

import java.util.function.Function

/** Declarations of variables and logicals, one at a time or as lists and maps. */
@CompileStatic
@Internal
class VariableWords {
    private static final String OPTIONS = 'over lower upper start integer binary piecewiseConstant name'
    private static final String LOGICAL_OPTIONS = 'over start initially name'

    private final Model model
    private final Names names

    VariableWords(Model model, Names names) {
        this.model = model
        this.names = names
    }

    @Word(value = 'variable(0..5, over: t)', options = OPTIONS)
    Variable variable(NamedArguments options) {
        declaring(options, null).apply(options.text('name'))
    }

    @Word(value = 'variable(0..5, over: t)', options = OPTIONS)
    Variable variable(NamedArguments options, Object bounds) {
        declaring(options, Ranges.closed(bounds)).apply(options.text('name'))
    }

    @Word(value = 'variables(3, 0..10, over: t)', options = OPTIONS)
    Object variables(NamedArguments options, Object countOrKeys) {
        several(options, countOrKeys, declaring(options, null))
    }

    @Word(value = 'variables(3, 0..10, over: t)', options = OPTIONS)
    Object variables(NamedArguments options, Object countOrKeys, Object bounds) {
        several(options, countOrKeys, declaring(options, Ranges.closed(bounds)))
    }

    @Word(value = 'logical(over: t)', options = LOGICAL_OPTIONS)
    Logical logical(NamedArguments options) {
        declareLogical(options, options.text('name'))
    }

    @Word(value = 'logicals(3, over: t)', options = LOGICAL_OPTIONS)
    Object logicals(NamedArguments options, Object countOrKeys) {
        several(options, countOrKeys) { String name -> declareLogical(options, name) }
    }

    private Logical declareLogical(NamedArguments options, String name) {
        Logical logical = names.declared(model.logical(name, over(options)))
        if (options.value('start') != null) {
            DecisionExtensions.setStart(logical, options.value('start'))
        }
        if (options.value('initially') != null) {
            List<InfiniteParameter> intervals = logical.parameters().findAll { it.supports().isInterval() }
            if (intervals.size() != 1) {
                throw new ModelException('initially: needs a logical that varies with one interval.',
                        'Declare it with over: t, or give initially: to minimumUpTime or startups, which name theirs.')
            }
            Schedules.initially(options, model, logical, intervals[0], true)
        }
        logical
    }

    /** Reads the options once, so that the variables of a long list share their bounds. */
    private Function<String, Variable> declaring(NamedArguments options, Ranges.Span bounds) {
        VariableBuilder builder = model.variable(null).over(over(options))
        if (bounds != null && (options.has('lower') || options.has('upper'))) {
            throw new ModelException('The bounds are given twice.', 'Give either a range, or lower: and upper:.')
        }
        if (bounds != null || options.has('lower')) {
            Object lower = bounds != null ? bounds.from() : options.value('lower')
            if (lower instanceof Number) {
                builder.lower(lower.doubleValue())
            } else {
                builder.lower(data(options, 'lower', lower))
            }
        }
        if (bounds != null || options.has('upper')) {
            Object upper = bounds != null ? bounds.to() : options.value('upper')
            if (upper instanceof Number) {
                builder.upper(upper.doubleValue())
            } else {
                builder.upper(data(options, 'upper', upper))
            }
        }
        Object start = options.value('start')
        if (start != null && !Values.isGroup(start)) {
            builder.start(data(options, 'start', start))
        }
        if (options.flag('integer', false)) {
            builder.integer()
        }
        if (options.flag('binary', false)) {
            builder.binary()
        }
        if (options.flag('piecewiseConstant', false)) {
            builder.piecewiseConstant()
        }
        return (String name) -> {
            Variable variable = names.declared(builder.add(name))
            if (Values.isGroup(start)) {
                DecisionExtensions.setStart(variable, start)
            }
            variable
        }
    }

    private static Expression data(NamedArguments options, String name, Object value) {
        if (value instanceof Number || value instanceof Expression) {
            return Values.expression(value)
        }
        throw options.mismatch(name, 'a number or a parameter function')
    }

    private static InfiniteParameter[] over(NamedArguments options) {
        InfiniteParameter[] none = new InfiniteParameter[0]
        options.has('over') ? Values.parameters(options.value('over'), 'over:').toArray(none) : none
    }

    private static Object several(NamedArguments options, Object countOrKeys, Function<String, ?> declaration) {
        String stem = options.text('name')
        if (Values.isGroup(countOrKeys)) {
            Limits.declarations(countOrKeys instanceof Collection ? countOrKeys.size() : 0)
            Map<Object, Object> map = [:]
            for (Object given : countOrKeys instanceof Map ? countOrKeys.keySet() : Values.elements(countOrKeys)) {
                // Groovy turns an interpolated string into a plain one when it looks a key up.
                Object key = given instanceof GString ? given.toString() : given
                if (map.put(key, declaration.apply(stem?.concat(Names.index(key)))) != null) {
                    throw new ModelException("The key $key appears twice.", 'List each key once.')
                }
            }
            return map
        }
        if (countOrKeys instanceof Number) {
            Limits.declarations(countOrKeys.doubleValue())
        }
        int count = Values.wholeNumber(countOrKeys, 'The count')
        if (count < 0) {
            throw new ModelException("The count cannot be $count.", 'Give 0 or more, or a collection of keys.')
        }
        List<Object> list = []
        for (int i = 0; i < count; i++) {
            list.add(declaration.apply(stem?.concat(Names.index(i))))
        }
        list
    }
}
