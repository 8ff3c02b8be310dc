// class: two-stage
// best: 4566668.46
// bound: 4566585.80
// checked: every set of contracts by its LP bound, then own MILP on HiGHS for the one set left
// A heat utility signs for wood chips before the winter, then hauls what arrives to three plants, or rents oil boilers.
count = option('samples', 400)
// euros/t, least and most t, fee in euros, how much a wet season cuts deliveries, haulage in euros/t to each plant
suppliers = [[78, 4000, 14000, 30000, 0.16, [6, 14, 21]], [84, 3000, 12000, 18000, 0.10, [15, 5, 13]],
             [74, 5000, 16000, 45000, 0.22, [22, 15, 7]], [97, 2000, 10000, 12000, 0.03, [11, 10, 12]],
             [88, 3000, 9000, 20000, 0.08, [8, 18, 16]], [104, 4000, 20000, 25000, 0.01, [17, 12, 9]]]
// MWh of heat in a normal winter, the oil boiler's rent in euros, its least and most MWh
plants = [[48000, 40000, 1500, 20000], [33000, 32000, 1000, 14000], [26000, 28000, 1000, 12000]]
S = 0..<suppliers.size()
P = 0..<plants.size()

random = new Random(53)
xi = infiniteParameter(samples: (1..count).collect {
    double cold = random.nextGaussian(), wet = random.nextGaussian()
    def heat = plants.collect { p -> p[0] * (1 + 0.09 * cold + 0.03 * random.nextGaussian()) }
    def share = suppliers.collect { s -> Math.max(0.2d, Math.min(1d, 1 - s[4] * (0.7 + wet + 0.6 * random.nextGaussian()))) }
    heat + share + [115 * exp(0.08 * cold + 0.15 * random.nextGaussian())]
})
oilPrice = xi[9]    // euros/MWh

signed = logicals(S.size())
volume = suppliers.collect { s -> variable(0..s[2]) }                 // t
haul = S.collect { s -> variables(P.size(), 0..suppliers[s][2], over: xi) }    // t
rented = logicals(P.size(), over: xi)
oil = plants.collect { p -> variable(0..p[3], over: xi) }             // MWh
unserved = variables(P.size(), 0..70000, over: xi)                    // MWh

for (s in S) {
    disjunct(signed[s]) { constraint volume[s] >= suppliers[s][1] }
    disjunct(~signed[s]) { constraint volume[s] == 0 }
    constraint sum(haul[s]) <= xi[3 + s] * volume[s]
}
constraint signed in atMost(4)
for (p in P) {
    disjunct(rented[p]) { constraint oil[p] >= plants[p][2] }
    disjunct(~rented[p]) { constraint oil[p] == 0 }
    constraint 2.8 * sum(S) { s -> haul[s][p] } + oil[p] + unserved[p] >= xi[p]
}

// What is delivered is paid for, and what is not burnt is sold on at 40 euros/t.
cost = sum(S) { s ->
    suppliers[s][3] * signed[s].binary + (suppliers[s][0] - 40) * xi[3 + s] * volume[s] +
        sum(P) { p -> (40 + suppliers[s][5][p]) * haul[s][p] }
} + sum(P) { p -> plants[p][1] * rented[p].binary + oilPrice * oil[p] + 400 * unserved[p] }

minimize 0.7 * expect(cost, xi) + 0.3 * cvar(cost, xi, 0.95)
