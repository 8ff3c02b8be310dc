package igdp.spec.language

import igdp.algorithm.Status
import igdp.spec.ModelSpecification

class TimelineStepsSpec extends ModelSpecification {
    static final List<String> SCHEMES = ['backward()', 'forward()', 'collocation(1)', 'collocation(3)']

    static String hours(int count, String scheme = 'backward()', String step = '1h') {
        "t = timeline('2026-01-05 00:00', '2026-01-05 0$count:00', step: '$step', derivative: $scheme)\n"
    }

    def "under #scheme a store pays for all that it takes in, in the cheapest steps"() {
        // 3 units at 2 an hour: two in the hour at 10, and one in the hour at 20.
        expect:
        solve(hours(4, scheme) + '''
            price = series(t, [40, 10, 30, 20])
            P = variable(0..2, over: t, piecewiseConstant: true)
            soc = variable(0..10, over: t)
            constraint deriv(soc, t) == P
            constraint soc(0) == 0
            constraint soc('2026-01-05 04:00') == 3
            minimize integral(price * P, t)''').objective closeTo(40)
        warnings.toString().empty

        where:
        scheme << SCHEMES
    }

    def "under #scheme each step counts once in a measure"() {
        expect:
        valueOf(hours(2, scheme, '30min') + '''
            price = series(t, [1, 2, 4, 8])
            optimize().value([integral(price, t), expect(price, t), supportSum(price, t), cvar(price, t, 0.5),
                integral(price, t, over: '30min'..'90min'), supportSum(price, t, over: 0.5..1.5),
                expect(price, t, over: 1..2), cvar(price, t, 0.5, over: 0..1)])
            ''') closeTo([7.5, 3.75, 15, 6, 3, 6, 6, 2])

        where:
        scheme << SCHEMES + 'central()'
    }

    def "#method lets a unit that was off meet a load in the first step"() {
        // One start at 7, and the least load of 2 for three hours.
        when:
        def result = solve(hours(4) + '''
            load = series(t, [1, 0, 0, 0])
            P = variable(0..5, over: t)
            on = logical(over: t)
            disjunct(on) { constraint P >= 2 }
            disjunct(~on) { constraint P == 0 }
            constraint P >= load
            constraint ~on(0)
            minimumUpTime(on, t, '3h')
            minimize integral(P, t) + 7 * startups(on, t)''', method)

        then:
        result.objective closeTo(13)

        where:
        method << everyMethod()
    }

    def "a rule for every step does not contradict the state before the start"() {
        expect:
        solve(hours(3) + '''
            P = variable(0..5, over: t)
            on = logical(over: t, initially: false)
            constraint on
            constraint P(0) == 0
            constraint P >= 1
            constraint P - previous(P, t) <= 1
            maximize integral(P, t) - 10 * startups(on, t)''').objective closeTo(1 + 2 + 3 - 10)
    }

    def "a free initial state keeps to the limits on what follows from it"() {
        // The heat is 2 T and at most 50, so the tank starts at 25 and only cools.
        expect:
        solve(hours(2) + '''
            T = variable(0..100, over: t)
            heat = variable(over: t)
            constraint heat == 2 * T
            constraint heat <= 50
            constraint deriv(T, t) == -10
            maximize T(0)''').objective closeTo(25)
    }

    def "under #scheme a range picks the steps within it for a control, and its instants for a state"() {
        expect:
        valueOf(hours(4, scheme) + '''
            P = variable(0..1, over: t, piecewiseConstant: true)
            soc = variable(over: t)
            constraint deriv(soc, t) == P
            constraint soc(0) == 0
            restrict(t, '2026-01-05 01:00'..'2026-01-05 03:00') { constraint P == 0 }
            restrict(t, 1..2) { constraint soc >= 0.25 }
            [-1, 1].collect { sign -> minimize sign * integral(P, t); optimize().value(soc(4)) }
            ''') closeTo([2, 0.25])

        where:
        scheme << SCHEMES
    }

