package igdp.dsl.words

import static igdp.dsl.vocabulary.Values.expression

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.ModelException
import igdp.dsl.vocabulary.NamedArguments
import igdp.dsl.vocabulary.Times
import igdp.dsl.vocabulary.Values
import igdp.dsl.vocabulary.Word
import igdp.expression.Expression
import igdp.model.InfiniteParameter
import igdp.model.Proposition
import igdp.model.Quadrature

/** The operators that act along an infinite parameter. */
@CompileStatic
@Internal
class CalculusWords {
    @Word('deriv(y, t)')
    Expression deriv(Object e, InfiniteParameter t) {
        t.derivative(expression(e))
    }

    @Word('deriv(y, t, 2)')
    Expression deriv(Object e, InfiniteParameter t, Number order) {
        t.derivative(expression(e), Values.wholeNumber(order, 'The order of a derivative'))
    }

    @Word('previous(y, t)')
    Object previous(Object e, InfiniteParameter t) {
        e instanceof Proposition ? t.previous((Proposition) e) : t.previous(expression(e))
    }

    @Word('previous(y, t, 3)')
    Object previous(Object e, InfiniteParameter t, Number supports) {
        int count = Values.wholeNumber(supports, 'The number of supports')
        e instanceof Proposition ? t.previous((Proposition) e, count) : t.previous(expression(e), count)
    }

    @Word(value = 'delayed(y, t, 2, before: 0)', options = 'before')
    Object delayed(NamedArguments options, Object e, InfiniteParameter t, Object delay) {
        double length = Times.duration(delay, t)
        boolean logical = e instanceof Proposition
        if (!options.has('before')) {
            throw new ModelException("delayed needs the value that ${Values.shortened(e)} had before the start.",
                    "Add before: ${logical ? 'false' : '0'}, or whatever it was.")
        }
        logical ? t.delayed((Proposition) e, length, options.flag('before', false))
                : t.delayed(expression(e), length, expression(options.value('before')))
    }

    @Word(value = 'integral(y, t)', options = 'rule over')
    Expression integral(NamedArguments options, Object e, InfiniteParameter t) {
        Times.covered(options, t).integral(expression(e), rule(options))
    }

    @Word(value = 'expect(y, xi)', options = 'rule over')
    Expression expect(NamedArguments options, Object e, InfiniteParameter xi) {
        Times.covered(options, xi).expectation(expression(e), rule(options))
    }

    @Word(value = 'supportSum(y, t)', options = 'over')
    Expression supportSum(NamedArguments options, Object e, InfiniteParameter t) {
        Times.covered(options, t).supportSum(expression(e))
    }

    @Word(value = 'probability(W, xi)', options = 'over')
    Expression probability(NamedArguments options, Object event, InfiniteParameter xi) {
        Times.covered(options, xi).probability(Values.proposition(event))
    }

    @Word(value = 'cvar(cost, xi, 0.95)', options = 'over')
    Expression cvar(NamedArguments options, Object e, InfiniteParameter xi, Object level) {
        Times.covered(options, xi).cvar(expression(e), expression(level))
    }

    private static Quadrature rule(NamedArguments options) {
        switch (options.text('rule')) {
            case null: return Quadrature.SCHEME
            case 'left': return Quadrature.LEFT
            case 'right': return Quadrature.RIGHT
            case 'trapezoid': return Quadrature.TRAPEZOID
            default: throw options.mismatch('rule', "'left', 'right' or 'trapezoid'")
        }
    }
}
