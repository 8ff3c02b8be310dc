// class: two-stage
// best: 203892.40
// bound: 203892.39 (exact)
// checked: own MILP on HiGHS, proven
// An air separation plant fixes its liquefier's modes for three weeks, in steps of 2 h, before orders are known.
steps = option('steps', 252)
count = option('samples', 12)
t = infiniteParameter(0..2 * steps, supports: steps + 1)
xi = infiniteParameter(samples: (0..<count).toList())

random = new Random(83)
swing = 0d
prices = (0..steps).collect { k ->    // euros/MWh
    swing = 0.92 * swing + 8 * random.nextGaussian()
    92 + 20 * cos(2 * Math.PI * (2 * k - 20) / 12) - 16 * cos(2 * Math.PI * (2 * k - 3) / 24) - (k.intdiv(12) % 7 >= 5 ? 20 : 0) + swing
}
orders = (0..<count).collect {        // t/h
    double level = 1 + 0.08 * random.nextGaussian(), drift = 0
    (0..steps).collect { k ->
        drift = 0.9 * drift + 0.07 * random.nextGaussian()
        (k % 12 in 4..9 ? 13 : 5) * (k.intdiv(12) % 7 >= 5 ? 0.6 : 1) * level * exp(drift)
    }
}
price = parameterFunction(t) { h -> prices[Math.round(h / 2) as int] }
demand = parameterFunction(t, xi) { h, s -> orders[Math.round(s) as int][Math.round(h / 2) as int] }

made = variable(0..14, over: [t, xi])       // t/h
power = variable(0..9000, over: [t, xi])    // kW
bought = variable(0..30, over: [t, xi])     // t/h, from a competitor
vented = variable(0..14, over: [t, xi])     // t/h
tank = variable(120..700, over: [t, xi])    // t

mode = logicals(['off', 'one', 'two'], over: t)    // compressor trains
disjunct(mode.off) { constraint made == 0; constraint power == 150 }
disjunct(mode.one) { constraint 5 <= made <= 7.5; constraint power == 1300 + 480 * made }
disjunct(mode.two) { constraint made >= 10.5; constraint power == 2100 + 470 * made }
disjunction mode
constraint mode.one(0)
minimumDownTime(~mode.off, t, 8)
minimumUpTime(~mode.off, t, 12)

constraint deriv(tank, t) == made + bought - vented - demand - 0.0001 * tank
constraint tank(0, xi) == 400
constraint tank(t.end, xi) >= 400

minimize expect(integral(price * power / 1000 + 135 * bought, t, rule: 'right'), xi) +
    1200 * shutdowns(mode.off, t) + 300 * startups(mode.two, t)