    def "under #scheme, #limit holds from the start of its range"() {
        // The 5 must be bought before 2:00, at 30.
        expect:
        solve(hours(4, scheme) + """
            P = variable(0..10, over: t, piecewiseConstant: true)
            T = variable(0..30, over: t)
            slack = variable(0..0, over: t)
            constraint deriv(T, t) == P
            constraint T(0) == 15
            $limit
            minimize integral(series(t, [30, 30, 10, 10]) * P, t)""").objective closeTo(150)

        where:
        [scheme, limit] << [SCHEMES + 'central()', [
            'restrict(t.hourOfDay, 2..2) { constraint T >= 20 }',
            'restrict(t, 2..3) { constraint T + slack >= 20 }',
            'restrict(t.hourOfDay, 2..3) { constraint T >= series(t, [0, 0, 20, 20]) }']].combinations()
    }

    def "#addition leaves a control to its steps"() {
        expect:
        solve(hours(4) + """
            P = variable(0..10, over: t)
            other = variable(over: t)
            restrict(t, 2..3) { constraint P == 0 }
            constraint P <= 6
            constraint P(0) == 9
            $addition
            maximize integral(P, t)""").objective closeTo(18)

        where:
        addition << ['constraint other == P - previous(P, t)', 'constraint other == (P + previous(P, t)) / 2']
    }

    def "#declaration does not contradict what was before the start"() {
        expect:
        solve(hours(2) + """
            $declaration
            maximize integral(x, t)""").objective closeTo(expected)

        where:
        declaration                                                                                   | expected
        'x = variable(0..series(t, [3, 4]), over: t); constraint x(0) == 5 && previous(x, t) <= 9'    | 7
        'x = variable(series(t, [2, 2])..9, over: t); constraint x(0) == 0 && deriv(x, t) == 3'       | 9
        'x = variable(0..9, over: t); constraint x(0) == 0 && deriv(x, t) == 3 && x >= 2'             | 9
        'on = logical(over: t, initially: false); on.fix(true); x = on.binary - 3 * startups(on, t)'  | -4
    }

    def "central differences read the states in the middle of each step"() {
        // Each step of the trapezoidal rule keeps (1 - 0.25) / (1 + 0.25) of the heat, and 1 / 1.25 of what is added.
        expect:
        solve(hours(2, 'central()') + '''
            T = variable(over: t)
            constraint deriv(T, t) == series(t, [5, 0]) - 0.5 * T
            constraint T(0) == 10
            minimize T(2)''').objective closeTo(0.6 * (0.6 * 10 + 4))
    }

    def "each scenario may have a series of its own"() {
        expect:
        valueOf(hours(2) + '''
            xi = infiniteParameter(samples: [0, 1], weights: [3, 1])
            load = parameterFunction(series(t, [1, 2]), series(t, [10, 30]), xi) { low, high, s -> s == 0 ? low : high }
            P = variable(over: [t, xi])
            constraint P >= load
            minimize expect(integral(P, t), xi)
            optimize().objective''') closeTo(0.75 * 3 + 0.25 * 40)
    }

    def "#line draws a note"() {
        when:
        solve(hours(4, scheme) + """
            P = variable(0..9, over: t, piecewiseConstant: true)
            $line
            minimize integral(P, t)""")

        then:
        warnings.toString().contains(note)

        where:
        scheme           | line                                                       | note
        'backward()'     | '(0..<4).each { constraint P(it) >= 1 }'                   | 'drives nothing'
        'backward()'     | 'constraint P >= parameterFunction(t) { it < 2 ? 1 : 3 }'  | 'read at the end of each step'
        'backward()'     | 'restrict(t, 0.5..2) { constraint P >= 1 }'                | 'cuts a step'
        'collocation(2)' | 'constraint deriv(P, t) <= 2'                              | 'is not its rate of change'
    }

