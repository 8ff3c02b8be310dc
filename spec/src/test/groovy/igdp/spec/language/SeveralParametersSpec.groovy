package igdp.spec.language

import igdp.spec.ModelSpecification

class SeveralParametersSpec extends ModelSpecification {
    def "a sine profile in a rod decays by the factor that the two schemes give"() {
        given: 'sin(pi x) is an eigenvector of the central stencil, and collocation(2) damps it by a Pade approximant'
        def z = -0.05 * (2 - 2 * Math.cos(Math.PI / 8)) * 64

        expect:
        valueOf("""
            t = infiniteParameter(0..0.1, supports: 3, derivative: $scheme)
            x = infiniteParameter(0..1, supports: 9, derivative: central())
            T = variable(over: [t, x])
            constraint deriv(T, t) == deriv(T, x, 2)
            constraint T(0, x) == sin(Math.PI * x)
            constraint T(t, 0) == 0
            constraint T(t, 1) == 0
            optimize().value(T(0.1, 0.5))""").closeTo(factor(z)**2, 1e-7)

        where:
        scheme           | factor
        'backward()'     | { 1 / (1 - it) }
        'collocation(2)' | { (1 + it / 3) / (1 - 2 * it / 3 + it * it / 6) }
    }

    def "an insulated end binds, written as #condition"() {
        // T'' = -2 t with no flux at 0 and T = 0 at 1 is t (1 - x ** 2), on which three-point stencils are exact.
        expect:
        valueOf("""
            t = infiniteParameter(1..2, supports: 2)
            x = infiniteParameter(0..1, supports: [0, 0.2, 0.5, 1], derivative: central())
            T = variable(-9..9, over: [t, x])
            constraint deriv(T, x, 2) == -2 * t
            $condition
            constraint T(t, 1) == 0
            maximize integral(T(t, 0), t)
            optimize().value(T)""") closeTo([[1, 0.96, 0.75, 0], [2, 1.92, 1.5, 0]])

        where:
        condition << ['constraint deriv(T, x)(t, 0) == 0', 'restrict(x, 0..0) { constraint deriv(T, x) == 0 }']
    }

    def "#method switches the heater of a rod"() {
        // The middle follows T[k] = (T[k-1] + q[k]) / 2 with q = 0 or 4. Ending at 2.4 takes the last step and one
        // more, and the first is the cheaper: 1 + 2.
        expect:
        solve('''
            t = infiniteParameter(0..3, supports: 4)
            x = infiniteParameter(0..1, supports: 3, derivative: central())
            T = variable(0..10, over: [t, x])
            q = variable(0..4, over: [t, x])
            on = logical(over: t)
            constraint deriv(T, t) == deriv(T, x, 2) / 8 + q
            disjunct(on) { restrict(x, 0.4..0.6) { constraint q == 4 } }
            disjunct(~on) { constraint q == 0 }
            [T(0, x), T(t, 0), T(t, 1)].each { constraint it == 0 }
            constraint T(3, 0.5) >= 2.4
            minimize integral(interpolate(t, [0, 1, 2, 3], [0, 1, 3, 2]) * on.binary, t, rule: 'right')
            ''', method).objective closeTo(3)

        where:
        method << everyMethod()
    }

    def "#method commits a unit over time before the demand is known"() {
        // Demand is t or 2 t, with odds of 3 to 1. The unit makes 2 to 5 at a cost of 1 each, plus 1 for running, and
        // the rest costs 2 each. At t = 1, buying costs 2.5 against 3. At t = 2 running costs 3.5 against 5. At t = 3
        // it costs 1 + 0.75 * 3 + 0.25 * 7 = 5 against 7.5.
        when:
        def session = solved('''
            t = infiniteParameter(0..3, supports: 4)
            xi = infiniteParameter(samples: [1, 2], weights: [3, 1])
            on = logical(over: t)
            P = variable(0..5, over: [t, xi])
            bought = variable(0..6, over: [t, xi])
            disjunct(on) { constraint P >= 2 }
            disjunct(~on) { constraint P == 0 }
            disjunction([on, ~on])
            constraint P + bought >= xi * t
            minimize expect(integral(on.binary + P + 2 * bought, t, rule: 'right'), xi)''', method)

        then:
        session.lastResult.objective closeTo(11)
        session.evaluate('result.value(on).tail()') == [false, true, true]

        where:
        method << everyMethod()
    }

    def "#method lets a mode differ by time and by sample, under a measure of each"() {
        // Each sample must deliver its own value in total, in lots of 0 or 2 to 3: 1 takes 2, and 5 takes 2 + 3.
        expect:
        solve('''
            t = infiniteParameter(0..1, supports: 2)
            xi = infiniteParameter(samples: [1, 5])
            y = variable(0..3, over: [t, xi])
            disjunction({ constraint y == 0 }, { constraint y >= 2 })
            constraint supportSum(y, t) >= xi
            minimize supportSum(expect(y, xi), t)''', method).objective closeTo(3.5)

        where:
        method << everyMethod()
    }

    def "mixed partial derivatives and nested measures are exact on a bilinear function"() {
        expect:
        valueOf('''
            t = infiniteParameter(0..2, supports: 3, derivative: collocation(2))
            x = infiniteParameter(0..1, supports: 3, derivative: central())
            T = variable(over: [t, x])
            constraint T == 3 * t * x
            constraint deriv(deriv(T, t), x) <= 10
            optimize().value([deriv(deriv(T, t), x)(2, 0.5), integral(integral(T, x), t), expect(T, t)(1)])
            ''') closeTo([3, 3, 3])
    }
}
