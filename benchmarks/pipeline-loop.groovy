// class: two-stage
// best: 2396808.64
// bound: 2396806.88
// checked: branch and bound on the first stage, with the recourse solved directly
// Reinforce a gas line of 120 km with a parallel loop, a compressor, or both. Each sample is an hour of operation.
random = new Random(53)
xi = infiniteParameter(samples: (1..option('samples', 400)).collect {
    double cold = random.nextGaussian()
    [215000 * exp(0.2 * cold), 52 - 1.2 * tanh(cold) + 6 * (random.nextDouble() - 0.5), 0.08 + 0.02 * tanh(cold) + 0.08 * random.nextDouble()]
})
demand = xi[0]      // m3/h
inlet = xi[1]       // bar
tariff = xi[2]      // euros/kWh

looped = logical()
loop = variable(0..120)                  // km
rating = variable(0..5000)               // kW
disjunct(looped) { constraint loop >= 15 }
disjunct(~looped) { constraint loop == 0 }

flow = variable(0..450000, over: xi)     // m3/h
head = variable(45..70, over: xi)        // bar, after the station
tail = variable(40..70, over: xi)        // bar, at the city gate
power = variable(0..5000, over: xi)      // kW

constraint flow <= demand
constraint head ** 2 - tail ** 2 == 4e-10 * (120 - 0.75 * loop) * flow ** 2
constraint power <= rating
station = disjunction(
    bypassed: { constraint head == inlet; constraint power == 0 },
    running: {
        constraint head >= 1.1 * inlet
        constraint flow >= 120000        // surge limit
        constraint power == 0.11 * flow * ((head / inlet) ** 0.23 - 1)
    })

// euros a year
minimize 120000 * looped.binary + 17000 * loop + 190 * rating +
    8760 * expect(tariff * power + 35 * station.running.binary + 0.03 * (demand - flow), xi)
