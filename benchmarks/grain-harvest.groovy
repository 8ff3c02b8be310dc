// class: long-linear
// best: 136463.135
// bound: 136324.53 (Lagrangian)
// checked: local search on the first stage, with an exact dynamic programme for each sample
// Four weeks of maize harvest at a co-operative's dryer. The roster is fixed before the weather is known.
steps = option('steps', 336)
outcomes = option('samples', 8)
first = java.time.LocalDateTime.parse('2026-10-05T00:00')
t = timeline(first, first.plusHours(2 * steps), step: '2h')
xi = infiniteParameter(samples: (0..<outcomes).toList())

random = new Random(41)
deliveries = (0..<outcomes).collect {              // t/h of wet maize
    double peak = 13 + 3 * random.nextGaussian(), today = 0
    boolean rain = false
    (0..<steps).collect { k ->
        if (k % 12 == 0) {
            rain = random.nextDouble() < (rain ? 0.5 : 0.2)
            today = (rain ? 0.1 : 1) * (20 + 45 * exp(-(((k.intdiv(12) - peak) / 7) ** 2))) * (0.8 + 0.4 * random.nextDouble())
        }
        k % 12 in 5..10 ? Math.round(today) : 0
    }
}
intake = parameterFunction(t, xi) { h, s -> deliveries[s as int][Math.max(0, (Math.round(h / 2) as int) - 1)] }
wage = parameterFunction(t.hourOfDay, t.dayOfWeek) { hour, day -> (hour in 6..21 ? 70 : 105) * (day == 7 ? 1.5 : 1) }
perTonne = parameterFunction(t.hourOfDay) { hour -> hour in 8..19 ? 7.0 : 7.6 }    // gas, dearer in cold night air

staffed = logical(over: t, initially: false)
burning = logical(over: [t, xi])
dried = variable(0..28, over: [t, xi])             // t/h
sentAway = variable(0..80, over: [t, xi])          // t/h, to a contractor
wet = variable(0..600, over: [t, xi])              // tonnes in the wet bin

minimumUpTime(staffed, t, 8)
constraint implies(burning, staffed)
disjunct(burning) { constraint dried >= 16 }
disjunct(~burning) { constraint dried == 0 }
constraint deriv(wet, t) == intake - dried - sentAway
constraint wet(0, xi) == 100
constraint wet(t.end, xi) <= 100

minimize integral(wage * staffed.binary, t) +
    expect(integral(45 * burning.binary + perTonne * dried + 22 * sentAway + 0.03 * wet, t) + 120 * startups(burning, t), xi)
