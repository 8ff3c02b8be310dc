// A day's schedule for an electrified biodiesel plant with three units that switch on and off, as in Nguyen and
// Pulsipher's paper. Purity, the heat pump's COP and the reactor's availability are the paper's; the other constants
// are this project's, so the cost is not comparable with the paper's. Units: t, t/h, kW, K, h, $.

t = infiniteParameter(0..24, supports: option('supports', 300))

electricity = option('basePrice', 60) + option('morningPeak', 240) * exp(-((t - 8) / 1.5) ** 2) +
        option('eveningPeak', 340) * exp(-((t - 19) / 2) ** 2)    // $/MWh
market = 1 + 0.02 * sin(2 * Math.PI * t / 24)
famePrice = option('famePrice', 1100) * market
glycerolPrice = option('glycerolPrice', 700) * market
availability = 300 - 80 * cos(2 * Math.PI * t / 24)

oil = variable(0..10, over: t)
crudeFame = variable(0..10, over: t)
crudeGlycerol = variable(0..1, over: t)
methanol = variable(0..2, over: t)
Ff = variable(0..12, over: t)          // feeds of the FAME and glycerol columns
Fg = variable(0..1.5, over: t)
Df = variable(0..6.5, over: t)         // deliveries
Dg = variable(0..1, over: t)
Qrx = variable(0..400, over: t)        // heat duties
Qmeth = variable(0..800, over: t)
Qf = variable(0..3000, over: t)
Qg = variable(0..1000, over: t)
Pg = variable(0..600, over: t)         // power of the glycerol reboiler's heat pump
T = variable(350..430, over: t)        // and its temperature
fameBuffer = variable(0..40, over: t)
fameProduct = variable(0..40, over: t)
glycerolBuffer = variable(0..6, over: t)
glycerolProduct = variable(0..6, over: t)
pureGlycerol = variable(0..6, over: t)

purity = 0.95 + (0.995 - 0.95) * (T - 350) / 80
COP = 3.75 - 0.02425 * (T - 350)
constraint Pg * COP == Qg

(reactor, fameColumn, glycerolColumn) = logicals(3, over: t)
disjunct(reactor) {
    constraint oil >= 4
    constraint crudeFame == oil
    constraint crudeGlycerol == 0.1 * oil
    constraint methanol == 0.2 * oil
    constraint Qrx == 40 + 32 * oil
    constraint Qrx <= availability
    constraint Qmeth == 100 + 330 * methanol
}
disjunct(~reactor) {
    for (idle in [oil, crudeFame, crudeGlycerol, methanol, Qrx, Qmeth]) constraint idle == 0
}
disjunct(fameColumn) {
    constraint Ff >= 4
    constraint Qf == 500 + 200 * Ff
}
disjunct(~fameColumn) {
    for (idle in [Ff, Qf]) constraint idle == 0
}
disjunct(glycerolColumn) {
    constraint Fg >= 0.4
    constraint Qg == 100 + 400 * Fg + 2.3 * (T - 350) * Fg
}
disjunct(~glycerolColumn) {
    for (idle in [Fg, Qg, Pg]) constraint idle == 0
    constraint T == 350
}
for (unit in [reactor, fameColumn, glycerolColumn]) disjunction([unit, ~unit])

constraint deriv(fameBuffer, t) == crudeFame - Ff
constraint deriv(fameProduct, t) == Ff - Df
constraint deriv(glycerolBuffer, t) == crudeGlycerol - Fg
constraint deriv(glycerolProduct, t) == Fg - Dg
constraint deriv(pureGlycerol, t) == purity * Fg - 0.99 * Dg
constraint pureGlycerol >= 0.99 * glycerolProduct

for (end in [0, 24]) {
    for (tank in [fameBuffer, fameProduct]) constraint tank(end) == 20
    for (tank in [glycerolBuffer, glycerolProduct]) constraint tank(end) == 3
    constraint pureGlycerol(end) == 2.97
}

power = Qrx / 0.95 + Qmeth / 4 + Qf / 1.5 + Pg + (300 * methanol + 180 * Ff + 350 * Fg) / 5
switching = 100 * startups(reactor, t) + 50 * shutdowns(reactor, t) +
        150 * startups(fameColumn, t) + 75 * shutdowns(fameColumn, t) +
        20 * startups(glycerolColumn, t) + 10 * shutdowns(glycerolColumn, t)

minimize integral(electricity * power / 1000 - famePrice * Df - glycerolPrice * Dg, t) + switching

if (option('figures', false)) {
    optimize()
    plot(electricity, [reactor: reactor, 'FAME column': fameColumn, 'glycerol column': glycerolColumn],
         title: 'The units against the price of electricity', xLabel: 'hour', yLabel: '$/MWh',
         file: 'biodiesel-schedule.png')
    plot(T, COP, [running: glycerolColumn], title: "The glycerol column's heat pump", xLabel: 'hour',
         yLabel: ['temperature (K)', 'COP'], file: 'biodiesel-temperature.png')
    plot([buffer: fameBuffer, product: fameProduct],
         [buffer: glycerolBuffer, product: glycerolProduct, 'pure mass': pureGlycerol], style: ['pure mass': 'dashed'],
         title: 'The tanks', xLabel: 'hour', yLabel: ['FAME (t)', 'glycerol (t)'], file: 'biodiesel-tanks.png')
}
