package igdp.spec.language

import igdp.ModelException
import igdp.spec.ModelSpecification

class PickingStepsSpec extends ModelSpecification {
    /** 12 January 2026 is a Monday. */
    static final String DAY = "t = timeline('2026-01-12', '2026-01-13', step: '1h')"
    static final String WEEK = "t = timeline('2026-01-12', '2026-01-19', step: '1d')"
    static final String WINTER = "t = timeline('2026-01-30', '2026-03-03', step: '8d')"
    static final String PRICES = 't = infiniteParameter(0..4, supports: 5); price = series(t, [10, -5, 30, 40])'

    def "restrict(#arguments) picks the steps #steps"() {
        expect:
        valueOf("""$time
            P = variable(0..1, over: t)
            restrict($arguments) { constraint P == 0 }
            maximize integral(P, t, rule: 'right')
            optimize(quiet: true).value(P).tail().findIndexValues { it < 0.5 }""") == steps

        where:
        time   | arguments                   | steps
        DAY    | 't.hourOfDay, 22..5'        | [0, 1, 2, 3, 4, 5, 22, 23]
        DAY    | 't.hourOfDay, 22..<2'       | [0, 1, 22, 23]
        DAY    | 't.hourOfDay, 0..<2'        | [0, 1]
        DAY    | 't.hourOfDay, 22..<24'      | [22, 23]
        DAY    | 't.hourOfDay, [0, 3]'       | [0, 3]
        DAY    | 't.hourOfDay, [7, 23..1]'   | [0, 1, 7, 23]
        WEEK   | 't.dayOfWeek, 6..1'         | [0, 5, 6]
        WINTER | 't.month, 11..1'            | [0]
        PRICES | 'price, 9.5..<30'           | [0]
        PRICES | 'price, 10<..40'            | [2, 3]
        PRICES | 'price, [-5..0, 35..40]'    | [1, 3]
    }

    def "a series follows the finite parameters in its list, and so do its gaps"() {
        expect: '1 + 2 + 3, then 7 + 5 + 3'
        valueOf('''
            t = timeline('2026-01-12', '2026-01-12 03:00', step: 1)
            first = finiteParameter(1)
            demand = series(t, [first, null, 3], missing: 'interpolate')
            P = variable(0..10, over: t)
            constraint P >= demand
            minimize integral(P, t)
            before = optimize(quiet: true).objective
            first.value = 7
            [before, optimize(quiet: true).objective]''').closeTo([6, 15])
    }

    def "#script gets a remedy that keeps its meaning"() {
        when:
        valueOf("$time\nP = variable(over: t)\n$script")

        then:
        def error = thrown(ModelException)
        error.remedy().contains(remedy)

        where:
        time   | script                                  | remedy
        PRICES | 'restrict(price, 35..0) { }'            | 'write 0..35. For those beyond them, write [-5..0, 35..40].'
        DAY    | 'restrict(t, 22..5) { }'                | 'restrict(t.hourOfDay, 22..5)'
        WEEK   | 'restrict(t.dayOfWeek, [0, 6]) { }'     | 'from 1 to 7'
        DAY    | 'x = t.hourOfDay in 1..2 ? 100 : 1'     | 'parameterFunction(t.hourOfDay)'
        DAY    | 'x = t >= 8 ? 100 : 1'                  | 'parameterFunction(t.hourOfDay)'
        DAY    | 'sum(t) { h -> P(h) }'                  | 'integral(y, t)'
        DAY    | 'integral(P, t, over: t.days)'          | 't.days.each { day ->'
        PRICES | 'restrict(parameterFunction(price, infiniteParameter(0..1, supports: 2)) { a, b -> a * b }, [0]) { }' |
                'restrict that to 1..1'
        PRICES | 'series(t, [1, 2, 3, P])'               | 'only numbers and finite parameters'
    }
}
