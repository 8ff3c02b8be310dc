package igdp.spec.language

import igdp.spec.ModelSpecification

class DualsSpec extends ModelSpecification {
    def "#statement has the dual #expected"() {
        expect:
        valueOf("""
            x = variable(-9..9)
            c = constraint($statement)
            $objective
            optimize().dual(c)""") closeTo(expected)

        where:
        statement                                 | objective         | expected
        'x >= 2'                                  | 'minimize 3 * x'  | 3
        '2 <= x'                                  | 'minimize 3 * x'  | -3
        'x <= 2'                                  | 'maximize 3 * x'  | 3
        'x <= 2'                                  | 'minimize 3 * x'  | 0
        '2e6 * x == 4e6'                          | 'maximize -5 * x' | -2.5e-6
        '1 <= x <= 2'                             | 'minimize 3 * x'  | 3
        '1 <= x <= 2'                             | 'maximize 3 * x'  | 3
        'abs(x - 1) <= 2'                         | 'minimize 3 * x'  | -3
        'x ** 2 <= 4'                             | 'maximize x'      | 0.25
        'x >= 2'                                  | 'minimize x ** 2' | 4
        'interpolate(x, [0, 1, 3], [0, 4, 5]) == 4.5' | 'minimize x'  | 2
        'interpolate(x, [0, 1, 3], [0, 4, 5]) == 2' | 'maximize x'    | 0.25
    }

    def "#method prices a load by the unit at the margin, with the modes fixed"() {
        // The engine at 20 runs from 2 to 5, and the grid costs 50.
        when:
        def session = solved(TimelineStepsSpec.hours(1, 'backward()', '20min') + '''
            P = variable(0..5, over: t)
            bought = variable(0..9, over: t)
            on = logical(over: t)
            disjunct(on) { least = constraint(P >= 2) }
            disjunct(~on) { constraint P == 0 }
            balance = constraint P + bought == series(t, [1, 3, 7])
            minimize integral(20 * P + 50 * bought, t)''', method)

        then:
        session.evaluate('result.dual([balance, least])', 'duals') closeTo([[0, 50, 20, 50], [0, 0, 0, 0]])

        where:
        method << everyMethod()
    }

    def "the dual along #domain does not depend on the grid"() {
        expect:
        valueOf("""
            t = infiniteParameter($domain)
            x = variable(0..9, over: t)
            c = constraint(x >= 1)
            minimize 7 * $measure
            optimize().dual(c).tail().collect { it.round(4) }.unique()""") closeTo([7])

        where:
        domain                                              | measure
        '0..2, supports: 3'                                 | 'integral(x, t)'
        '0..2, supports: [0, 0.1, 0.5, 2]'                  | 'integral(x, t)'
        '0..2, supports: 9'                                 | "integral(x, t, rule: 'right')"
        '0..2, supports: 3, derivative: collocation(3)'     | 'integral(x, t)'
        'samples: [1, 2, 3], weights: [1, 2, 7]'            | 'expect(x, t)'
    }

    def "the dual of a store's equation is the worth of what it holds, in engineering units"() {
        // A joule more in any step saves a joule at the only price that is paid, 1e-8.
        expect:
        valueOf(TimelineStepsSpec.hours(3) + '''
            P = variable(0..1e6, over: t)
            E = variable(0..1e10, over: t)
            c = constraint deriv(E, t) == 3600 * P
            constraint E(0) == 0
            end = constraint E(3) >= 1e9
            minimize integral(series(t, [3e-8, 1e-8, 2e-8]) * 3600 * P, t)
            r = optimize()
            (r.dual(c).tail() + r.dual(end)).collect { it * 1e8 }''') closeTo([-1, -1, -1, 1])
    }

    def "with no integral in the objective, a control's dual is that of its step"() {
        expect:
        valueOf('''
            t = infiniteParameter(0..2, supports: 5)
            x = variable(over: t)
            u = variable(0..9, over: t)
            c = constraint(u <= 1)
            constraint deriv(x, t) == u && x(0) == 0
            maximize 30 * x(2)
            optimize().dual(c).tail()''') closeTo([30] * 4)
    }

    def "along a free end a dual is per unit of real time"() {
        // T = 6 / v, so a unit more speed throughout the 3 hours saves 1.5, or 0.5 for each hour.
        expect:
        valueOf('''
            T = variable(1..9)
            t = infiniteParameter(0..T, supports: 4)
            x = variable(0..9, over: t)
            c = constraint deriv(x, t) <= 2
            constraint x(0) == 0 && x(T) == 6
            minimize T
            optimize().dual(c).tail()''') closeTo([-0.5] * 3, 1e-4)
    }

    def "#line is refused"() {
        expect:
        failure("x = variable(0..1); Y = logical(); minimize x; r = optimize()\n$line").message.contains(message)

        where:
        line                                        | message
        'r.dual(constraint(x >= 0.5))'              | 'was not part of the model'
        'c = constraint(Y); optimize().dual(c)'     | 'is logic'
        'r.dual(x)'                                 | 'c = constraint(x <= 3)'
        'c = constraint(x >= 0); relaxation().dual(c)' | 'no modes to fix'
    }
}
