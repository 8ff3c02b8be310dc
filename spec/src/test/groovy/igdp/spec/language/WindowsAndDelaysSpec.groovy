package igdp.spec.language

import igdp.spec.ModelSpecification

class WindowsAndDelaysSpec extends ModelSpecification {
    def "under #scheme the integral of t from #from to #to is #expected"() {
        expect:
        solve("""
            t = infiniteParameter(0..4, supports: 5, derivative: $scheme)
            x = variable(0..0)
            minimize x + integral(t, t, over: $from..$to$rule)""").objective closeTo(expected)

        where:
        scheme           | from | to  | rule              | expected
        'backward()'     | 1    | 3   | ''                | 4
        'backward()'     | 0.5  | 2.5 | ''                | 3
        'central()'      | 1.25 | 1.5 | ''                | (1.5**2 - 1.25**2) / 2
        'collocation(2)' | 0.5  | 2.5 | ''                | 3
        'backward()'     | 0.5  | 2   | ", rule: 'right'" | 0.5 * 1 + 2
        'forward()'      | 1    | 2.5 | ", rule: 'left'"  | 1 + 0.5 * 2
    }

    def "changes in windows that meet add up, and a sum takes both ends"() {
        expect:
        valueOf('''
            t = infiniteParameter(0..4, supports: 5)
            on = logical(over: t)
            on.fix([false, false, true, false, true])
            optimize().value([startups(on, t, over: 0..2), startups(on, t, over: 2..4), shutdowns(on, t, over: 3..4),
                switches(on, t, over: 1..3), supportSum(on.binary, t, over: 2..4), probability(on, t, over: 2..3)])
            ''') closeTo([1, 1, 0, 2, 2, 0.5])
    }

    def "a delay of #length reads #expected"() {
        expect:
        valueOf("""
            t = infiniteParameter(0..4, supports: 5)
            u = variable(over: t)
            constraint u == 10 + t
            optimize().value(delayed(u, t, $length, before: -1))""") closeTo(expected)

        where:
        length | expected
        0      | [10, 11, 12, 13, 14]
        2      | [-1, -1, 10, 11, 12]
        1.5    | [-1, -1, 10.5, 11.5, 12.5]
        9      | [-1] * 5
    }

    def "under #scheme a pipe with a delay of #delay delivers all that entered in time, and what was in it"() {
        expect:
        solve(TimelineStepsSpec.hours(4, scheme) + """
            feed = variable(0..1, over: t, piecewiseConstant: true)
            tank = variable(over: t)
            constraint deriv(tank, t) == delayed(feed, t, $delay, before: 0.5)
            constraint tank(0) == 0
            maximize tank(4) - 0.1 * integral(feed, t)""").objective closeTo(expected)

        where:
        scheme           | delay     | expected
        'backward()'     | 2         | 2 * 0.5 + 2 - 0.2
        'forward()'      | 2         | 2 * 0.5 + 2 - 0.2
        'collocation(3)' | 2         | 2 * 0.5 + 2 - 0.2
        'backward()'     | "'90min'" | 1.5 * 0.5 + 2.5 - 0.3
        'collocation(2)' | "'80min'" | 4 / 3 * 0.5 + 8 / 3 - 0.3
        'forward()'      | "'90min'" | 1.5 * 0.5 + 2.5 - 0.3
    }

    def "a delay equation follows the method of steps"() {
        // With x = 1 before the start, x is 1 - t up to 1, and then 1 - t + (t - 1)^2 / 2.
        expect:
        solve('''
            t = infiniteParameter(0..2, supports: 5, derivative: collocation(3))
            x = variable(over: t)
            constraint deriv(x, t) == -delayed(x, t, 1, before: 1)
            constraint x(0) == 1
            minimize x(2)''').objective closeTo(-0.5)
    }

    def "#method delays a logical, and a value in a disjunct"() {
        // Output needs the unit on now and two hours before. It was on before the start.
        expect:
        solve(TimelineStepsSpec.hours(5) + '''
            on = logical(over: t)
            P = variable(0..3, over: t)
            disjunct(~(on & delayed(on, t, 2, before: true))) { constraint P == 0 }
            disjunct(on) { constraint P <= delayed(P, t, 1, before: 1) + 1 }
            constraint ~on(2)
            maximize integral(P, t)''', method).objective closeTo(2 + 0 + 1 + 0 + 1)

        where:
        method << everyMethod()
    }

    def "previous goes back several supports, and binds only where there are that many"() {
        expect:
        valueOf('''
            t = infiniteParameter(0..4, supports: 5)
            x = variable(0..9, over: t)
            constraint x >= previous(x, t, 3) + 2
            minimize supportSum(x, t)
            optimize().value(x)''') closeTo([0, 0, 0, 2, 2])
    }

    def "#line is refused"() {
        expect:
        failure("t = infiniteParameter(0..2, supports: 3); x = variable(over: t)\n$line").message.contains(message)

        where:
        line                                                       | message
        'delayed(x, t, 1)'                                         | 'Add before: 0'
        'delayed(x, t, -1, before: 0)'                             | 'A delay cannot be -1'
        'delayed(x, t, 1, before: x)'                              | 'varies with t'
        'previous(x, t, 3)'                                        | 'cannot go back 3 supports'
        'expect(x, t, over: 1..1)'                                 | 'has no length'
        'expect(1, infiniteParameter(samples: [1, 2]), over: 1..2)' | 'A window needs an interval'
    }
}