    def "the calendar follows the clocks through a change"() {
        when:
        def session = evaluate('''
            t = timeline('2026-03-28 22:00', '2026-03-30 01:00', step: '1h', zone: 'Europe/Berlin')''')

        then:
        session.evaluate('t.hourOfDay.values.take(6)', 'a') == [22, 23, 0, 1, 3, 4]
        session.evaluate('t.dayOfWeek.values.countBy { it }', 'b') == [6: 2, 7: 23, 1: 1]
        session.evaluate('t.month.collect().unique()', 'c') == [3]
        session.evaluate('[t.start, t.end]', 'e') == [0, 26]
        session.evaluate('t.days', 'd') == [0..2, 2..25, 25..26]
    }

    def "a tariff and a daily limit come from the calendar"() {
        // Each day has 14 units to sell, and 12 hours at 3 of which one is barred.
        expect:
        solve('''
            t = timeline('2026-01-05', '2026-01-07', step: '30min')
            tariff = parameterFunction(t.hourOfDay) { hour -> hour in 8..19 ? 3 : 1 }
            P = variable(0..1, over: t)
            t.days.each { day -> constraint integral(P, t, over: day) <= 14 }
            restrict(t.hourOfDay, 12..12) { constraint P == 0 }
            maximize integral(tariff * P, t)''').objective closeTo(2 * (11 * 3 + 3 * 1))
    }

    def "a function of a series follows a finite parameter"() {
        expect:
        valueOf(hours(2) + '''
            tax = finiteParameter(1)
            gross = parameterFunction(series(t, [10, 20])) { net -> net + tax.value }
            [1, 5].collect { tax.value = it; optimize().value(integral(gross, t)) }''') closeTo([32, 40])
    }

    def "a range on a series moves with a finite parameter: #range"() {
        // Only the step whose value is 5 must give 6.
        expect:
        valueOf(hours(3) + """
            first = finiteParameter(5)
            demand = parameterFunction(series(t, [0, 1, 2])) { k -> first.value - k }
            P = variable(0..10, over: t)
            restrict(demand, $range) { constraint P >= 6 }
            minimize integral(series(t, [1, 10, 100]) * P, t)
            [5, 6, 7].collect { first.value = it; optimize().objective }""") closeTo([6, 60, 600])

        where:
        range << ['4.5..5.5', '[5]']
    }

    def "a point within a step keeps the step's data"() {
        expect:
        solve(hours(2) + '''
            flow = series(t, [2, 6])
            level = variable(over: t)
            constraint deriv(level, t) == flow
            constraint level(0) == 0
            minimize level('90min')''').objective closeTo(2 + 3)
    }

    def "a control that acts from before the first step draws a note"() {
        when:
        solve(hours(2) + '''
            P = variable(0..1, over: t)
            soc = variable(over: t)
            constraint soc == previous(soc + P, t)
            constraint soc(0) == 0
            maximize soc(2) - integral(P, t)''')

        then:
        warnings.toString().contains('reads P before the first step')
    }

    def "messages give dates"() {
        when:
        def result = solve(hours(2) + '''
            P = variable(0..1, over: t)
            constraint P >= series(t, [0, 3])
            minimize integral(P, t)''')

        then:
        result.status() == Status.INFEASIBLE
        warnings.toString().contains('2026-01-05 02:00')
    }

    def "#line is refused"() {
        expect:
        failure(hours(2) + """
            s = infiniteParameter(0..2, supports: 3)
            x = variable(over: t)
            y = variable(over: s)
            $line""").message.contains(message)

        where:
        line                                 | message
        "x('2026-02-01')"                    | '2026-01-05 00:00 to 2026-01-05 02:00'
        "y('90min')"                         | 's is no timeline'
        's.hourOfDay'                        | 's has no calendar'
        "restrict(t, '08:00'..'18:00') { }"  | 't.hourOfDay'
        'integral(x, t, over: 1..3)'         | 'reaches beyond the domain'
        'integral(x, t, over: 1..1)'         | 'holds no step'
        'series(t, [1, 2, 3])'               | 'has 3 values, and t has 2 steps'
    }
}
