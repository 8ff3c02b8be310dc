// Solves models that use the words for time beside twins that spell the same problem out by hand, in a warm JVM. From the
// top of the checkout:
//
//     ./igdp run case-studies/benchmarks/twins.groovy

import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.dsl.Session

repeats = option('repeats', 5)
only = option('only', '')

/** A timeline, or a plain interval with the same steps on which DATA and RULE stand for what a timeline does itself. */
String hours(boolean words, int count, int perHour, String script) {
    String start = "n = ${count * perHour}\n" + (words ? """
        t = timeline('2026-01-05', java.time.LocalDateTime.of(2026, 1, 5, 0, 0).plusHours($count), step: 1 / $perHour)
        DATA = { f -> series(t, (0..<n).collect(f)) }""" : """
        t = infiniteParameter(0..$count, supports: n + 1)
        DATA = { f -> parameterFunction(t) { h -> f(Math.max(0, Math.round(h * $perHour) - 1) as int) } }""")
    start + '\n' + script.replace('RULE', words ? '' : ", rule: 'right'")
}

def segments(String x, String y) {
    """disjunction((1..<xs.size()).collect { i -> { ->
        constraint xs[i - 1] <= $x <= xs[i]
        constraint $y == ys[i - 1] + (ys[i] - ys[i - 1]) / (xs[i] - xs[i - 1]) * ($x - xs[i - 1])
    } })"""
}

SITE = '''
    price = DATA { k -> 85 + 45 * sin(k * Math.PI / 6) + 20 * sin(0.7 * k) }
    load = DATA { k -> (k % 24 in 6..17 ? 650 : 300) + 15 * cos(1.3 * k) }
    soc = variable(100..1000, over: t)
    (charge, discharge) = variables(2, 0..400, over: t)
    grid = variable(-300..700, over: t)
    P = variable(0..500, over: t)
    on = logical(over: t)
    constraint deriv(soc, t) == 0.95 * charge - discharge / 0.95
    constraint soc(0) == 500 && soc(n) == 500
    constraint grid + P + discharge - charge == load
    disjunct(on) { constraint P >= 150 }
    disjunct(~on) { constraint P == 0 }
    minimumUpTime(on, t, 3)
    CURVE
    minimize integral(price * grid + 38 * fuel, t RULE) / 1000 + 15 * startups(on, t)'''

models = [
    'a curve in a disjunct': [0.001, { words -> hours(words, 168, 1, SITE.replace('CURVE', """
        (xs, ys) = [[150, 250, 350, 500], [500, 694, 897, 1250]]
        fuel = variable(0..1300, over: t)
        disjunct(~on) { constraint fuel == 0 }
        disjunct(on) { ${words ? 'constraint fuel == interpolate(P, xs, ys)' : segments('P', 'fuel')} }""")) }],
    'a curve in the objective': [0.001, { words -> hours(words, 168, 1, SITE.replace('CURVE', """
        (xs, ys) = [[0, 150, 350, 500], [0, 500, 900, 1250]]
        ${words ? 'fuel = interpolate(P, xs, ys)' : 'fuel = variable(0..1250, over: t); ' + segments('P', 'fuel')}""")) }],
    'daily limits, a longest spell, a history': [0.001, { words -> hours(words, 336, 1, SITE.replace('CURVE',
        'fuel = 2.2 * P + 150 * on.binary\n' + (words ? '''
        t.days.each { constraint integral(P, t, over: it) <= 4000 }
        maximumUpTime(on, t, 5, initially: [off: 9])''' : '''
        (0..<14).each { d -> constraint integral(P * DATA { k -> k.intdiv(24) == d ? 1 : 0 }, t RULE) <= 4000 }
        constraint sum((1..5).inject([on.binary]) { all, k -> all << previous(all.last(), t) }) <= 5
        constraint ~on(0)'''))) }],
    'fishing with a switch limit': [0.02, { words -> hours(words, 12, 10, """
        (x, y) = variables(2, 0..5, over: t)
        on = logical(over: t)
        disjunct(on) { constraint deriv(x, t) == 0.6 * x - x * y && deriv(y, t) == x * y - 1.2 * y }
        disjunct(~on) { constraint deriv(x, t) == x - x * y && deriv(y, t) == x * y - y }
        constraint x(0) == 0.5 && y(0) == 0.7
        constraint ${words ? 'switches(on, t)' : 'startups(on, t) + shutdowns(on, t)'} <= 4
        minimize integral((x - 1) ** 2 + (y - 1) ** 2, t RULE)""") }],
    'a tank with a delayed pump': [0.01, { words -> hours(words, 12, 4, """
        target = DATA { k -> k < 24 ? 2 : 3 }
        level = variable(0.1..6, over: t)
        feed = variable(0..3, over: t)
        on = logical(over: t)
        disjunct(on) { constraint feed == 2.5 }
        disjunct(~on) { constraint feed == 0 }
        constraint level(0) == 2
        ${words ? 'constraint deriv(level, t) == delayed(feed, t, 0.5, before: 0) - sqrt(level)' : '''
        restrict(t, 0..0.5) { constraint deriv(level, t) == -sqrt(level) }
        restrict(t, 0.75..12) { constraint deriv(level, t) == previous(previous(feed, t), t) - sqrt(level) }'''}
        minimize integral((level - target) ** 2, t RULE)""") }],
    'a free final time with two gears': [0.05, { words -> """
        T = variable(1..20)
        t = infiniteParameter(0..${words ? 'T' : 1}, supports: 41)
        rate = { state, slope -> constraint deriv(state, t) == ${words ? 'slope' : 'T * slope'} }
        x = variable(0..30, over: t)
        v = variable(0..10, over: t)
        u = variable(-3..3, over: t)
        disjunction({ constraint v <= 3 }, { constraint v >= 3; constraint u <= 1 })
        rate(x, v)
        rate(v, u - 0.02 * v ** 2)
        constraint x(0) == 0 && v(0) == 0
        constraint x(${words ? 'T' : 1}) == 30 && v(${words ? 'T' : 1}) == 0
        minimize T""" }],
]

def solved(String script, double gap, int seed) {
    def session = new Session()
    session.evaluate(script)
    System.gc()
    Optimizer.optimize(session.model, Options.defaults().withGap(gap).withTimeLimit(10).withSeed(seed))
}

def medianSeconds(List results) {
    results.collect { it.reformulationSeconds() + it.solverSeconds() }.sort()[results.size().intdiv(2)]
}

String outcome(List results) {
    def worst = results.max { it.gap() == null ? 1 : it.gap() }
    String.format('%.5g, gap %.2f%%', worst.objective(), 100 * (worst.gap() ?: 0d))
}

println '| Model | With the words | By hand | Words (s) | By hand (s) | Ratio |\n|---|--:|--:|--:|--:|--:|'
models.findAll { it.key.contains(only) }.each { label, model ->
    def (gap, script) = model
    def (words, byHand) = (0..repeats).collect { seed -> [true, false].collect { solved(script(it), gap, seed) } }
            .tail().transpose()
    printf '| %s | %s | %s | %.2f | %.2f | %.2f |%n', label, outcome(words), outcome(byHand), medianSeconds(words),
            medianSeconds(byHand), medianSeconds(words) / medianSeconds(byHand)
}
