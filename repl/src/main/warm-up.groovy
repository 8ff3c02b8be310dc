// The launcher runs this once after each build, and archives the classes that it loads so that later runs start sooner.
// So it uses the common words, and solves a tiny model of each kind that has code of its own.
import igdp.ModelException
import igdp.dsl.Session

import java.nio.file.Files

table = Files.createTempFile('igdp-warm-up', '.csv')
try {
    Files.writeString(table, 'hour,load\n' + (0..<24).collect { "$it,${(it * 7 % 24) / 10}\n" }.join(''))
    loads = readTable(table)
} finally {
    Files.delete(table)
}

CHANCE_CONSTRAINED = '''
    xi = infiniteParameter(samples: loads.rows.take(24))
    margins = variables(2, 0..50)
    flows = variables(2, -100..100, over: xi)
    within = logicals(2, over: xi)
    for (i in 0..<2) {
        constraint flows[i] == xi[i], name: "balance $i"
        disjunct(within[i]) { constraint flows[i] <= margins[i] }
        disjunct(~within[i]) { constraint flows[i] >= margins[i] }
        disjunction([within[i], ~within[i]])
    }
    event = logical(over: xi)
    constraint iff(event, within in atLeast(2))
    constraint probability(event, xi) >= finiteParameter(0.8)
    minimize sum(margins)
    '''

SWITCHED_NONLINEAR = '''
    t = infiniteParameter(0..23, supports: 24)
    load = abs(interpolate(t, loads['hour'], loads['load']))
    speed = variable(lower: 1, upper: 3 + sqrt(max(load, 1)), over: t)
    force = variable(0..4, over: t)
    power = variable(0..20, over: t)
    (on, off) = logicals(2, over: t)
    constraint speed * deriv(speed, t) == force - 0.2 * speed ** 2
    constraint power == force * speed
    constraint speed(0) == speed(23)
    disjunct(on) { constraint 1 <= power <= min(20, 10 + exp(-t / 8)) }
    disjunct(off) { constraint force == 0 }
    disjunction([on, off])
    minimize integral(power + 10 - (3 + sin(t)) * speed, t) + 0.01 * (startups(on, t) + shutdowns(on, t))
    '''

for (text in [CHANCE_CONSTRAINED, SWITCHED_NONLINEAR]) {
    session = new Session()
    session.variables.loads = loads
    try {
        session.evaluate(text + 'optimize(gap: 0.9, timeLimit: 1)')
    } catch (ModelException lacksASolver) {
        println lacksASolver.message
    }
}

t = infiniteParameter(0..2, supports: option('supports', 3))
price = parameterFunction(t) { tv -> 1 + cos(tv) / 3 }
level = variable(0..10, over: t)
flows = variables(2, 0..2.5, over: t)
W = logicals(2, over: t)

constraint deriv(level, t) == sum(flows) - 1
constraint level(0) == 1
(0..1).each { i ->
    disjunct(W[i]) { constraint i <= flows[i] <= 2 }
}
disjunction W
for (flow in flows) {
    constraint -flow <= 0
}
constraint W in atMost(1)
minimize integral(price * flows.collect { 2 * it }.sum(), t)

result = optimize()
println "${result.status}: ${result.value(level)}"
