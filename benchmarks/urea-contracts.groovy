// class: two-stage
// best: 3515959.10
// bound: 3516011.20
// checked: branch and bound on the first stage, with the recourse in closed form
// A fertiliser importer signs the season's contracts before it knows demand, the spot price, or which plants fail.
// euros/t, euros to sign, least and most tonnes, chance of an outage, region
plants = [[318, 40000, 6000, 20000, 0.14, 0], [324, 30000, 4000, 15000, 0.10, 0], [331, 35000, 5000, 18000, 0.09, 1],
          [337, 25000, 3000, 12000, 0.06, 1], [343, 30000, 4000, 16000, 0.04, 2], [349, 20000, 2000, 10000, 0.03, 2],
          [356, 15000, 2000, 12000, 0.01, 3], [312, 45000, 8000, 22000, 0.20, 3]]
random = new Random(67)
xi = infiniteParameter(samples: (1..option('samples', 600)).collect {
    def troubled = (0..3).collect { random.nextDouble() < 0.06 }
    def shares = plants.collect { p ->
        double draw = random.nextDouble(), left = 0.6 * random.nextDouble()
        draw < (troubled[p[5]] ? 0.7 : p[4]) ? left : 1
    }
    double season = random.nextGaussian()
    [50000 * exp(0.12 * season), 365 * exp(0.06 * season + 0.08 * random.nextGaussian() + 0.1 * troubled.count(true))] + shares
})
demand = xi[0]
spot = xi[1]

signed = logicals(8)
volume = plants.collect { p -> variable(0..p[3]) }
plants.eachWithIndex { p, i ->
    disjunct(signed[i]) { constraint volume[i] >= p[2] }
    disjunct(~signed[i]) { constraint volume[i] == 0 }
}
constraint signed in atMost(4)

shipped = variable(0..25000, over: xi)
trucked = variable(0..2500, over: xi)
sold = variable(0..90000, over: xi)
carried = variable(0..100000, over: xi)
charter = disjunction(
    none: { constraint shipped == 0 },
    coaster: { constraint 3000 <= shipped <= 6000 },
    handysize: { constraint shipped >= 14000 })
constraint sold <= demand
constraint sold + carried == sum(0..<8) { i -> xi[2 + i] * volume[i] } + shipped + trucked

profit = 420 * sold + 260 * carried - 40 * (demand - sold) - spot * shipped - (spot + 45) * trucked -
    110000 * charter.coaster.binary - 240000 * charter.handysize.binary -
    sum(0..<8) { i -> plants[i][1] * signed[i].binary + plants[i][0] * xi[2 + i] * volume[i] }

maximize 0.6 * expect(profit, xi) - 0.4 * cvar(-profit, xi, option('level', 0.95))
