// class: flowsheet
// best: 216.027647
// A still for two liquids. Stage 0 is the reboiler, the last is a total condenser; each optional stage costs 9.
n = 31; feedAt = 15; optional = (1..29) - 15
press = { k, T -> exp([9.3, 9.45][k] - [2800, 3150][k] / (T - 52)) }
T = variables(n, 320..420, start: 365)
L = variables(n, 0..1000, start: 120)
V = variables(n, 0..1000, start: 120)
a = variables(n, 0..1, start: 0.5)
b = variables(n, 0..1, start: 0.5)
hl = variables(n, 0..30, start: 10)
hv = variables(n, 30..60, start: 42)
top = variable(0..100, start: 45)
stage = { i ->
    constraint b[i] == a[i] * press(0, T[i])
    constraint 1 - b[i] == (1 - a[i]) * press(1, T[i])
    constraint hl[i] == (0.15 - 0.02 * a[i]) * (T[i] - 298)
    constraint hv[i] == 38 - 4 * b[i] + 0.1 * (T[i] - 298)
}
stage(0); stage(n - 1)
constraint L[1] == L[0] + V[0]
constraint L[1] * a[1] == L[0] * a[0] + V[0] * b[0]
used = []
(1..n - 2).each { i ->
    def f = i == feedAt ? 100 : 0
    def working = {
        stage(i)
        constraint L[i] + V[i] == L[i + 1] + V[i - 1] + f
        constraint L[i] * a[i] + V[i] * b[i] == L[i + 1] * a[i + 1] + V[i - 1] * b[i - 1] + 0.45 * f
        constraint L[i] * hl[i] + V[i] * hv[i] == L[i + 1] * hl[i + 1] + V[i - 1] * hv[i - 1] + 10 * f
    }
    def bypassed = {
        [L, a, hl].each { constraint it[i] == it[i + 1] }
        [V, b, hv].each { constraint it[i] == it[i - 1] }
    }
    if (i in optional) used << disjunction(working, bypassed)[0] else working()
}
constraint V[n - 2] == L[n - 1] + top
constraint a[n - 1] == b[n - 2]
constraint a[n - 1] >= 0.96
constraint a[0] <= 0.04
minimize V[0] + 9 * sum(used*.binary)
