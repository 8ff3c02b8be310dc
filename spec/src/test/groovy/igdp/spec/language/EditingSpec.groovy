package igdp.spec.language

import igdp.algorithm.Status
import igdp.spec.ModelSpecification

class EditingSpec extends ModelSpecification {
    static final String PLANT = '''
        P = variable(0..5, over: t)
        on = logical(over: t)
        disjunct(on) { constraint P >= 2 }
        disjunct(~on) { constraint P == 0 }
        minimize integral(series(t, [1, -1, 3]) * P, t)
        '''

    def "constraints and bounds change between solves, and earlier results stay"() {
        expect:
        valueOf("""
            $parameter
            x = variable(0..9)
            c = constraint(x >= 4)
            minimize x
            results = [optimize()]
            c.remove()
            results << optimize()
            x.lower = 20
            x.upper = 30
            results << optimize()
            x.lower = -3
            results << optimize()
            results*.objective + results[0].dual(c) + x.lower
            """) closeTo([4, 0, 20, -3, 1, -3])

        where:
        parameter << ['', 'unused = finiteParameter(1)']
    }

    def "under #scheme a list of #schedule holds a logical"() {
        expect:
        solve(TimelineStepsSpec.hours(3, scheme) + PLANT + "on.fix($schedule)").objective closeTo(expected)

        where:
        scheme           | schedule                   | expected
        'backward()'     | [true, false, true]        | 2 + 6
        'forward()'      | [true, false, true]        | 2 + 6
        'collocation(2)' | [true, false, true]        | 2 + 6
        'backward()'     | [false, true, true, false] | 2 - 5
        'backward()'     | [1, null, 0]               | 2 - 5
    }

    def "a result's schedule can be held, over several parameters too"() {
        expect:
        valueOf('''
            t = infiniteParameter(0..1, supports: 2)
            xi = infiniteParameter(samples: [1, 1, 2])
            on = logical(over: [xi, t])
            on.fix([[true, false], [false, false], [false, true]])
            optimize().value(on)''') == [[true, false], [false, false], [false, true]]
    }

    def "a schedule that is held is proven by simulation, however the dynamics bend"() {
        given:
        def schedule = (0..<60).collect { it % 7 < 3 }
        // Each implicit step solves x + h k x^2 = before + h.
        double last = schedule.inject(1d) { before, open ->
            double hk = 0.1 * (open ? 3 : 0.5)
            (Math.sqrt(1 + 4 * hk * (before + 0.1)) - 1) / (2 * hk)
        }

        when:
        def result = solve("""
            t = infiniteParameter(0..6, supports: 61)
            x = variable(0..9, over: t)
            open = logical(over: t)
            disjunct(open) { constraint deriv(x, t) == 1 - 3 * x ** 2 }
            disjunct(~open) { constraint deriv(x, t) == 1 - 0.5 * x ** 2 }
            constraint x(0) == 1
            open.fix(${[false] + schedule})
            minimize x(6)""")

        then:
        result.status() == Status.OPTIMAL
        result.objective.closeTo(last)
        'forward search' in result.steps()*.name()
    }

    def "#start is the first solution"() {
        when:
        def result = valueOf(TimelineStepsSpec.hours(3) + PLANT +
                "$start\noptimize(plain: true, method: BigM()$option)")

        then:
        result.progress().findResult { it.objective() } closeTo(2 + 6)
        result.objective closeTo(-5)

        where:
        start                                                 | option
        'on.start = [true, false, true]'                      | ''
        'on.fix([1, 0, 1]); held = optimize(); on.unfix()'    | ', start: held'
    }

    def "a start carries over by name and date to another model on a finer grid"() {
        given:
        def earlier = valueOf(TimelineStepsSpec.hours(3) + PLANT + 'on.fix([1, 0, 1]); optimize()')

        when:
        def result = solve('''
            t = timeline('2026-01-05 01:00', '2026-01-05 03:00', step: '30min')
            on = logical(over: t)
            minimize integral(series(t, [1, 2, 4, 8]) * on.binary, t)''', [:]) {
            it.withStart(earlier).withPlain(true)
        }

        then:
        result.progress().findResult { it.objective() } closeTo((4 + 8) / 2)
    }

    def "#line is refused"() {
        expect:
        failure(TimelineStepsSpec.hours(3) + PLANT + line).message.contains(message)

        where:
        line                                              | message
        'c = constraint(P <= 3); c.remove(); c.remove()'  | 'no longer in the model'
        'on.fix([true, false])'                           | 'The list has 2 values, and on has 4 supports and 3 steps'
        'on.fix([1, 2, 0])'                               | 'holds 2 at index 1'
        'on(1).fix(true)'                                 | 'Only a whole logical'
        'P.lower = 7'                                     | 'The bounds of P are crossed'
        'P.upper = variable()'                            | 'depends on a variable'
        'disjunct(on) { P.lower = 1 }'                    | 'Write a constraint here instead'
        'optimize(start: 3)'                              | 'the result of an earlier optimize()'
    }
}
