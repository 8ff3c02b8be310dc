package igdp.spec.language

import igdp.algorithm.Status
import igdp.spec.ModelSpecification

class DynamicsSpec extends ModelSpecification {
    def "#scheme converges with order #order on a decay with forcing"() {
        given: "y' = -y + cos(t) + sin(t) from y(0) = 1, whose solution is sin(t) + exp(-t)"
        def error = { int count ->
            Math.abs(valueOf("""
                t = infiniteParameter(0..2, supports: ${count + 1}, derivative: $scheme)
                y = variable(over: t)
                constraint deriv(y, t) == -y + cos(t) + sin(t)
                constraint y(0) == 1
                optimize().value(y(2))""") - Math.sin(2) - Math.exp(-2))
        }

        expect:
        Math.abs(observedOrder(error, steps) - order) < 0.15

        where:
        scheme           | order | steps
        'backward()'     | 1     | 40
        'forward()'      | 1     | 40
        'collocation(1)' | 1     | 40
        'collocation(2)' | 3     | 16
        'collocation(3)' | 5     | 8
        'collocation(4)' | 7     | 4
    }

    def "central() converges with order 2 on a rod with #ends"() {
        given: "T'' = -cos(x), whose solution is cos(x)"
        def error = { int count ->
            Math.abs(valueOf("""
                x = infiniteParameter(0.5..2, supports: ${count + 1}, derivative: central())
                T = variable(over: x)
                constraint deriv(T, x, 2) == -cos(x)
                constraint $left
                constraint T(2) == cos(2)
                optimize().value(T(1.25))""") - Math.cos(1.25))
        }

        expect:
        Math.abs(observedOrder(error, 40) - 2) < 0.15

        where:
        ends                  | left
        'both ends held'      | 'T(0.5) == cos(0.5)'
        'a flux at one end'   | 'deriv(T, x)(0.5) == -sin(0.5)'
    }

    def "central() solves #problem, with no freedom left at the ends"() {
        expect:
        valueOf("""
            x = infiniteParameter(0..1, supports: 41, derivative: central())
            y = variable(-100..100, over: x)
            $lines
            [1, -1].collect { sign -> minimize sign * $probe; optimize().value($probe) }""").closeTo([exact] * 2, 1e-3)

        where:
        [problem, lines, probe, exact] << [
            ['conduction with y = x (1 - x) and a conductivity of 1 + x',
             'constraint deriv((1 + x) * deriv(y, x), x) == -1 - 4 * x; constraint y(0) == 0 && y(1) == 0',
             'y(0.525)', 0.525 * 0.475],
            ['a supported beam, which sags by 5 q / 384',
             'constraint deriv(y, x, 4) == 24; [0, 1].each { constraint y(it) == 0 && deriv(y, x, 2)(it) == 0 }',
             'y(0.5)', 5 * 24 / 384],
            ['a cantilever, whose tip sags by q / 8',
             'constraint deriv(y, x, 4) == 1; constraint y(0) == 0 && deriv(y, x)(0) == 0\n' +
                     'constraint deriv(y, x, 2)(1) == 0 && deriv(y, x, 3)(1) == 0',
             'y(1)', 1 / 8],
            ['y = 1 - x ** 2 from a flux that is a variable',
             'q = variable(over: x); constraint q == deriv(y, x) && deriv(y, x, 2) == -2 && q(0) == 0 && y(1) == 0',
             'y(0)', 1],
            ['the same from a flux in a narrow window',
             'restrict(x, 0..0.01) { constraint deriv(y, x) == 0 }; constraint deriv(y, x, 2) == -2 && y(1) == 0',
             'deriv(y, x)(1)', -2],
            ['the curvature at an end of y = x ** 3', 'constraint y == x ** 3', 'deriv(y, x, 2)(1)', 6],
        ]
    }

    def "under central() the least integral of a squared slope is that of the straight line"() {
        expect:
        solve('''
            x = infiniteParameter(0..1, supports: 3, derivative: central())
            y = variable(over: x)
            constraint y(0) == 0 && y(1) == 1
            minimize integral(deriv(y, x) ** 2, x)''').objective closeTo(1)
    }

