// class: long-linear
// best: 466972.71
// bound: 466972.70 (exact)
// checked: exact dynamic programme
// One mill grinds two cements into their silos for a quarter, at spot prices.
hours = option('hours', 2184)
from = java.time.LocalDateTime.of(2026, 4, 6, 0, 0)    // a Monday
t = timeline(from, from.plusHours(hours), step: '1h')

grades = ['CEM II', 'CEM I']
rate = ['CEM II': 110, 'CEM I': 80]            // t/h
draw = ['CEM II': 3800, 'CEM I': 4200]         // kW
silo = ['CEM II': 4500, 'CEM I': 2500]         // t
opening = ['CEM II': 2600, 'CEM I': 1400]      // t
loading = ['CEM II': 125, 'CEM I': 52]         // t/h, the mean while the gate is open
setup = ['CEM II': 250, 'CEM I': 400]          // euros

random = new Random(41)
swing = 0d
price = series(t, (0..<hours).collect { k ->    // euros/MWh
    swing = 0.96 * swing + 5.5 * random.nextGaussian()
    98 + 22 * cos(2 * Math.PI * (k - 20) / 12) - 14 * cos(2 * Math.PI * (k - 13) / 24) - (k.intdiv(24) % 7 >= 5 ? 22 : 0) + swing
})

grinding = logicals(grades, over: t)
stock = grades.collectEntries { g -> [g, variable(300..silo[g], over: t, name: "stock $g")] }
output = variables(grades, 0..110, over: t)
constraint grinding.values().toList() in atMost(1)

grades.each { g ->
    def dispatch = series(t, (0..<hours).collect { k ->
        double share = 0.6 + 0.8 * random.nextDouble()
        k.intdiv(24) % 7 < 5 && k % 24 in 6..17 ? Math.round(loading[g] * share) : 0
    })
    disjunct(grinding[g]) { constraint output[g] == rate[g] }
    disjunct(~grinding[g]) { constraint output[g] == 0 }
    constraint deriv(stock[g], t) == output[g] - dispatch
    constraint stock[g](0) == opening[g]
    constraint stock[g](t.end) >= opening[g]
    minimumUpTime(grinding[g], t, 4, initially: false)
    restrict(t.dayOfWeek, 2..2) { restrict(t.hourOfDay, 7..14) { constraint ~grinding[g] } }    // maintenance
}

minimize sum(grades) { g -> integral(price * draw[g] / 1000 * grinding[g].binary, t) + setup[g] * startups(grinding[g], t) }
