// class: long-linear
// best: 2212271.32
// bound: 2212271.32 (exact)
// checked: exact periodic dynamic programme on a lattice, with branch and bound on the size
// How much tankage should a heating-oil depot rent? Barges are cheap, but low water limits their load. The year repeats.
steps = option('steps', 2190)
first = java.time.LocalDateTime.parse('2026-01-01T00:00')
t = timeline(first, first.plusHours(4 * steps), step: '4h')

random = new Random(23)
double cold = 0, river = 0
tens = { double tonnes -> 10 * Math.round(tonnes / 10) }
liftings = []; loads = []; freights = []
for (k in 0..<steps) {
    double day = k / 6.0d
    cold = 0.97 * cold + 0.05 * random.nextGaussian()
    river = 0.99 * river + 45 * random.nextGaussian()
    boolean open = k % 6 in 1..4 && (k.intdiv(6) + 3) % 7 < 6
    liftings << (open ? tens(130 * (1 + 0.4 * cos(2 * Math.PI * (day - 15) / 365)) * exp(cold)) : 0)
    long load = tens(Math.min(2200, Math.max(500, 1500 + 600 * cos(2 * Math.PI * (day - 100) / 365) + river)))
    loads << load
    freights << 4 + 6000.0d / load
}
lifted = series(t, liftings)       // tonnes in the step
draught = series(t, loads)         // tonnes that a barge can carry
freight = series(t, freights)      // euros/t

tankage = variable(1000..8000)     // tonnes
stock = variable(400..8000, over: t)
byBarge = variable(0..2200, over: t)
byRail = variable(0..1200, over: t)
byRoad = variable(0..50, over: t)

arrival = disjunction(
    none: { constraint byBarge == 0; constraint byRail == 0 },
    barge: { constraint 500 <= byBarge <= draught; constraint byRail == 0 },
    train: { constraint byRail == 1200; constraint byBarge == 0 })
restrict(t.dayOfWeek, [1, 3, 5..7]) { constraint ~arrival.train }    // paths on Tuesdays and Thursdays only

constraint stock == previous(stock, t) + byBarge + byRail + byRoad - lifted
constraint stock <= tankage
constraint stock(0) == stock(t.end)

minimize 42 * steps / 2190 * tankage +
    supportSum(5500 * arrival.barge.binary + freight * byBarge + 16 * byRail + 27 * byRoad + 0.025 * stock, t)
