package igdp.spec.language

import igdp.spec.ModelSpecification

class FreeEndSpec extends ModelSpecification {
    static String car(String scheme, int supports) {
        """
        T = variable(0..10)
        t = infiniteParameter(0..T, supports: $supports, derivative: $scheme)
        x = variable(-1..5, over: t)
        v = variable(-5..5, over: t)
        u = variable(-1..1, over: t, piecewiseConstant: true)
        constraint deriv(x, t) == v
        constraint deriv(v, t) == u
        constraint x(0) == 0 && v(0) == 0
        constraint x(T) == 4 && v(T) == 0
        minimize T
        """
    }

    def "under #scheme the quickest way over 4 at an acceleration of 1 takes 4"() {
        // Each scheme sums the triangle of the speed exactly when the switch is at a support.
        expect:
        solve(car(scheme, 5), [:]) { it.withTimeLimit(20) }.objective closeTo(4, 1e-4)

        where:
        scheme << ['backward()', 'forward()', 'collocation(2)']
    }

    def "a result speaks of real time"() {
        expect:
        valueOf(car('collocation(2)', 3) + '''
            r = optimize()
            [r.supports(t).last(), r.value(t(T / 2)), r.value(v(T / 2)), r.function(x)(1), r.value(integral(v, t)),
                r.value(integral(t, t)), r.value(expect(v, t)), r.value(integral(u, t, over: 0..T / 2)),
                r.value(deriv(v, t)(T))]''') closeTo([4, 2, 2, 0.5, 4, 8, 1, 2, -1], 1e-4)
    }

    def "time itself, a second derivative and a start that is not zero are in real time"() {
        // With x'' = 6 t from rest at 1, x = t^3 - 3 t + 2, which is 20 at 3.
        expect:
        solve('''
            T = variable(1..5)
            t = infiniteParameter(1..T, supports: 3, derivative: collocation(4))
            x = variable(0..200, over: t)
            constraint deriv(x, t, 2) == 6 * t
            constraint x(1) == 0
            constraint deriv(x, t)(1) == 0
            constraint x(T) >= 20
            minimize T''', [:]) { it.withTimeLimit(20) }.objective closeTo(3, 1e-4)
    }

    def "#method chooses between a slow cheap mode and a fast dear one"() {
        // Two equal steps of length h cover 6. Slow twice: h = 3 and 6 in all. Fast twice: h = 1 and 2 + 2 * 2.5.
        // One of each: h = 1.5 and 3 + 1.5 * 2.5. A limit of 4 on the time leaves the last.
        when:
        def result = solve('''
            T = variable(0.5..4)
            t = infiniteParameter(0..T, supports: 3)
            x = variable(0..6, over: t)
            speed = variable(1..3, over: t)
            fast = logical(over: t)
            disjunct(fast) { constraint speed == 3 }
            disjunct(~fast) { constraint speed == 1 }
            constraint deriv(x, t) == speed
            constraint x(0) == 0 && x(T) == 6
            minimize T + 2.5 * integral(fast.binary, t, rule: 'right')''', method)

        then:
        isProvenIfItCanBe(result)
        result.objective closeTo(6.75, 1e-4)

        where:
        method << everyMethod()
    }

    def "#line is refused"() {
        expect:
        failure(car('backward()', 3) + line).message.contains(message)

        where:
        line                                       | message
        'x(2)'                                     | 'no fixed place on its grid'
        'restrict(t, 0..2) { constraint u == 0 }'  | 'no fixed place on its grid'
        'parameterFunction(t) { it }'              | 'has a free end'
        'delayed(u, t, 1, before: 0)'              | 'needs a grid in real time'
        'minimumUpTime(logical(over: t), t, 1)'    | 'needs a grid in real time'
        'variable(0..t, over: t)'                  | 'depends on a variable'
        'infiniteParameter(0..x, supports: 3)'     | 'a variable that is one number'
    }
}
