// class: flowsheet
// best: 100000
// Nine masts on a square field, as far apart as possible; a second field can be rented, which doubles the side.
px = variables(9, 0..2)
py = variables(9, 0..2)
apart = variable(0..8)
side = variable(1..2)
rent = variable(0..3e6)
(0..8).each { i ->
    constraint px[i] <= side
    constraint py[i] <= side
    (0..<i).each { j -> constraint (px[i] - px[j]) ** 2 + (py[i] - py[j]) ** 2 >= apart }
}
disjunction({ constraint rent == 2e5 * side + 3e4 * side ** 0.6 }, { constraint rent == 0; constraint side == 1 })
maximize 4e5 * apart - rent
