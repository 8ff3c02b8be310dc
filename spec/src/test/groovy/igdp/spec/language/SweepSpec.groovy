package igdp.spec.language

import static igdp.algorithm.Status.INFEASIBLE
import static igdp.algorithm.Status.NO_SOLUTION
import static igdp.algorithm.Status.OPTIMAL

import igdp.algorithm.Interruption
import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.algorithm.Result
import igdp.model.Model
import igdp.model.SweepPoint
import igdp.spec.ModelSpecification
import igdp.transcription.Evaluator
import igdp.transcription.Grid

import java.util.concurrent.Callable
import java.util.concurrent.Executors

/** Many solves of one model, side by side. */
class SweepSpec extends ModelSpecification {
    /** P is 0 for no demand, and else the demand but at least 2. Beyond 5 there is no solution. */
    static final String UNIT = '''\
        demand = finiteParameter(4)
        price = finiteParameter(10)
        P = variable(0..5)
        on = disjunction({ constraint P == 0 }, { constraint P >= 2 })[1]
        constraint P >= demand
        minimize price * P
        '''.stripIndent()

    def "on #threads threads each combination has its result, with the last parameter varying fastest"() {
        when:
        def session = evaluate(UNIT + "rs = sweep([(price): [10, 20], (demand): 0..3], threads: $threads)")

        then:
        session.evaluate('rs*.objective').closeTo([0, 20, 20, 30, 0, 40, 40, 60])
        session.evaluate('rs*.value(P)').closeTo([0, 2, 2, 3] * 2)
        session.evaluate('rs*.value(demand + price)').closeTo([10, 11, 12, 13, 20, 21, 22, 23])
        session.evaluate('rs[-2].point.toString()') == '[price:20.0, demand:2.0]'
        session.evaluate('[rs[-2].point.demand, rs[-2].point[price]]') == [2, 20]
        session.evaluate('[demand.value, price.value]') == [4, 10]
        session.evaluate('optimize().objective').closeTo(40)

        where:
        threads << [1, 2, 5, 16]
    }

    def "a sweep prints as a table, also after it is sorted"() {
        when:
        def session = evaluate(UNIT + '''\
            rs = sweep(demand, [1, 3], method: Hull(), plain: true, quiet: true)
            println rs.sort { -it.objective }'''.stripIndent())

        then:
        printed.toString().readLines().take(3)*.split(/ +/)*.take(4)*.join(' ') ==
                ['demand status objective bound', '3 OPTIMAL 30 30', '1 OPTIMAL 20 20']
        session.evaluate('rs.toString()').readLines() == printed.toString().readLines()
    }

    def "a result keeps its functions' values, at supports, at added points and after the parameter has changed"() {
        when: 'late reads p only between the supports, and scratch is one variable that all threads would share'
        def session = evaluate('''\
            p = finiteParameter(0)
            t = infiniteParameter(0..2, supports: 3)
            f = parameterFunction(t) { h -> scratch = p.value; Thread.yield(); scratch * h }
            late = parameterFunction(t) { h -> h % 1 == 0 ? 0 : p.value }
            unused = parameterFunction(t) { h -> h % 1 == 0 ? 0 : -p.value }
            y = variable(over: t)
            constraint y >= f + late
            minimize y(0.5) + y(2)
            rs = sweep(p, 1..12, threads: 4, quiet: true)
            p.value = 100''')

        then: 'y(0.5) is 0.5 p + p, and y(2) is 2 p'
        session.evaluate('rs*.objective').closeTo((1..12).collect { 3.5 * it })
        session.evaluate('rs[1].value(f)') == [0, 1, 2, 4]
        session.evaluate('rs*.value(unused(0.5))') == (-1..-12).toList()
        session.evaluate('rs[2].value(parameterFunction(t) { h -> p.value })') == [3] * 4
    }

    def "a coarse grid that a solve's own thread builds has the point's values, and none is left afterwards"() {
        given:
        def session = evaluate('''\
            p = finiteParameter(1)
            t = infiniteParameter(0..8, supports: 9)
            f = parameterFunction(t) { h -> h * p.value }''')
        def (p, f) = session.variables.subMap(['p', 'f']).values().toList()
        def pool = Executors.newSingleThreadExecutor()
        Callable<Double> last = { new Evaluator(new Grid(session.model, 3)).table(f + p).range().upper() }

        expect: 'at t = 8, f + p is 9 p'
        new SweepPoint(session.model, [(p): 5d]).during { pool.submit(last).get() } == 45
        pool.submit(last).get() == 9

        cleanup:
        pool.shutdown()
    }

