package igdp.spec.plots

import static igdp.spec.command.Scripts.ENDLESS

import igdp.algorithm.Comparison
import igdp.algorithm.Method
import igdp.dsl.ComparisonTable

import java.awt.Color

/** What plot draws for each shape of value. */
class PlotSpec extends DrawingSpecification {
    /** y is twice xi: 2, 4 and 8, with probabilities 0.5, 0.2 and 0.3. It is high in the last two. */
    static final String SAMPLES = '''\
        xi = infiniteParameter(samples: [1, 2, 4], weights: [5, 2, 3])
        y = variable(0..9, over: xi)
        high = logical(over: xi)
        constraint y == 2 * xi
        disjunct(high) { constraint y >= 3 }
        disjunct(~high) { constraint y <= 3 }
        optimize(quiet: true)
        '''

    def "under #scheme a mode's band covers the steps that it drives, and so does the control"() {
        when:
        def drawing = plot(HEATER.replace('backward', scheme), 'P, off, on')

        then:
        near(drawing.spans('on'), [[from, from + 2]])
        near(drawing.spans('off'), [[0, from], [from + 2, 4]])
        near(drawing.lines(), [[[0, 0], [from, 0], [from, 3], [from + 1, 3], [from + 1, 2], [from + 2, 2],
                                [from + 2, 0], [4, 0]]])

        where:
        scheme     | from
        'backward' | 1
        'central'  | 1.5
    }

    def "under forward() a band starts at its support"() {
        expect:
        near(plot(HEATER.replace('backward', 'forward'), 'P, on').spans('on'), [[2, 4]])
    }

    def "under collocation a band covers whole elements"() {
        expect: 'there is demand within each of the last three'
        near(plot(HEATER.replace('backward()', 'collocation(3)'), 'P, on').spans('on'), [[1, 4]])
    }

    def "each argument gets a panel, a list shares one, and a number in it is a level"() {
        when:
        def drawing = plot(HEATER + 'spare = P - demand', '[P, demand, 2.5], spare, [idle: off, heating: on]')

        then:
        drawing.panels == 2
        drawing.words as Set == ['idle', 'heating', 'P', 'demand', 'spare', 't'] as Set
        near(drawing.lines('demand'), [[[0, 0], [1, 0], [2, 3], [3, 1], [4, 0]]])
        drawing.key('2.5') != drawing.key('P')
        near(drawing.panel(1).spans('heating'), [[1, 3]])
        near([drawing.panel(1).lines().first()*.last().max()], [1])
    }

    def "a state is a line even where a disjunct sets its slope"() {
        given:
        def script = '''
            t = infiniteParameter(0..2, supports: 3); x = variable(0..9, over: t); up = logical(over: t)
            disjunct(up) { constraint deriv(x, t) == 1 + t }; up.fix(true); constraint x(0) == 0
            optimize(quiet: true)'''

        expect:
        near(plot(script, 't, x').lines(), [[[0, 0], [1, 2], [2, 5]]])
    }

    def "logicals that overlap get a lane each"() {
        when:
        def drawing = plot(HEATER, 'P, [on: on, either: on | off]').panel(1)

        then:
        near(drawing.row('on'), [[1, 3]])
        near(drawing.row('either'), [[0, 4]])
    }

    def "a relaxation's fractions get lanes, and no bands"() {
        when:
        def drawing = plot(HEATER + 'constraint on.binary(1) == 0.5; relaxation(method: Hull(), quiet: true)', 'P, on')

        then:
        drawing.panels == 2
        drawing.areas() == []
    }

    def "samples count by their weights"() {
        given:
        def session = evaluate(SAMPLES)

        expect:
        with(plot(session, 'y')) {
            near(it.columns(), [[2, 0.5], [4, 0.2], [8, 0.3]], 0.01)
            'mean 4.2' in words
        }
        near(plot(session, 'high').row('high'), [[0, 0.5]])
        with(plot(session, 'y, high, against: xi')) {
            near(it.dots('high'), [[2, 4], [4, 8]])
            near(it.dots('not high'), [[1, 2]])
        }
    }

    def "many values go into round bins"() {
        given: 'the samples 0 to 19, each weighted by itself, so that the weights add up to 190'
        def script = 'xi = infiniteParameter(samples: 0..19, weights: 0..19); variable(0..1); optimize(quiet: true)'

        expect:
        near(plot(script, 'xi').columns().collect { [it[0], 190 * it[1]] },
                [[2.5, 10], [7.5, 35], [12.5, 60], [17.5, 85]], 0.1)
    }

