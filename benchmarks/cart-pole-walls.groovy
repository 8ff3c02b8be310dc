// after: Marcucci and Tedrake 2020, cart-pole between two soft walls; 50 steps, end cost 100 |x|^2 in place of the terminal set
// class: hybrid-quadratic
// best: 1.7186282
// bound: 1.718627
// checked: proven by igdp's search in time order, with a gap of 1e-6
t = infiniteParameter(0..2.5, supports: 51, derivative: forward())
cart = variable(-0.5..0.5, over: t)
angle = variable((-Math.PI / 10)..(Math.PI / 10), over: t)
speed = variable(-1..1, over: t)
spin = variable(-1..1, over: t)
push = variable(-1..1, over: t)
force = variables(['left', 'right'], 0..60, over: t)

[left: -1, right: 1].each { side, sign ->
    def depth = sign * (cart - angle) - 0.5
    def spring = 100 * depth + 10 * sign * (speed - spin)
    disjunction(
        { constraint depth <= 0; constraint force[side] == 0 },                               // clear of the wall
        { constraint depth >= 0; constraint spring <= 0; constraint force[side] == 0 },       // leaving it
        { constraint depth >= 0; constraint force[side] == spring })                          // pressing on it
}
constraint deriv(cart, t) == speed
constraint deriv(angle, t) == spin
constraint deriv(speed, t) == 10 * angle + push
constraint deriv(spin, t) == 20 * angle + push - force.left + force.right
constraint cart(0) == 0
constraint angle(0) == 0
constraint speed(0) == 1
constraint spin(0) == 0

size = cart ** 2 + angle ** 2 + speed ** 2 + spin ** 2
minimize integral(size + push ** 2, t, rule: 'left') + 100 * size(2.5)
