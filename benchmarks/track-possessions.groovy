// class: two-stage
// best: 47585.1995
// bound: 47585.1995 (exact)
// checked: exact dynamic programme over subsets
// Share twelve track jobs among four night possessions. Handing the line back late delays the morning's trains.
// usual minutes, spread, euros if put off
jobs = [[150, 0.25, 15000], [135, 0.15, 12000], [120, 0.30, 13000], [110, 0.20, 9000], [95, 0.35, 10000], [90, 0.15, 8000],
        [80, 0.25, 7500], [70, 0.20, 5000], [65, 0.40, 6500], [55, 0.20, 4500], [45, 0.30, 4000], [40, 0.15, 2500]]
// minutes, euros to book, euros for each minute late
nights = [[270, 7000, 160], [300, 8000, 160], [330, 9500, 120], [420, 14000, 70]]
random = new Random(83)
minutes = infiniteParameter(samples: (1..option('samples', 400)).collect {
    double weather = random.nextGaussian()
    jobs.collect { j -> j[0] * exp(j[1] * (0.4 * weather + 0.9 * random.nextGaussian())) }
})

booked = logicals(4)
putOff = logicals(12)
done = jobs.collect { logicals(4) }
jobs.indices.each { j ->
    constraint((done[j] + [putOff[j]]) in exactly(1))
    nights.indices.each { n -> constraint implies(done[j][n], booked[n]) }
}
nights.indices.each { n -> constraint([done[0][n], done[2][n], done[4][n]] in atMost(1)) }    // one tamper

penalties = nights.withIndex().collect { night, n ->
    def late = variable(0..1500, over: minutes)
    constraint late >= sum(jobs.indices) { j -> (minutes[j] + 10) * done[j][n].binary } - night[0]    // 10 minutes to move site
    def handback = disjunction(
        onTime: { constraint late == 0 },
        delayed: { constraint late <= 40 },
        buses: { constraint late >= 40 })
    night[2] * late + 2500 * handback.delayed.binary + 12000 * handback.buses.binary
}

minimize sum(nights.indices) { n -> nights[n][1] * booked[n].binary } + sum(jobs.indices) { j -> jobs[j][2] * putOff[j].binary } +
    expect(sum(penalties), minutes)
