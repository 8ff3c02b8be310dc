package igdp.dsl.words

import static igdp.dsl.vocabulary.Values.expression

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.dsl.vocabulary.NamedArguments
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

    @Word(value = 'integral(y, t)', options = 'rule')
    Expression integral(NamedArguments options, Object e, InfiniteParameter t) {
        t.integral(expression(e), rule(options))
    }

    @Word(value = 'expect(y, xi)', options = 'rule')
    Expression expect(NamedArguments options, Object e, InfiniteParameter xi) {
        xi.expectation(expression(e), rule(options))
    }

    @Word('supportSum(y, t)')
    Expression supportSum(Object e, InfiniteParameter t) {
        t.supportSum(expression(e))
    }

    @Word('probability(W, xi)')
    Expression probability(Object event, InfiniteParameter xi) {
        xi.probability(Values.proposition(event))
    }

    @Word('cvar(cost, xi, 0.95)')
    Expression cvar(Object e, InfiniteParameter xi, Object level) {
        xi.cvar(expression(e), expression(level))
    }

    @Word('startups(W, t)')
    Expression startups(Object on, InfiniteParameter t) {
        t.startups(Values.proposition(on))
    }

    @Word('shutdowns(W, t)')
    Expression shutdowns(Object on, InfiniteParameter t) {
        t.shutdowns(Values.proposition(on))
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
