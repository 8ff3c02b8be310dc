package igdp.spec.language

import igdp.spec.ModelSpecification

class CurvesSpec extends ModelSpecification {
    static final String ENGINE = 'interpolate(P, [0, 150, 350, 500], [0, 500, 900, 1250])'

    def "#method shares a load between two engines whose curve is not convex"() {
        // 600 costs 1250 + 333 as 500 and 100, and 900 + 700 as 350 and 250; 450 and 150 cost 1133 + 500.
        expect:
        solve("""
            loads = variables(2, 0..500)
            constraint sum(loads) == 600
            minimize sum(loads) { P -> $ENGINE }""", method).objective closeTo(1250 + 1000 / 3)

        where:
        method << everyMethod()
    }

    def "#method keeps to a curve only where its disjunct is true"() {
        // The data begin at 150, and the engine may be off. At 100 it pays to buy; at 400 to run, for 900 + 350 / 3.
        expect:
        solve(TimelineStepsSpec.hours(2) + '''
            load = series(t, [100, 400])
            P = variable(0..500, over: t)
            fuel = variable(0..2000, over: t)
            disjunction(
                { constraint P == 0; constraint fuel == 0 },
                { constraint fuel == interpolate(P, [150, 350, 500], [500, 900, 1250]) })
            constraint P <= load
            minimize integral(fuel + 3 * (load - P), t)''', method).objective closeTo(300 + 900 + 350 / 3)

        where:
        method << everyMethod()
    }

    def "#use has #binaries binaries and the optimum #expected"() {
        when:
        def session = evaluate("""
            x = variable(0..3)
            y = variable(-9..9)
            bowl = interpolate(x, [0, 1, 2, 3], [4, 1, 0, 2])
            ${use}""")
        def row = session.evaluate('compare(methods: [BigM()], quiet: true)[0]', 'row')

        then:
        row.binaries == binaries
        row.objective.closeTo(expected)

        where:
        use                                                | binaries | expected
        'minimize bowl'                                    | 0        | 0
        'maximize x - 2 * bowl'                            | 0        | 2
        'constraint bowl <= 1; maximize x'                 | 0        | 2.5
        'constraint y >= max(bowl, x); minimize y'         | 0        | 1
        'maximize bowl + x'                                | 3        | 5
        'constraint y == bowl; constraint x == 1.5; maximize y' | 3   | 0.5
        'minimize interpolate(x, [0, 1, 3], [0, 2, 6]) - 3 * x' | 0   | -3
        'minimize (bowl - 3) ** 2 + x'                     | 3        | 1 / 3 - 1 / 36
    }

    def "a price that turns negative does not let the curve be left"() {
        // At a price of -1 the most fuel is best, 1250; at 1 the least for a load of 100.
        expect:
        solve(TimelineStepsSpec.hours(2) + """
            P = variable(100..500, over: t)
            minimize integral(series(t, [-1, 1]) * $ENGINE, t)""").objective closeTo(-1250 + 1000 / 3)
    }

    def "under #scheme a valve's curve drives a state"() {
        // A flow of 2 needs an opening of 0.75, and one of 4 for half the time costs less: 0.5.
        expect:
        solve(TimelineStepsSpec.hours(2, scheme) + '''
            opening = variable(0..1, over: t, piecewiseConstant: true)
            level = variable(0..9, over: t)
            constraint deriv(level, t) == interpolate(opening, [0, 0.75, 1], [0, 2, 4])
            constraint level(0) == 0
            constraint level(2) == 4
            minimize expect(opening, t)''').objective closeTo(0.5)

        where:
        scheme << TimelineStepsSpec.SCHEMES
    }

    def "the data limit the argument only where the model reads the curve, and a note says so"() {
        expect:
        solve(TimelineStepsSpec.hours(2) + '''
            x = variable(0..9, over: t)
            maximize integral(x, t) - integral(interpolate(x, [1, 2], [0, 0.5]), t, over: 0..1)''')
                .objective closeTo(1.5 + 9)

        warnings.toString().contains('cover 1..2, so x is kept within that, although its bounds are 0..9')

        and:
        solve('x = variable(lower: 0); maximize interpolate(x, [0, 2], [0, 1])').objective closeTo(1)
        warnings.toString().contains('x reaches 2, where the data of interpolate end')
    }

    def "numbers and series are looked up"() {
        expect:
        valueOf(TimelineStepsSpec.hours(2) + '''
            cop = interpolate(series(t, [-5, 10]), [-10, 0, 10], [2, 3, 5])
            [interpolate(5, [0, 10], [3, 5]), optimize().value(integral(cop, t))]''') closeTo([4, 7.5])
    }

    def "data outside the curve are refused"() {
        expect:
        failure(TimelineStepsSpec.hours(2) + '''
            x = variable(0..1, over: t)
            minimize integral(x * interpolate(series(t, [-15, 10]), [-10, 10], [2, 5]), t)''')
                .message.contains('The data cover -10..10, and a value is needed at -15')
    }
}
