// Minimum lap time of a hybrid racing car with four powertrain modes, as in Nguyen and Pulsipher's paper. The paper
// leaves out most constants, so these are this project's, and the lap time is not comparable with the paper's.
// The curvature was measured from the Suzuka centre line in TUMFTM's racetrack-database (map data from OpenStreetMap
// contributors). Units: m, s, t, kN, kW, kJ.

track = readTable(option('track', 'data/suzuka-curvature.csv'))
L = track['s_m'].last()
s = infiniteParameter(0..L, supports: option('supports', 100))

mass = 0.8
air = 1.225e-3
dragArea = 0.9
liftArea = 4.0
grip = 1.8
rolling = 0.015
g = 9.81
battery = 4000
efficiency = 0.95
topSpeed = 100

curvature = abs(interpolate(s, track['s_m'], track['curvature_per_m']))
// Where downforce alone holds the car in the bend, the limit is the top speed.
cornerSpeed = sqrt(grip * g / max(curvature - grip * air * liftArea / (2 * mass), grip * g / topSpeed ** 2))
cap = min(350, 200 + 150 * cos(2 * Math.PI * s / L))

t = variable(0..400, over: s)
v = variable(lower: 15, upper: cornerSpeed, over: s)
SOC = variable(0.1..0.9, over: s)
F = variable(-40..15, over: s)        // the powertrain's force
Fe = variable(-40..15, over: s)       // and what reaches the road
Pm = variable(-400..750, over: s)     // mechanical power
Pb = variable(-350..350, over: s)     // battery power

constraint v * deriv(t, s) == 1
constraint mass * v * deriv(v, s) == Fe - 0.5 * air * dragArea * v ** 2 - rolling * mass * g
constraint battery * v * deriv(SOC, s) == -Pb
constraint Pm == F * v
constraint -50 <= v * deriv(v, s) <= 15

constraint t(0) == 0
constraint v(0) == v(L)
constraint SOC(0) == SOC(L)

(clip, ice, boost, regen) = logicals(4, over: s)
disjunct(clip) {
    constraint F >= 0
    constraint Fe == efficiency * F
    constraint 0 <= Pm <= 380
    constraint Pb == 0
}
disjunct(ice) {
    constraint F >= 0
    constraint Fe == efficiency * F
    constraint 380 <= Pm <= 400
    constraint Pb == 0
}
disjunct(boost) {
    constraint F >= 0
    constraint Fe == efficiency * F
    constraint Pm >= 380
    constraint 0 <= Pb <= cap
    constraint Pm - 400 <= efficiency * Pb <= Pm - 380
}
disjunct(regen) {
    constraint F <= 0
    constraint Fe == F
    constraint Pm <= 0
    constraint Pb <= 0
    constraint Pb == efficiency * Pm
}
disjunction([clip, ice, boost, regen])

minimize t(L)

if (option('figures', false)) {
    optimize()
    modes = [clip, ice, boost, regen]
    plot([speed: 3.6 * v, 'grip limit': 3.6 * cornerSpeed], 100 * SOC, Pb, modes, style: ['grip limit': 'dashed'],
         title: 'The fastest lap', xLabel: 'distance (m)', yLabel: ['speed (km/h)', 'charge (%)', 'battery (kW)'],
         file: 'lap-trajectories.png')

    // The heading is the integral of the curvature, and the position is the integral of the heading.
    def (distance, bend) = [track['s_m'], track['curvature_per_m']]
    def (heading, east, north) = [0, [0], [0]]
    for (k in 1..<distance.size()) {
        def step = distance[k] - distance[k - 1]
        def turn = step * (bend[k - 1] + bend[k]) / 2
        east << east.last() + step * cos(heading + turn / 2)
        north << north.last() + step * sin(heading + turn / 2)
        heading += turn
    }
    def map = [against: interpolate(s, distance, east), xLabel: 'm', yLabel: 'm', equalAxes: true]
    def across = interpolate(s, distance, north)
    plot(across, modes, *: map, title: 'The mode round the track', file: 'lap-modes.png')
    plot(across, *: map, colour: ['speed (km/h)': 3.6 * v], title: 'The speed round the track', file: 'lap-speed.png')
}
