// class: two-stage
// best: 270719.25
// bound: 270616.61
// checked: search over the design with each sample solved exactly; bound from own spatial branch and bound
// Nonlinear. Size a reactor's river-water cooler, its pump and a trim chiller for sampled operating conditions.
count = option('samples', 800)
random = new Random(79)
xi = infiniteParameter(samples: (1..count).collect {
    [1800 + 1500 * random.nextDouble(),                                            // duty, kW
     14 + 9 * sin(2 * Math.PI * random.nextDouble()) + 3 * random.nextDouble(),    // river, degrees C
     0.55 + 0.35 * random.nextDouble(),                                            // U, kW/m2/K, by fouling
     0.14 * exp(0.25 * random.nextGaussian())]                                     // euros/kWh
})
duty = xi[0]
river = xi[1]
U = xi[2]
price = xi[3]

area = variable(50..700)          // m2
chiller = variable(0..1500)       // kW of cooling
pumpCost = variable(0..16000)     // euros a year
water = variable(40..450, over: xi)       // m3/h
cooled = variable(0..3300, over: xi)      // kW
chilled = variable(0..1500, over: xi)     // kW
lost = variable(0..3300, over: xi)        // kW of duty given up by slowing the reactor
chillerPower = variable(0..400, over: xi) // kW

disjunction(
    small: { constraint water <= 200; constraint pumpCost == 7000 },
    medium: { constraint 60 <= water <= 320; constraint pumpCost == 11000 },
    large: { constraint water >= 90; constraint pumpCost == 16000 })
installed = logical()
disjunct(installed) { constraint chiller >= 250 }
disjunct(~installed) { constraint chiller == 0 }

on = logical(over: xi)
constraint implies(on, installed)
disjunct(on) {
    constraint 0.3 * chiller <= chilled <= chiller
    constraint chillerPower == 22 + chilled / 4.5
}
disjunct(~on) { constraint chilled == 0; constraint chillerPower == 0 }

// The process side is at 33 degrees C, and the water side at the mean of its inlet and outlet.
constraint cooled * (1 / (U * area) + 1 / (2 * 1.163 * water)) <= 33 - river
constraint cooled + chilled + lost >= duty

pumpPower = 0.04 * water + 1.4e-6 * water ** 3    // kW
capital = 900 * area ** 0.8 + pumpCost + 9000 * installed.binary + 38 * chiller
minimize capital + 8000 * expect(price * (pumpPower + chillerPower) + 0.015 * water + 0.25 * lost, xi)
