package igdp.spec.language

import igdp.spec.ModelSpecification

class UnpaidControlsSpec extends ModelSpecification {
    static String battery(String rule, String scheme = 'backward()') {
        """
        t = infiniteParameter(0..2, supports: 3, derivative: $scheme)
        P = variable(-10..10, over: t)
        soc = variable(0..10, over: t)
        constraint deriv(soc, t) == P
        constraint soc(0) == 0 && soc(2) == 10
        energy = integral(P, t$rule)
        """
    }

    def "under #scheme the trapezoid rule warns of what it leaves unpaid"() {
        // The idle support earns 5, and the other end charges 10 for 5.
        when:
        def result = solve(battery('', scheme) + 'minimize 100 * energy')

        then:
        result.objective closeTo(0)
        result.notes().any { it.contains('objective is 1000, not 0') && it.contains("rule: '$remedy'") }

        where:
        scheme       | remedy
        'backward()' | 'right'
        'forward()'  | 'left'
    }

    def "a store that may spill warns too"() {
        expect:
        solve(battery('').replace('== P', '<= P') + 'minimize energy').notes().any { it.contains('is 10, not 0') }
    }

    def "a limit that only the trapezoid rule meets warns"() {
        expect:
        solve(battery('') + 'constraint energy <= 4\nminimize soc(1)').notes().any { it.contains('by 6.') }
    }

    def "#situation draws no warning"() {
        expect:
        !solve(script).notes().any { it.contains('each step charged once') }

        where:
        situation                  | script
        'the right rule'           | battery(", rule: 'right'") + 'minimize energy'
        'a rule that is named'     | battery(", rule: 'trapezoid'") + 'minimize energy'
        'collocation'              | battery('', 'collocation(2)') + 'minimize energy'
        'the integral of a state'  | battery('') + 'minimize integral(soc, t)'
        'a model without dynamics' | 't = infiniteParameter(0..1, supports: 2); x = variable(t..2, over: t)\n' +
                'minimize integral(x, t)'
    }

    def "a unit that is off gives exactly nothing"() {
        when:
        def values = valueOf(TimelineStepsSpec.hours(6) + '''
            P = variable(-7..7, over: t)
            x = variable(-50..50, over: t)
            on = logical(over: t)
            on.fix([0, 1, 0, 1, 0, 0])
            disjunct(~on) { constraint P == 0 }
            constraint deriv(x, t) == P / 3 - 0.01 * x ** 3
            constraint x(0) == 1
            minimize integral((x - 2) ** 2 + exp(P / 9), t)
            optimize(method: Hull()).value(P)''')

        then:
        values[1, 3, 5, 6] == [0.0d] * 4
    }
}
