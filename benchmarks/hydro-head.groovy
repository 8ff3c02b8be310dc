// class: long-linear
// best: 939256.47
// bound: none
// checked: dynamic programme on a lattice of 0.025 m3/s; one four times coarser gives 0.21 less
// Nonlinear. A hydro plant with a small pond sells at spot prices for 120 days. Its head follows the level and the flow.
hours = option('hours', 2880)
from = java.time.LocalDateTime.of(2026, 6, 1, 0, 0)
t = timeline(from, from.plusHours(hours), step: '1h')

random = new Random(37)
flood = 0d
inflow = series(t, (0..<hours).collect { k ->    // m3/s, as gauged
    double chance = random.nextDouble(), rain = random.nextDouble()
    flood = 0.975 * flood + (chance < 0.006 ? 18 * rain : 0)
    Math.round(10 * (5 + 9 * exp(-k / 1100) + flood)) / 10
})
swing = 0d
price = series(t, (0..<hours).collect { k ->     // euros/MWh
    swing = 0.95 * swing + 5 * random.nextGaussian()
    80 + 24 * cos(2 * Math.PI * (k - 20) / 12) - 20 * cos(2 * Math.PI * (k - 13) / 24) - (k.intdiv(24) % 7 >= 5 ? 18 : 0) + swing
})

volume = variable(180_000..1_260_000, over: t)    // m3
flow = variable(0..24, over: t)                   // m3/s
spill = variable(0.5..80, over: t)                // m3/s, at least the fish pass's share
power = variable(0..10_000, over: t)              // kW
running = logical(over: t, initially: false)

head = 34 + 9e-6 * volume - 0.006 * flow ** 2     // m
disjunct(running) {
    constraint flow >= 8
    constraint power == 9.81 * 0.92 * (flow - 1.2) * head
}
disjunct(~running) { constraint flow == 0; constraint power == 0 }

constraint deriv(volume, t) == 3600 * (inflow - flow - spill)
constraint volume(0) == 900_000
constraint volume(t.end) >= 900_000

maximize integral(price * power / 1000, t) - 110 * startups(running, t)