    def "many distributions get a row each"() {
        when:
        def drawing = plot(SAMPLES, '[a: y, b: y + 1, c: y + 2, d: -y]')

        then: 'the quartiles of y are 2 and 8, and exactly half its weight is at 2'
        near(drawing.spans('25% to 75%'), [[2, 8], [3, 9], [4, 10], [-8, -2]])
        near(drawing.dots('median')*.first(), [2, 3, 4, -4])
    }

    def "a fan shows weighted quantiles along time, over #over"() {
        given: 'the cumulative weights are 0.02, 0.1, 0.3, 0.6, 0.8, 0.97 and 1'
        def script = """
            t = infiniteParameter(0..2, supports: 3)
            xi = infiniteParameter(samples: 1..7, weights: [2, 8, 20, 30, 20, 17, 3])
            y = variable(over: $over); constraint y == xi * t; optimize(quiet: true)"""

        when:
        def drawing = plot(script, 'y')
        def ends = { String band -> drawing.areas(band).first().findAll { it[0] > 1.99 }*.last().sort() }

        then:
        near(drawing.lines('median'), [[[0, 0], [1, 4], [2, 8]]])
        near(['all samples', '5% to 95%', '25% to 75%'].collect(ends), [[2, 14], [4, 12], [6, 10]])

        where:
        over << ['[t, xi]', '[xi, t]']
    }

    def "two intervals give a heat map that darkens with the value, and a map of modes"() {
        given:
        def session = evaluate('''
            t = infiniteParameter(0..4, supports: 5); x = infiniteParameter(0..1, supports: [0, 0.2, 1])
            T = variable(0..20, over: [t, x]); constraint T == t + 10 * x
            hot = logical(over: [t, x]); disjunct(hot) { constraint T >= 4.5 }; disjunct(~hot) { constraint T <= 4.5 }
            optimize(quiet: true)''')

        when:
        def heat = plot(session, 'T')
        def modes = plot(session, 'hot')
        def light = { t, x -> new Color(heat.colourAt(t, x)).with { 0.3 * red + 0.6 * green + 0.1 * blue } }
        def isHot = { t, x -> new Color(modes.colourAt(t, x)).with { "rgb($red,$green,$blue) 1" } == modes.key('hot') }

        then: 'T is 2 at both of the first two places, and x = 0.5 is nearest to the support 0.2'
        heat.colourAt(2, 0) == heat.colourAt(0, 0.2)
        heat.colourAt(0, 0.5) == heat.colourAt(0, 0.2)
        light(0, 0) > light(4, 0) && light(4, 0) > light(0, 1) && light(0, 1) > light(4, 1)
        [isHot(4, 0), isHot(2, 0.2), isHot(3, 0.2), isHot(0, 1)] == [false, false, true, true]
    }

    def "finite values are bars with their numbers"() {
        given:
        def session = evaluate('''
            size = variables(['north', 'south'], -5..50); z = variable(7..9); Y = logical(); constraint Y
            constraint size.south >= 12.5; minimize sum(size) + z; optimize(quiet: true)''')

        expect:
        with(plot(session, 'size')) {
            near(it.row('north') + it.row('south'), [[-5, 0], [0, 12.5]])
            '12.5' in texts
        }
        with(plot(session, 'z, size.south, Y')) {
            panels == 2
            near(it.row('z') + it.row('size[south]'), [[0, 7], [0, 12.5]])
            words.containsAll('Y', 'true')
        }
    }

    def "a path has the colour of the mode that drives each step"() {
        when:
        def drawing = plot(HEATER, 'demand, off, on, against: t * t')

        then:
        near(drawing.lines('on').collect { [it.first(), it.last()] }, [[[1, 0], [9, 1]]])
        near(drawing.lines('off').collect { [it.first(), it.last()] }, [[[0, 0], [1, 0]], [[9, 1], [16, 0]]])
    }