    def "a first-order equation under central() says that it leaves the ends free"() {
        expect:
        solve('''
            t = infiniteParameter(0..1, supports: 5, derivative: central())
            y = variable(0..9, over: t)
            constraint deriv(y, t) == 1
            minimize y(1)''').notes()*.replaceAll(/ to any.*/, '') ==
                [0, 1].collect { "central() does not tie deriv(y, t) at t = $it" }
    }

    def "a second derivative under #scheme converges with order #order on an oscillator"() {
        given:
        def error = { int count ->
            Math.abs(valueOf("""
                t = infiniteParameter(0..1, supports: ${count + 1}, derivative: $scheme)
                y = variable(over: t)
                constraint deriv(y, t, 2) == -y
                constraint y(0) == 0
                constraint deriv(y, t)(0) == 1
                optimize().value(y(1))""") - Math.sin(1))
        }

        expect:
        Math.abs(observedOrder(error, steps) - order) < 0.15

        where:
        scheme           | order | steps
        'backward()'     | 1     | 40
        'central()'      | 2     | 40
        'collocation(2)' | 3     | 16
    }

    def "the integral of exp(t) by #rule under #scheme converges with order #order"() {
        given:
        def error = { int count ->
            Math.abs(valueOf("""
                t = infiniteParameter(0..1, supports: ${count + 1}, derivative: $scheme)
                optimize().value(integral(exp(t), t, rule: $rule))""") - Math.E + 1)
        }

        expect:
        Math.abs(observedOrder(error, 8) - order) < 0.1

        where:
        scheme           | rule      | order
        'backward()'     | "'left'"  | 1
        'backward()'     | "'right'" | 1
        'backward()'     | null      | 2
        'collocation(2)' | null      | 3
        'collocation(3)' | null      | 5
    }

    def "one element of collocation(#n) gives the Pade approximant #value of exp(-1)"() {
        // Radau IIA's stability function is the (n - 1, n) approximant.
        expect:
        valueOf("""
            t = infiniteParameter(0..1, supports: 2, derivative: collocation($n))
            y = variable(over: t)
            constraint deriv(y, t) == -y
            constraint y(0) == 1
            optimize().value(y(1))""").closeTo(value, 1e-9)

        where:
        n  | value
        1  | 1 / 2
        2  | 4 / 11
        3  | 39 / 106
        20 | Math.exp(-1)
    }

    def "the grid holds the Radau points of each element, on uneven supports too"() {
        given:
        def (a, b) = [(4 - Math.sqrt(6)) / 10, (4 + Math.sqrt(6)) / 10]

        expect:
        valueOf('''
            t = infiniteParameter(0..3, supports: [0, 1, 3], derivative: collocation(3))
            optimize().supports(t)''').closeTo([0, a, b, 1, 1 + 2 * a, 1 + 2 * b, 3], 1e-12)
    }

    def "collocation(#n) integrates a polynomial of degree 2n - 2 exactly"() {
        expect:
        valueOf("""
            t = infiniteParameter(0..2, supports: [0, 0.5, 2], derivative: collocation($n))
            power = parameterFunction(t) { Math.pow(it, ${2 * n - 2}) }
            optimize().value(integral(power, t))""").closeTo(Math.pow(2, 2 * n - 1) / (2 * n - 1), 1e-12)

        where:
        n << [1, 2, 3, 5, 9]
    }

    def "#method holds a mode for a whole element"() {
        // Filling for one element of three gives 1, and two would overflow. Within an element it could stop at 1.5.
        when:
        def session = solved('''
            t = infiniteParameter(0..3, supports: 4, derivative: collocation(3))
            x = variable(0..1.5, over: t)
            q = variable(0..1, over: t)
            constraint deriv(x, t) == q
            constraint x(0) == 0
            mode = disjunction({ constraint q == 1 }, { constraint q == 0 })
            maximize integral(x, t)''', method)

        then:
        session.lastResult.status() == Status.OPTIMAL
        session.lastResult.objective closeTo(2.5)
        session.evaluate('result.value(mode[0]).tail()') == [true] * 3 + [false] * 6

        where:
        method << everyMethod()
    }

