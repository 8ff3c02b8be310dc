// The launcher runs this once after each build, and archives the classes that it loads so that later runs start sooner.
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
