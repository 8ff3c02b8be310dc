package igdp.spec.language

import igdp.spec.ModelSpecification

/** The expected costs come from trying every schedule against the words' definition. */
class MinimumTimesSpec extends ModelSpecification {
    static final List<Number> EVEN = (0..8).collect { it / 10 }
    static final List<Number> UNEVEN = [0, 0.05, 0.1, 0.4, 0.45, 0.5, 0.7, 0.75, 0.8]

    def "up #up and down #down on #times give the cheapest allowed schedule, and so does their relaxation"() {
        given:
        def random = new Random(1)
        def session = evaluate(unit(times, up, down))

        expect:
        (1..6).each {
            def prices = times.collect { random.nextInt(19) - 9 }
            def best = cheapest(times, up, down, prices, 1)
            assert session.evaluate("""
                minimize supportSum(interpolate(t, $times, $prices) * on.binary, t) + startups(on, t)
                [optimize().objective, relaxation(method: BigM()).objective]""").closeTo([best, best])
        }

        where:
        times  | up   | down
        EVEN   | 0.3  | 0
        EVEN   | 0    | 0.3
        EVEN   | 0.2  | 0.35
        EVEN   | 5    | 5
        UNEVEN | 0.3  | 0.1
        UNEVEN | 0.11 | 0.35
    }

    def "#method keeps a unit running for its minimum time"() {
        given:
        def prices = [3, -4, 2, -1, 3, -5, 4, -2, 1]

        expect:
        solve(unit(UNEVEN, 0.3, 0.1) + """
            P = variable(0..5, over: t)
            disjunct(on) { constraint 1 <= P <= 1 }
            disjunct(~on) { constraint P == 0 }
            minimize supportSum(interpolate(t, $UNEVEN, $prices) * P, t)
            """, method).objective closeTo(cheapest(UNEVEN, 0.3, 0.1, prices, 0))

        where:
        method << everyMethod()
    }

    def "under collocation a run of at least #up lasts #length"() {
        // The unit is off until 1 and on just after. Elements end at 1.5, 3, 3.2 and 5.
        expect:
        solve("""
            t = infiniteParameter(0..5, supports: [0, 1, 1.5, 3, 3.2, 5], derivative: collocation(3))
            on = logical(over: t)
            minimumUpTime(on, t, $up)
            constraint ~on(0) & ~on(1) & on(1.5)
            minimize integral(on.binary, t)""").objective closeTo(length)

        where:
        up   | length
        0.5  | 0.5
        2    | 2
        2.01 | 2.2
    }

    def "in #block the rule holds only there"() {
        // The unit starts at 1 and at 3. That breaks the rule at 2, which the block leaves out, and binds at 4 and 5.
        expect:
        valueOf("""
            t = infiniteParameter(0..6, supports: 7)
            on = logical(over: t)
            strict = logical(over: t)
            constraint ~on(0) & on(1) & ~on(2) & on(3)
            restrict(t, 3..6) { constraint strict }
            $block { minimumUpTime(on, t, 3) }
            minimize supportSum(on.binary, t)
            optimize().value(on.binary)""") closeTo([0, 1, 0, 1, 1, 1, 0])

        where:
        block << ['restrict(t, 3..6)', 'disjunct(strict)']
    }

    def "each logical of a list, and each sample, keeps its own time"() {
        expect:
        solve('''
            t = infiniteParameter(0..4, supports: 5)
            xi = infiniteParameter(samples: [1, 2])
            units = logicals(2, over: [t, xi])
            minimumUpTime(units, t, 3)
            units.each { constraint ~it(0, xi) & it(1, 1) }
            minimize sum(units) { supportSum(supportSum(it.binary, t), xi) }''').objective closeTo(6)
    }

    def "#line is refused"() {
        expect:
        failure("t = infiniteParameter(0..1, supports: 3); on = logical(over: t)\n$line").problem().startsWith(problem)

        where:
        line                               | problem
        'minimumUpTime(on, t, -1)'         | 'A minimum time cannot be -1.'
        'minimumDownTime(logical(), t, 1)' | 'Y_2 does not vary with t, so it has no minimumDownTime.'
        'minimumUpTime(on.binary, t, 1)'   | 'A logical is needed here'
    }

    private static String unit(List<Number> times, Number up, Number down) {
        """
            t = infiniteParameter(0..0.8, supports: $times)
            on = logical(over: t)
            minimumUpTime(on, t, $up)
            minimumDownTime(on, t, $down)"""
    }

    private static int cheapest(List<Number> times, Number up, Number down, List<Integer> prices, int perStart) {
        def changes = { on -> (1..<on.size()).findAll { on[it] != on[it - 1] } }
        ([[0, 1]] * times.size()).combinations().findAll { on ->
            changes(on).every { k ->
                (k..<on.size()).every { on[it] == on[k] || times[it] - times[k] >= (on[k] ? up : down) }
            }
        }.collect { on -> on.indices.sum { on[it] * prices[it] } + perStart * changes(on).count { on[it] == 1 } }.min()
    }
}