    def "#method holds a piecewise constant control, and charges the first value nothing"() {
        // The best constants for t on 0..1 and 1..2 are 0.5 and 1.5, but u must avoid 0.4..0.7: 0.4 adds 0.1 ** 2.
        expect:
        solve('''
            t = infiniteParameter(0..2, supports: 3, derivative: collocation(2))
            u = variable(0..2, over: t, piecewiseConstant: true)
            disjunction({ constraint u <= 0.4 }, { constraint u >= 0.7 })
            minimize integral((u - t) ** 2, t)''', method).objective closeTo(2 / 12 + 0.01)

        where:
        method << everyMethod()
    }

    def "a point that is no support splits its element"() {
        when:
        def result = solve('''
            t = infiniteParameter(0..1, supports: 2, derivative: collocation(2))
            y = variable(over: t)
            slope = parameterFunction(t) { 2 * it }
            constraint deriv(y, t) == slope
            constraint y(0) == 0
            minimize y(0.4)''')

        then:
        result.objective closeTo(0.16)
        result.supports(result.parameters()[0]) closeTo([0, 0.4 / 3, 0.4, 0.6, 1])
        result.notes()[0].contains('t = 0.4, which is no support')
    }

    def "under #scheme, result.function gives #expected between supports"() {
        expect:
        valueOf("""
            t = infiniteParameter(0..2, supports: 3, derivative: $scheme)
            y = variable(over: t)
            u = variable(over: t, piecewiseConstant: true)
            on = logical(over: t)
            constraint y == t ** 3
            constraint deriv(y, t) <= 100
            [0, 1, 2].each { constraint u(it) == it }
            constraint on(1) & ~on(2)
            f = optimize().function([y, u, on])
            [f[0](1.25), f[1](1.25), f[2](1.25) ? 1 : 0, [0, 1, 2].collect(f[0]).sum()]""") closeTo(expected + 9)

        where:
        scheme           | expected
        'backward()'     | [2.75, 2, 0]
        'forward()'      | [2.75, 1, 1]
        'central()'      | [2.75, 1, 1]
        'collocation(3)' | [1.25**3, 2, 0]
    }

    def "under collocation a control is interpolated within its own element, so it may jump"() {
        expect:
        valueOf('''
            t = infiniteParameter(0..2, supports: 3, derivative: collocation(2))
            u = variable(over: t)
            constraint u == parameterFunction(t) { it <= 1 ? it : 10 - it }
            [0.9, 1, 1.1].collect(optimize().function(u))''') closeTo([0.9, 1, 8.9])
    }

    def "result.function takes a number for each interval and a sample for each sampled parameter"() {
        expect:
        valueOf('''
            t = infiniteParameter(0..1, supports: 2)
            x = infiniteParameter(0..2, supports: 3)
            xi = infiniteParameter(samples: [[1, 2], [3, 4]])
            y = variable(over: [x, xi, t])
            constraint y == t * x + xi[1]
            optimize().function(y)(1.5, [3, 4], 0.25)''').closeTo(4.375)
    }

    def "a derivative that only a point uses, where its scheme ties nothing, draws a note"() {
        expect:
        solve('''
            t = infiniteParameter(0..1, supports: 3)
            y = variable(0..1, over: t)
            constraint deriv(y, t)(0) == 0
            maximize y(0.5) - y(0)''').notes()
                .contains('backward() does not tie deriv(y, t) at t = 0 to any values, so it is free there. ' +
                        'central() would.')
    }

    def "#line is refused"() {
        expect:
        failure("t = infiniteParameter(0..1, supports: 3); y = variable(0..1, over: t)\n$line").problem() == problem

        where:
        line                                | problem
        'collocation(0)'                    | 'An element cannot have 0 collocation points.'
        'variable(piecewiseConstant: true)' | 'A variable that varies with no interval cannot be piecewise constant.'
        'optimize().function(y)(1.5)'       | 't = 1.5 is outside the domain of t, 0..1.'
        'optimize().function(y)(0, 1)'      | 'The function y of t takes 1 number, and was given 2.'
    }

    private static double observedOrder(Closure<Double> error, int steps) {
        Math.log(error(steps) / error(2 * steps)) / Math.log(2)
    }
}
