package igdp.spec.language

import igdp.spec.ModelSpecification

class SpellsSpec extends ModelSpecification {
    static final int STEPS = 7

    /** The best worth of all schedules, each judged by the lengths of its spells with the one before the start. */
    static double best(List<Integer> worth, boolean wasOn, int before, int up, int down, int longest) {
        ([[false, true]] * STEPS).combinations().findResults { List<Boolean> schedule ->
            List<List<Boolean>> spells = [[wasOn] * before]
            schedule.each { it == spells.last().first() ? spells.last() << it : spells << [it] }
            boolean allowed = spells.init().every { it.size() >= (it.first() ? up : down) } &&
                    spells.every { !it.first() || it.size() <= longest }
            int starts = spells.tail().count { it.first() }
            allowed ? (0..<STEPS).sum { schedule[it] ? worth[it] : 0 } - 2 * starts : null
        }.max()
    }

    def "under #scheme the limits continue a spell of #past, as enumeration has it"() {
        given:
        def random = new Random(7)
        def worths = (1..6).collect { (1..STEPS).collect { random.nextInt(19) - 8 } }

        expect:
        valueOf(TimelineStepsSpec.hours(STEPS, scheme) + """
            on = logical(over: t, initially: $past)
            minimumUpTime(on, t, 3)
            minimumDownTime(on, t, '120min')
            maximumUpTime(on, t, 4)
            ${worths}.collect {
                maximize integral(series(t, it) * on.binary, t) - 2 * startups(on, t)
                optimize().objective
            }""") closeTo(worths.collect { best(it, past.containsKey('on'), past.values().first(), 3, 2, 4) })

        where:
        [scheme, past] << [['backward()', 'forward()', 'collocation(2)'],
                           [[on: 1], [on: 3], [on: 4], [off: 1], [off: 5]]].combinations()
    }

    def "#line holds the unit #state for #hours hours"() {
        expect:
        solve(TimelineStepsSpec.hours(5) + """
            on = logical(over: t)
            $line
            minimize integral(${state == 'on' ? '' : '1 - '}on.binary, t)""").objective closeTo(hours)

        where:
        line                                                                | state | hours
        'minimumUpTime(on, t, 3, initially: 1)'                             | 'on'  | 2
        "minimumUpTime(on, t, 3, initially: '30min')"                       | 'on'  | 3
        'minimumUpTime(on, t, 3, initially: 0)'                             | 'on'  | 0
        'minimumUpTime(on, t, 3, initially: true)'                          | 'on'  | 0
        'minimumDownTime(on, t, 3, initially: 1)'                           | 'off' | 2
        'minimumDownTime(on, t, 3); minimumUpTime(on, t, 2, initially: -1)' | 'off' | 2
        'maximumUpTime(on, t, 4, initially: 2)'                             | 'off' | 1
        'maximumUpTime(on, t, 1)'                                           | 'off' | 2
    }

    def "#method keeps to a limit on the switches among three modes"() {
        // With one switch the best is mode 0 for two hours and then mode 2: 5 + 4 + 1 + 6.
        expect:
        solve(TimelineStepsSpec.hours(4) + '''
            x = variable(0..9, over: t)
            modes = disjunction([[5, 4, 0, 0], [0, 5, 3, 0], [0, 0, 1, 6]].collect { worth ->
                def cap = series(t, worth)
                return { constraint x <= cap }
            })
            constraint switches(modes, t) <= 1
            maximize integral(x, t)''', method).objective closeTo(16)

        where:
        method << everyMethod()
    }

    def "modes that change together are one switch"() {
        expect:
        valueOf('''
            t = infiniteParameter(0..3, supports: 4)
            (a, b) = logicals(2, over: t)
            a.fix([0, 1, 1, 0])
            b.fix([0, 1, 0, 0])
            optimize().value([switches([a, b], t), switches(a, t)])''') closeTo([3, 2])
    }

    def "#line is refused"() {
        expect:
        failure(TimelineStepsSpec.hours(3, 'forward()') + "on = logical(over: t)\n$line").message.contains(message)

        where:
        line                                                                              | message
        'minimumUpTime(on, t, 2, initially: 1); minimumDownTime(on, t, 2, initially: 1)' | 'on has been true for 1'
        'minimumUpTime(on, t, 2, initially: [up: 1])'                                     | '[on: 2]'
        'n = startups(on, t); minimumUpTime(on, t, 2, initially: false)'           | 'where the logical is declared'
    }
}
