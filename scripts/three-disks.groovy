// A point must lie in one of three disks. How far does each method's relaxation let it go toward the upper right?

x = variable(0..8)
y = variable(0..5.5)

centres = [[1, 1], [4, 4.5], [7, 1]]
disk = logicals(3)
centres.eachWithIndex { centre, i ->
    disjunct(disk[i]) { constraint (x - centre[0]) ** 2 + (y - centre[1]) ** 2 <= 1 }
}
disjunction disk

maximize 7 * x + 6 * y

for (method in [BigM(), MBM(), Hull()]) {
    printf '%-7s relaxation %.3f%n', method, relaxation(method: method, quiet: true).objective
}
optimize()
