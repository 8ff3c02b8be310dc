// class: long-linear
// best: 32059014.77
// bound: 32059014.77 (exact)
// checked: exact dynamic programme on a lattice
// A year of two cracking furnaces that coke up as they run and share one decoking line.
steps = option('steps', 1460)
first = java.time.LocalDateTime.parse('2026-01-01T00:00')
t = timeline(first, first.plusHours(6 * steps), step: '6h')

random = new Random(37)
double drift = 0
margin = series(t, (0..<steps).collect { k ->      // euros for a tonne of ethylene
    drift = 0.985 * drift + 7 * random.nextGaussian()
    150 + 35 * sin(2 * Math.PI * k / 1460) + drift
})

// t/h of ethylene at mild and hard cracking, mm of coke in a step at each, mm at the start
furnaces = [[mild: 14, hard: 16.5, slow: 0.04, fast: 0.10, coke: 5.0],
            [mild: 11, hard: 13.0, slow: 0.04, fast: 0.08, coke: 5.4]]
cleaning = []
profits = furnaces.collect { f ->
    def coke = variable(0..6, over: t)
    def mild = logical(over: t), hard = logical(over: t), decoke = logical(over: t, initially: false)
    disjunct(mild) { constraint coke == previous(coke, t) + f.slow }
    disjunct(hard) { constraint coke == previous(coke, t) + f.fast }
    disjunct(decoke) { constraint coke == 0 }
    disjunction([mild, hard, decoke])
    constraint coke(0) == f.coke
    minimumUpTime(decoke, t, '36h')
    cleaning << decoke
    // A mm of coke costs 30 euros an hour in fuel, and decoking 400 in steam.
    integral(margin * (f.mild * mild.binary + f.hard * hard.binary) - 120 * hard.binary - 30 * coke - 400 * decoke.binary, t) -
        18000 * startups(decoke, t)
}
constraint cleaning in atMost(1)

maximize sum(profits)
