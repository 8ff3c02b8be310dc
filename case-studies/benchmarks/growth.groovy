// Shows that long sums and large linear models take linear time. The heap is fixed, so that growing it is not timed.
// From the top of the checkout:
//
//     JAVA_OPTS='-Xms4g -Xmx4g -XX:+AlwaysPreTouch' ./igdp run case-studies/benchmarks/growth.groovy

import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.dsl.Session

repeats = option('repeats', 3)

/** The least seconds from a script's text to the solver's program. */
double seconds(String script, int size) {
    (1..repeats).collect {
        def session = new Session()
        session.variables.n = size
        System.gc()
        long start = System.nanoTime()
        session.evaluate(script)
        Optimizer.reformulate(session.model, Options.defaults().withMethod(BigM())).size()
        (System.nanoTime() - start) / 1e9
    }.min()
}

void measure(String label, int size, String script) {
    def (whole, half, tenth) = [1, 2, 10].collect { seconds(script, size.intdiv(it)) }
    printf '| %s | %,d | %.2f | %.1f | %.1f |%n', label, size, whole, whole / half, whole / tenth
}

println '| Model | Size | Time (s) | Ratio to half the size | Ratio to a tenth |\n|---|--:|--:|--:|--:|'
measure('terms added one by one', 100_000, '''
    total = 0
    variables(n, 0..1).eachWithIndex { x, i -> total += (i % 7) * x }
    constraint total >= 5
    minimize total''')
inDisjunct = '''
    xs = variables(n, 0..1)
    disjunction({ constraint sum(xs) <= 1 }, { constraint sum(xs) >= 5 })
    minimize sum(xs)'''
[100_000, 400_000].each { measure('terms of a sum in a disjunct', it, inDisjunct) }
measure('variables over time, with dynamics and modes', 1_000_000, '''
    t = infiniteParameter(0..1, supports: n.intdiv(5))
    x = variable(0..10, over: t)
    u = variable(0..5, over: t)
    constraint deriv(x, t) == u - x
    constraint x(0) == 1
    disjunction({ constraint u == 0 }, { constraint u >= 2 })
    minimize integral(u - x, t)''')
measure('variables over time and space', 1_000_000, '''
    t = infiniteParameter(0..1, supports: n.intdiv(300))
    x = infiniteParameter(0..1, supports: 100, derivative: central())
    T = variable(0..100, over: [t, x])
    constraint deriv(T, t) == deriv(T, x, 2)
    constraint T(0, x) == 50 * x
    minimize integral(integral(T, x), t)''')
measure('variables, each held below their mean plus 1', 1_000_000, '''
    xi = infiniteParameter(uniform(0, 1), supports: n)
    y = variable(0..10, over: xi)
    constraint xi <= y <= expect(y, xi) + 1
    minimize expect(y, xi)''')
