// class: long-linear
// best: 605014.36
// bound: 604987.93 (Lagrangian)
// checked: exact dynamic programme inside a branch and bound on the tank's size
// A 5 MW electrolyser supplies a bus depot and a glassworks for half a year. How large should its tank be?
hours = option('hours', 4368)
t = infiniteParameter(0..hours, supports: hours + 1)

random = new Random(23)
weather = 0d
prices = (0..hours).collect { h ->    // euros/MWh
    weather = 0.97 * weather + 7 * random.nextGaussian()
    double sun = Math.max(0d, sin(2 * Math.PI * (h - 6) / 24)) * (1 - 0.6 * cos(2 * Math.PI * h / 8760))
    88 + 18 * cos(2 * Math.PI * (h - 19) / 12) - 42 * sun - (h.intdiv(24) % 7 >= 5 ? 16 : 0) + weather
}
price = parameterFunction(t) { h -> prices[Math.round(h) as int] }
offtake = parameterFunction(t) { time ->    // kg/h
    int h = Math.round(time)
    28 + (h % 24 >= 19 ? (h.intdiv(24) % 7 >= 5 ? 45 : 90) : 0)
}

tank = variable(200..5000)                // kg
stock = variable(0..5000, over: t)        // kg
power = variable(0..5000, over: t)        // kW
hydrogen = variable(0..94, over: t)       // kg/h

state = disjunction(
    producing: { constraint power >= 1000; constraint hydrogen == 0.018 * power + 4 },
    standby: { constraint power == 120; constraint hydrogen == 0 },
    off: { constraint power == 0; constraint hydrogen == 0 })
constraint implies(previous(state.off, t), ~state.standby)
constraint state.standby(0)

constraint deriv(stock, t) == hydrogen - offtake
constraint stock <= tank
constraint stock(0) == stock(hours)

rent = 55 * hours / 8760    // euros for each kg of tank
minimize rent * tank + integral((price + 12) * power / 1000, t, rule: 'right') + 90 * shutdowns(state.off, t)
