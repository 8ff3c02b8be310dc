// class: long-linear
// best: 223186.25
// bound: 223109.42 (Lagrangian)
// checked: exact dynamic programme with the permit priced; best is its cheapest schedule within the permit
// A town's reservoir is filled for a year from two well pumps, under an abstraction permit, and from a regional supplier.
hours = option('hours', 8760)
from = java.time.LocalDateTime.of(2026, 1, 1, 0, 0)
t = timeline(from, from.plusHours(hours), step: '1h')

random = new Random(11)
profile = [45, 38, 35, 35, 42, 70, 125, 160, 150, 130, 118, 115, 122, 118, 106, 102, 108, 125, 145, 148, 128, 102, 78, 58]
demand = series(t, (0..<hours).collect { k ->    // m3/h, as metered
    Math.round(1.5 * profile[k % 24] * (1 - 0.18 * cos(2 * Math.PI * (k - 400) / 8760)) * (0.92 + 0.16 * random.nextDouble()))
})
swing = 0d
price = series(t, (0..<hours).collect { k ->     // euros/kWh, with network charges
    swing = 0.96 * swing + 0.008 * random.nextGaussian()
    0.19 + 0.025 * cos(2 * Math.PI * k / 8760) + 0.035 * cos(2 * Math.PI * (k - 19) / 12) - 0.02 * cos(2 * Math.PI * (k - 2) / 24) + swing
})

stored = variable(500..1500, over: t)    // m3, above a reserve for fires
pumped = variable(0..220, over: t)       // m3/h
power = variable(0..125, over: t)        // kW
bought = variable(0..150, over: t)       // m3/h
lead = logical(over: t, initially: false)
lag = logical(over: t, initially: false)
valve = logical(over: t)

constraint implies(lag, lead)
disjunct(~lead) { constraint pumped == 0; constraint power == 0 }
disjunct(lead & ~lag) { constraint pumped == 130; constraint power == 62 }
disjunct(lag) { constraint pumped == 220; constraint power == 125 }
disjunct(valve) { constraint bought >= 50 }
disjunct(~valve) { constraint bought == 0 }

constraint deriv(stored, t) == pumped + bought - demand
constraint stored(0) == 1000
constraint stored(t.end) >= 1000
constraint integral(pumped, t) <= option('permit', 1_150_000) * hours / 8760    // the permit, m3 a year

minimize integral(price * power + 0.06 * pumped + 0.32 * bought, t) + 4 * startups(lead, t) + 4 * startups(lag, t)
