// class: long-linear
// best: 465350.73
// bound: 465336.10
// checked: own MILP on HiGHS 1.15, to a gap of 0.0032%
// Supplementary light for 2 ha of tomatoes from October to March, under a supply contract that caps the season's energy.
hours = option('steps', 4368)
skipped = option('skipDays', 0)
first = java.time.LocalDateTime.parse('2026-10-01T00:00').plusDays(skipped)
t = timeline(first, first.plusHours(hours), step: '1h')

random = new Random(11)
double cloud = 0, market = 0
sunlight = []    // mol/m2 in the hour, under the glass
prices = []      // euros/kWh
for (k in 0..<hours) {
    int day = skipped + k.intdiv(24), hour = k % 24
    if (hour == 0) cloud = 0.6 * cloud + 0.8 * random.nextGaussian()
    market = 0.95 * market + 0.008 * random.nextGaussian()
    double winter = cos(2 * Math.PI * (day - 81) / 365)
    double height = Math.max(0, cos(2 * Math.PI * (hour - 12) / 24) - 0.45 * winter)
    sunlight << (2.0 - 1.2 * winter) * height * (0.8 + 0.45 * tanh(cloud))
    prices << 0.095 + 0.02 * winter + (hour in 7..9 || hour in 16..19 ? 0.045 : hour < 6 ? -0.025 : 0) + market
}
sun = series(t, sunlight)
price = series(t, prices)

led = variable(0..900, over: t)            // kW
reserve = variable(0..20, over: t)         // mol/m2 that the crop has in hand
missed = variable(0..0.625, over: t)       // mol/m2/h
wasted = variable(0..3, over: t)
ledOn = logical(over: t, initially: false)
sodiumOn = logical(over: t, initially: false)

disjunct(ledOn) { constraint led >= 270 }
disjunct(~ledOn) { constraint led == 0 }
sodium = 1100 * sodiumOn.binary            // kW; these lamps do not dim
constraint implies(sodiumOn, ledOn)
restrict(t.hourOfDay, 18..23) { constraint ~ledOn }
minimumUpTime(sodiumOn, t, 3)
minimumDownTime(sodiumOn, t, 2)

constraint deriv(reserve, t) == sun + 5.76e-4 * led + 3.24e-4 * sodium - 0.625 + missed - wasted
constraint reserve(0) == 5
constraint reserve(t.end) >= 5
constraint integral(led + sodium, t) <= option('meanKw', 560) * hours

// The sodium lamps' heat saves 0.025 euros of gas for each kWh.
minimize integral(price * led + (price - 0.025) * sodium + 500 * missed, t) + 25 * startups(sodiumOn, t) + 4 * startups(ledOn, t)
