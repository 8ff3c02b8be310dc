package igdp.spec.language

import igdp.algorithm.Method
import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.algorithm.Status
import igdp.spec.ModelSpecification

import java.util.concurrent.atomic.AtomicInteger

class ResolvingSpec extends ModelSpecification {
    /** Each parameter stands in another kind of place: a bound, a disjunct, a rate, a total, a cost, a function. */
    static final String PLANT = '''
        p = option('p', [0.0]).collect { finiteParameter(it) }
        t = infiniteParameter(0..3, supports: 4)
        level = variable(0..(4 + p[0]), over: t)
        flow = variable(lower: 0, over: t)
        spill = variable(0..9, over: t)
        demand = parameterFunction(t) { 1 + p[1].value * it / 4 }
        constraint deriv(level, t) == flow - demand - spill
        constraint level(0) == 1 + p[2]
        constraint flow + spill <= 5 + p[3]
        mode = disjunction(
            { constraint flow == 0 },
            { constraint flow + spill >= 2 + p[4]; constraint flow - spill <= 3; constraint flow + 2 * spill <= 6 },
            { constraint flow >= 4; constraint (1 + p[5]) * spill + flow <= 7; constraint flow + level <= 9 })
        constraint supportSum(mode[0].binary, t) >= 1 + p[6]
        minimize integral((1 + p[7] * t) * flow - 0.3 * level + 0.1 * spill, t, rule: 'right') + startups(~mode[0], t)
        '''

    def "#method gives the same after any changes as on a fresh model"() {
        given:
        def random = new Random(method.name().hashCode())
        def values = [0.0] * 8
        def session = evaluate(PLANT, [p: values])
        session.variables.method = method

        expect:
        (1..12).each {
            (0..random.nextInt(2)).each { values[random.nextInt(8)] = random.nextInt(9) / 4 }
            def again = session.evaluate("p.eachWithIndex { a, i -> a.value = ${values}[i] }; optimize(method: method)")
            def fresh = evaluate(PLANT, [p: values]).evaluate("optimize(method: '${method.name()}')")
            assert again.status() == fresh.status()
            assert fresh.status() == Status.INFEASIBLE || again.objective().closeTo(fresh.objective(), 2e-4)
        }

        where:
        method << everyMethod()
    }

    def "#method widens every M and bound that came from a parameter"() {
        // The cap reaches the disjuncts only through the bound that is derived for x.
        expect:
        valueOf("""
            cap = finiteParameter(5)
            x = variable(lower: 0)
            y = variable(0..1)
            constraint x + y <= cap
            disjunction({ constraint x + y <= 1 }, { constraint x - y >= 2 })
            maximize x
            [5, 500, 1.5, 5].collect { cap.value = it; optimize(method: '${method.name()}').objective }
            """) closeTo([5, 500, 1, 5])

        where:
        method << everyMethod()
    }

    def "a change that no M depends on solves no subproblem again, and one that some depend on solves only those"() {
        given:
        def session = evaluate('''
            radius = finiteParameter(1)
            price = finiteParameter(1)
            t = infiniteParameter(0..1, supports: 3)
            def region = { x, y, r ->
                disjunction({ constraint (x + 2) ** 4 + (1 + t) * y ** 2 <= r },
                            { constraint (x - 2) ** 4 + y ** 4 <= 1 + t })
            }
            v = variables(4, -4..4, over: t)
            region(v[0], v[1], radius)
            region(v[2], v[3], 2)
            minimize integral(price * sum(v), t)''')
        def solved = { String change ->
            session.evaluate(change)
            def count = new AtomicInteger()
            Optimizer.optimize(session.model, Options.defaults()
                    .withMethod(Method.mbm()).withPlain(true).withGap(0.1)
                    .withActivityListener { if (it.total() > 0) { count.incrementAndGet() } })
            count.get()
        }

        when:
        def counts = ['', 'price.value = 2', 'radius.value = 1.5'].collect(solved)

        then: 'at most an M for each of 3 supports and 2 ordered pairs of disjuncts, in each of 2 disjunctions'
        counts[0] in 7..12
        counts[1] == 0
        counts[2] in 1..6
    }

    def "a variable that was tiny in one solve is of its own size in the next"() {
        expect:
        valueOf('''
            cap = finiteParameter(1)
            x = variable(0..1e4)
            z = variable(0..10)
            constraint x <= cap
            disjunction({ constraint x + z <= 5 }, { constraint z <= 1 })
            maximize x + z
            [1e-12, 1e4, 1e-6, 2e-6].collect { cap.value = it; optimize(method: BigM()).bound }
            ''') closeTo([5, 10001, 5, 5])
    }

    def "a solve starts from the last solution"() {
        // Ipopt alone stays in the valley where it starts. The first solve is pushed into the left one.
        expect:
        valueOf('''
            limit = finiteParameter(-0.5)
            x = variable(-2..2, start: 1)
            constraint x <= limit
            minimize (x ** 2 - 1) ** 2
            [-0.5, 2, 2].collect { limit.value = it; optimize(solver: 'ipopt').value(x) }''') closeTo([-1, -1, -1])
    }

    def "a solve sees #change"() {
        expect:
        valueOf("""
            a = finiteParameter(1)
            t = infiniteParameter(0..2, supports: 3)
            x = variable(0..10, over: t)
            W = disjunction({ constraint x <= a }, { constraint 3 <= x <= 4 })
            maximize supportSum(x, t)
            optimize(method: Hull())
            a.value = 2
            $change
            optimize(method: Hull()).objective""") closeTo(expected)

        where:
        change                                     | expected
        'constraint x <= 2.5'                      | 6
        'W[0].fix(true)'                           | 6
        'x.fix(0.5)'                               | 1.5
        'minimize supportSum(x, t)'                | 0
        'constraint x(0.5) <= 1'                   | 13
        'disjunct(W[1]) { constraint x <= 3.5 }'   | 10.5
        'y = variable(0..1); constraint x <= 3 * y' | 9
    }

    def "a result keeps the function values that it was solved with"() {
        expect:
        valueOf('''
            now = finiteParameter(0)
            t = infiniteParameter(0..1, supports: 2)
            price = parameterFunction(t) { it + now.value }
            first = optimize()
            now.value = 5
            [optimize().value(price), first.value(price)]''') closeTo([[5, 6], [0, 1]])
    }

    def "a function that must be evaluated again, and reads a variable that has moved on, is refused"() {
        expect:
        failure('''
            now = finiteParameter(0)
            t = infiniteParameter(0..1, supports: 2)
            scale = 1
            price = parameterFunction(t) { scale * (it + now.value) }
            scale = 2
            now.value = 5
            optimize()''').problem().startsWith('price must be evaluated again since now has changed')
    }
}