    def "plain data needs no solve: #arguments"() {
        expect:
        near(plot('', arguments).lines(), lines)

        where:
        arguments                                 | lines
        '[3, 1, 2]'                               | [[[0, 3], [1, 1], [2, 2]]]
        '[0, 5, 6], [3, 1, 2]'                    | [[[0, 3], [5, 1], [6, 2]]]
        '[3, 1, 2], against: [0, 5, 6]'           | [[[0, 3], [5, 1], [6, 2]]]
        '[[0, 3], [5, 1], [4, 2]]'                | [[[0, 3], [5, 1], [4, 2]]]
        '[1, 2, null, 4, 3]'                      | [[[0, 1], [1, 2]], [[3, 4], [4, 3]]]
        "[1, 2], style: 'steps'"                  | [[[0, 1], [0.5, 1], [0.5, 2], [1, 2]]]
        "[1, 2], against: [0, 4], style: 'steps'" | [[[0, 1], [2, 1], [2, 2], [4, 2]]]
    }

    def "measurements go beside a trajectory"() {
        expect:
        near(plot(HEATER, "[P: P, seen: [0, 1, 2, 2, 1]], style: [seen: 'points']").dots('seen'),
                [[0, 0], [1, 1], [2, 2], [3, 2], [4, 1]])
    }

    def "a fine series makes a small file, and keeps its one spike"() {
        when:
        def drawing = plot('y = new double[200000]; new Random(1).with { r -> Arrays.setAll(y) { r.nextDouble() } }\n' +
                'y[123456] = 9', 'y')

        then:
        folder.resolve('plot.svg').toFile().length() < 60_000
        near([drawing.lines().first().max { it[1] }].collect { [it[0] / 1e5, it[1]] }, [[1.23456, 9]])
    }

    def "an earlier result can be drawn, and so can a row of a comparison"() {
        given:
        def session = evaluate(HEATER + 'constraint P >= 4; table = compare(methods: [Hull()], quiet: true)')
        def highest = { String arguments -> plot(session, arguments).lines().first()*.last().max() }

        expect:
        near([highest('P, result: result'), highest('result, P'), highest("P, result: table['hull']")], [3, 3, 4])
        plot(session, '').words.containsAll('Solution progress', 'hull', 'reformulation', 'solver')
    }

    def "time runs in powers of ten where one method takes far longer than another"() {
        given: 'a solve that is cut off at 25 times the length of an easy one'
        def quick = (1..2).collect { solve('minimize variable(1..2)') }.last()
        double limit = 25 * (quick.reformulationSeconds() + quick.solverSeconds() + 0.01)
        def session = evaluate(ENDLESS + "slow = optimize(timeLimit: $limit)")
        session.variables.table = new ComparisonTable([
            new Comparison.Row(Method.hull(), quick, null, null, null),
            new Comparison.Row(Method.bigM(), session.lastResult, null, null, null),
        ])

        when:
        def drawing = plot(session, 'table')
        def ticks = drawing.texts.takeWhile { it != 'seconds' }.reverse().takeWhile { it ==~ /0\.0*1|10*/ }*.toDouble()

        then:
        ticks.size() >= 2
        near([ticks[0] / ticks[1]], [10])
    }

    def "with no arguments, it draws the variables and the modes"() {
        when:
        def drawing = plot(HEATER, '')

        then:
        drawing.words as Set == ['off', 'on', 'P', 'demand', 't'] as Set
        near(drawing.spans('on'), [[1, 3]])
    }

    def "titles, labels and ranges are the caller's to set"() {
        when:
        def drawing = plot(HEATER, "P, demand, title: 'Heat', xLabel: 'hour', yLabel: ['kW'], yRange: 0..50")

        then:
        drawing.words as Set == ['Heat', 'hour', 'kW', 'demand'] as Set
        '40' in drawing.texts
    }

    def "MBMGP's fit passes through the supports that it solved, and lies above the exact M"() {
        given: 'where x <= 4 + t ** 2 holds, x <= 1 is broken by at most 3 + t ** 2'
        def script = '''
            t = infiniteParameter(0..2, supports: 21); x = variable(0..20, over: t); y = variable(0..20, over: t)
            disjunction({ constraint x <= 1 }, { constraint x + y <= 6 + t ** 2; constraint x - y <= 2 + t ** 2 })'''

        when:
        def drawing = plot(script, 'MBMGP()')

        then: 'a quarter of 21 supports, rounded up'
        drawing.dots('solved').size() == 6
        (drawing.dots('solved') + drawing.lines('exact M').first()).every { t, m -> Math.abs(m - 3 - t * t) < 0.01 }
        drawing.lines('upper bound').first().every { t, m -> m > 3 + t * t - 0.01 }
    }
}
