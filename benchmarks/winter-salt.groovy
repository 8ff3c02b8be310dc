// class: two-stage
// best: 1413067.83
// bound: 1413067.83 (exact)
// checked: branch and bound on the first stage, with an exact dynamic programme over the samples
// A county buys salt and leases gritters for a winter that it cannot foresee.
random = new Random(79)
winter = infiniteParameter(samples: (1..option('samples', 1000)).collect {
    double severity = random.nextGaussian()
    [Math.round(9000 * exp(0.35 * severity)), 1500 * exp(0.12 * severity + 0.16 * random.nextGaussian()),
     105 * exp(0.15 * severity + 0.1 * random.nextGaussian())]
})
need = winter[0]       // tonnes of dry salt
storm = winter[1]      // km to treat at once in the worst night
spot = winter[2]       // euros/t in mid-winter

stock = variable(4000..22000)              // tonnes
gritters = variable(12..36, integer: true)
brine = logical()                          // a plant for pre-wetting, which saves 15% of the salt

used = variable(0..40000, over: winter)
reordered = variable(0..5000, over: winter)
lacking = variable(0..40000, over: winter)
left = variable(0..27000, over: winter)
hired = variable(0..600, over: winter)     // km given to a contractor
untreated = variable(0..4000, over: winter)
reorder = logical(over: winter)
contractor = logical(over: winter)
served = logical(over: winter)

disjunct(brine) { constraint used == 0.85 * need }
disjunct(~brine) { constraint used == need }
disjunct(reorder) { constraint reordered >= 1500 }
disjunct(~reorder) { constraint reordered == 0 }
disjunct(contractor) { constraint hired >= 150 }
disjunct(~contractor) { constraint hired == 0 }
disjunct(served) { constraint lacking == 0; constraint untreated == 0 }
constraint stock + reordered + lacking == used + left
constraint 75 * gritters + hired + untreated >= storm

constraint probability(served, winter) >= option('service', 0.97)
constraint probability(reorder, winter) <= option('reorders', 0.15)

minimize 84 * stock + 21000 * gritters + 85000 * brine.binary +
    expect(15000 * reorder.binary + spot * reordered + 190 * lacking - 50 * left +
        20000 * contractor.binary + 420 * hired + 700 * untreated, winter)
