// Event-constrained capacity design of the IEEE 14-bus system, as in Nguyen and Pulsipher's paper. The network and the
// distribution of demand are those of Ovalle, Mazzadi, Laird, Grossmann and Pulsipher, "Event Constrained Programming".
//
// Buy as little extra capacity as possible, so that with probability alpha enough components stay within their limits.

alpha = finiteParameter(option('alpha', 0.9))
demands = readTable(option('demands', 'data/ieee14-demands.csv')).rows
samples = option('samples', demands.size())
minGenerators = option('minGenerators', 5)
minLines = option('minLines', 20)
assert samples in 1..demands.size() : "samples must be from 1 to ${demands.size()}, the number of rows of demands"

generatorBus = [1, 2, 3, 6, 8]
generatorRating = [332, 140, 100, 100, 100]    // MW
lineRating = 50
lines = [[1, 2], [2, 3], [3, 4], [2, 4], [2, 5], [1, 5], [4, 5], [7, 4], [8, 7], [7, 9],
         [4, 9], [6, 5], [9, 10], [9, 14], [14, 13], [13, 6], [13, 12], [12, 6], [6, 11], [11, 10]]
demandBus = [2, 3, 4, 5, 6, 9, 10, 11, 12, 13, 14]

xi = infiniteParameter(samples: demands.take(samples))
generatorMargin = variables(5, 0..300)
lineMargin = variables(20, 0..100)
generation = variables(5, 0..1000, over: xi)
flow = variables(20, -1000..1000, over: xi)

for (bus in 1..14) {
    supply = sum(generatorBus.findIndexValues { it == bus }.collect { generation[it as int] })
    inflow = sum(lines.findIndexValues { it[1] == bus }.collect { flow[it as int] })
    outflow = sum(lines.findIndexValues { it[0] == bus }.collect { flow[it as int] })
    demand = bus in demandBus ? xi[demandBus.indexOf(bus)] : 0
    constraint supply + inflow - outflow == demand, name: "balance of bus $bus"
}

generatorWithin = logicals(5, over: xi)
for (g in 0..<5) {
    limit = generatorRating[g] + generatorMargin[g]
    disjunct(generatorWithin[g]) { constraint generation[g] <= limit }
    disjunct(~generatorWithin[g]) { constraint generation[g] >= limit }
    disjunction([generatorWithin[g], ~generatorWithin[g]])
}

lineBelow = logicals(20, over: xi)
lineWithin = logicals(20, over: xi)
lineAbove = logicals(20, over: xi)
for (l in 0..<20) {
    limit = lineRating + lineMargin[l]
    disjunct(lineBelow[l]) { constraint flow[l] <= -limit }
    disjunct(lineWithin[l]) { constraint -limit <= flow[l] <= limit }
    disjunct(lineAbove[l]) { constraint flow[l] >= limit }
    disjunction([lineBelow[l], lineWithin[l], lineAbove[l]])
}

enoughGenerators = logical(over: xi)
enoughLines = logical(over: xi)
event = logical(over: xi)
constraint iff(enoughGenerators, generatorWithin in atLeast(minGenerators))
constraint iff(enoughLines, lineWithin in atLeast(minLines))
constraint iff(event, enoughGenerators & enoughLines)
constraint probability(event, xi) >= alpha

minimize sum(generatorMargin) + sum(lineMargin)

if (option('figures', false)) {
    optimize()
    plot((0..<5).collectEntries { ["generator at bus ${generatorBus[it]}", generatorMargin[it]] } +
         (0..<20).collectEntries { ["line ${lines[it].join('-')}", lineMargin[it]] },
         title: "The margins that suffice with probability $alpha.value", xLabel: 'MW', file: 'grid-margins.png')
}
