// class: two-stage
// best: 37377.971
// bound: 37373.69
// checked: local search by LPs and small MILPs; bound from own spatial branch and bound
// The cheapest recipe for a 100 t heat of an arc furnace that meets two limits on tramp elements often enough.
count = option('samples', 500)
// euros/t, yield, most t, mean % Cu and its log spread, mean % Cr + Ni and its log spread
grades = [[305, 0.88, 45, 0.42, 0.28, 0.26, 0.30],    // old light scrap
          [335, 0.92, 50, 0.30, 0.25, 0.22, 0.28],    // heavy melting
          [355, 0.94, 50, 0.23, 0.18, 0.19, 0.20],    // shredded
          [280, 0.85, 20, 0.31, 0.30, 0.52, 0.35],    // turnings
          [365, 0.95, 35, 0.19, 0.22, 0.17, 0.25],    // plate and structural
          [400, 0.96, 35, 0.05, 0.25, 0.08, 0.30],    // busheling
          [345, 0.93, 15, 0.12, 0.20, 0.36, 0.22],    // rails and wheels
          [245, 0.76, 15, 0.58, 0.32, 0.24, 0.30],    // incinerator scrap
          [455, 0.94, 25, 0.01, 0.10, 0.03, 0.10],    // pig iron
          [405, 0.90, 30, 0.005, 0.10, 0.01, 0.10]]   // hot briquetted iron
G = 0..<grades.size()

random = new Random(67)
assay = infiniteParameter(samples: (1..count).collect {
    grades.collectMany { g ->
        double a = random.nextGaussian(), b = 0.4 * a + sqrt(0.84) * random.nextGaussian()
        [g[3] * exp(g[4] * a - g[4] * g[4] / 2), g[5] * exp(g[6] * b - g[6] * g[6] / 2)]
    }
})

charge = grades.collect { g -> variable(0..g[2]) }    // t
used = logicals(G.size())
for (i in G) {
    disjunct(used[i]) { constraint charge[i] >= 6 }    // less than three grabs is not worth the crane's trip
    disjunct(~used[i]) { constraint charge[i] == 0 }
}
constraint used in atMost(6)
constraint sum(G) { i -> grades[i][1] * charge[i] } == 100

copperMet = logical(over: assay)
alloysMet = logical(over: assay)
disjunct(copperMet) { constraint sum(G) { i -> assay[2 * i] * grades[i][1] * charge[i] } / 100 <= 0.28 }
disjunct(alloysMet) { constraint sum(G) { i -> assay[2 * i + 1] * grades[i][1] * charge[i] } / 100 <= 0.25 }
constraint probability(copperMet, assay) >= 0.95
constraint probability(alloysMet, assay) >= 0.90

minimize sum(G) { i -> grades[i][0] * charge[i] }