    def "a function of a series follows the parameter that the series reads, in #form"() {
        expect: 'the tariff is 0, p and 2 p, and is 4 or more in 0, 1 and 2 of the steps'
        valueOf('''\
            p = finiteParameter(1)
            t = timeline('2026-01-05 00:00', '2026-01-05 03:00', step: '1h')
            tariff = parameterFunction(t.hourOfDay) { hour -> hour * p.value }
            doubled = parameterFunction(tariff) { one -> 2 * one }
            y = variable(0..1, over: t)
            restrict(tariff, 4..100) { constraint y >= 1 }
            minimize integral(doubled + 100 * y, t)
            '''.stripIndent() + form)*.objective().closeTo([6, 112, 230])

        where:
        form << ['sweep(p, [1, 2, 5], threads: 3)', '[1, 2, 5].collect { p.value = it; optimize() }']
    }

    def "a point whose function fails by #fault gets its row, its line and its reason"() {
        when:
        def results = valueOf("""\
            p = finiteParameter(1)
            t = infiniteParameter(0..1, supports: 2)
            f = parameterFunction(t) { h -> if (p.value == 2) { $fault }; p.value }
            x = variable(0..5)
            constraint x >= f
            minimize x
            sweep(p, [1, 2, 3, 6], threads: 2)""")

        then:
        results*.status() == [OPTIMAL, NO_SOLUTION, OPTIMAL, INFEASIBLE]
        results[2].objective().closeTo(3)
        results*.point()*.values().flatten() == [1, 2, 3, 6]
        printed.toString().readLines().any { it.startsWith('p = 2: model.groovy:3: ') && it.contains(reason) }

        where:
        fault                          | reason
        'return 1 / 0'                 | 'A number is divided by zero.'
        'return Double.NaN'            | 'f is NaN at t = 0.'
        'assert h > 5'                 | 'This assertion is false.'
        "new File('no such').text"     | 'A file cannot be opened'
        'throw new OutOfMemoryError()' | 'Java has run out of memory'
    }

    def "a point that runs out of memory beside others is solved again alone"() {
        expect:
        valueOf('''\
            p = finiteParameter(1)
            t = infiniteParameter(0..1, supports: 2)
            full = true
            f = parameterFunction(t) { h ->
                if (p.value == 2 && full) { full = false; throw new OutOfMemoryError() }
                p.value
            }
            minimize integral(f, t) + variable(0..1)
            sweep(p, [1, 2, 3], threads: 2)''')*.objective().closeTo([1, 2, 3])
    }

    def "#call is refused"() {
        expect:
        failure(UNIT + call).message.startsWith("model.groovy:7: $problem")

        where:
        call                                         | problem
        'sweep(P, [1, 2])'                           | 'sweep varies finite parameters, and was given the variable P.'
        'sweep(demand: [1, 2])'                      | 'sweep varies finite parameters, and was given '
        'sweep(demand)'                              | 'sweep cannot take '
        'sweep(demand, 2)'                           | 'The list of values for demand cannot be '
        'sweep(demand, [])'                          | 'The list of values for demand is empty'
        "sweep(demand, [1, 'a'])"                    | 'The list of values for demand holds '
        'sweep(demand, [Double.NaN])'                | 'demand cannot be NaN.'
        'sweep(demand, 0.8..0.9)'                    | 'The range 0.8..0.9 does not say which values of demand'
        'sweep(demand, [1], timelimit: 1)'           | 'sweep has no option timelimit.'
        'sweep([(demand): 1..400, (price): 1..400])' | 'The sweep has more than 100000 points'
    }

    def "a script's own sweep wins over the word"() {
        expect:
        valueOf('sweep = { a, b -> a + b }; sweep(1, 2)') == 3
    }

    def "from Java, an interruption ends the sweep with the points that were begun"() {
        given:
        def model = new Model()
        def least = model.finiteParameter('least', 0)
        def x = model.variable('x').bounds(0, 9).add()
        model.constraint(x.ge(least))
        model.minimize(x)
        def stop = new Interruption()
        def counts = []
        def options = Options.defaults().withThreads(1).withInterruption(stop).withActivityListener { activity ->
            counts << "${activity.done()} of ${activity.total()}"
            if (activity.done() == 2) {
                stop.request()
            }
        }

        when:
        List<Result> results = Optimizer.sweep(model, least, [5, 6, 7, 8] as double[], options)

        then:
        results*.objective().closeTo([5, 6])
        counts*.toString() == ['0 of 4', '1 of 4', '2 of 4']
    }
}
