package igdp.spec.methods

import static igdp.algorithm.Status.OPTIMAL

import igdp.dsl.Session
import igdp.spec.ModelSpecification

/** The models in scripts/. */
class ScriptsSpec extends ModelSpecification {
    def "the paper's heater stays off under #method"() {
        expect:
        solve(script('heating'), method).with { [status(), objective()] } == [OPTIMAL, 0d]

        where:
        method << everyMethod()
    }

    def "#method heats the room by a plan that keeps it warm when simulated"() {
        when:
        Session session = solved(script('room'), method)
        List<Double> power = session.evaluate('result.value(power)')
        double start = session.evaluate('result.value(T(0))')
        def room = (1..24).inject([start]) { history, h ->
            double heat = power[h] < 2.5 ? 3 * power[h] : 4 + power[h]
            double outside = 2 - 5 * Math.cos(2 * Math.PI * (h - 4) / 24)
            history << (4 * history.last() + heat + 0.25 * outside) / 4.25
        }

        then:
        session.lastResult.status() == OPTIMAL
        room[7..22].every { it >= 20 - 1e-6 }
        room.last().closeTo(start)
        power.every { it < 1e-6 || (it - 1.5).abs() <= 0.5 + 1e-6 || it >= 3 - 1e-6 }

        where:
        method << everyMethod()
    }

    def "the best point of three disks is on the tangent that two of them share"() {
        expect:
        solve(script('three-disks')).objective closeTo(55 + Math.sqrt(85))
    }

    def "the fishing schedule is whole, and beats never fishing when simulated"() {
        when:
        def session = evaluate(script('fishing'), [supports: 25, seconds: 3])
        def effort = session.lastResult.value(session.variables.effort)

        then:
        effort.every { Math.abs(it - Math.rint(it)) < 1e-6 }
        session.lastResult.objective closeTo(fishingCost(effort))
        fishingCost(effort) < 0.9 * fishingCost([0] * 25)
    }

    def "the tanks' schedule is proven, and costs what a simulation of it does"() {
        when:
        def session = evaluate(script('two-tanks'), [supports: 31])
        List<Boolean> pump = session.lastResult.value(session.variables.pump)
        def (upper, lower, cost) = [0.6d, 0.6d, 0d]
        for (k in 1..30) {
            upper = drained(upper + 240 * (pump[k] ? 3.2e-3 : 0.6e-3))
            lower = drained(lower + 0.528 * Math.sqrt(upper))
            double setPoint = k <= 11 ? 1.2 : k <= 21 ? 0.5 : 0.9
            cost += 60 * (lower - setPoint) ** 2 + (pump[k] && !pump[k - 1] ? 0.5 : 0)
        }

        then:
        session.lastResult.status() == OPTIMAL
        session.lastResult.objective closeTo(cost)
    }

    def "the refrigeration gets a cycle, which takes no less than the published 12,072 W of its relaxation"() {
        when:
        def first = evaluate(script('refrigeration').replace("timeLimit: option('seconds', 10)", 'gap: 1'))

        then:
        first.lastResult.objective >= 12_072
        first.evaluate('result.value(air[0](1) - air[0](0))').abs() < 1e-5
    }

    def "for the warehouses, decomposition finds what a plain search does"() {
        when:
        def quick = evaluate(script('warehouses'), [days: 40])
        def plain = quick.evaluate('optimize(method: BigM(), plain: true)')
        def first = quick.variables.result

        then:
        first.notes().any { it.startsWith('Decomposition over the 40 scenarios of demand') }
        first.objective closeTo(plain.objective())
        first.status() == OPTIMAL
    }

    def "the car arrives and stops when its forces are simulated in small steps"() {
        when:
        def force = evaluate(script('rocket-car')).evaluate('(0.5..11.5).collect(result.function(force))')
        def (position, speed) = [0d, 0d]
        12_000.times { step ->
            double change = 0.001 * (force[step.intdiv(1000)] - 0.005 * speed * speed)
            position += 0.001 * (speed + change / 2)
            speed += change
        }

        then:
        Math.abs(position - 100) < 0.02
        Math.abs(speed) < 0.005
    }

    def "the rod is warm in the middle, with no more than two heaters on"() {
        when:
        def (middle, heaters) = evaluate(script('rod')).evaluate('result.value([T(t, 0.5), sum(on*.binary)])')

        then:
        middle[0].closeTo(20)
        middle[6..12].every { it >= 40 - 1e-6 }
        heaters.max() <= 2
    }

    def "the day's schedule starts gas once, since coal alone cannot meet either peak"() {
        expect:
        evaluate(script('unit-commitment')).evaluate('result.value([startups(on.gas, t), on.gas.binary(8)])')
                .closeTo([1, 1])
    }

    def "more caution never lowers the mean cost, nor raises the cost of the worst days"() {
        when:
        evaluate(script('two-stage'), [samples: 10])
        def (means, tails) = printed.toString().readLines().tail().collect { it.split()[2..3]*.toInteger() }.transpose()

        then:
        means == means.toSorted()
        tails == tails.toSorted().reverse()
        tails.last() < tails.first()
    }

    def "receding-horizon control keeps the real room within 0.2 degrees of comfort"() {
        when:
        evaluate(script('receding-horizon'))

        then:
        printed.toString().readLines()[7..22].every { it.split().last().toDouble() >= 19.8 }
    }

    def "the grid's cost against alpha passes through the paper's 36.71"() {
        when:
        evaluate(ROOT.resolve('scripts/grid-reliability.groovy'), [levels: [0.95, 0.9]])

        then:
        printed.toString().readLines()[1..2].collect { it.split()[2].toDouble() }.closeTo([109.171, 36.712])
    }

    def "the aired room cannot warm by four degrees in two hours"() {
        when:
        evaluate(script('conflict'))

        then:
        printed.toString().startsWith('The model is infeasible: its constraints cannot be met for t in 6..7.')
    }

    /** The level h after an implicit step of 60 s, which solves h + 0.528 sqrt(h) = filled. */
    private static double drained(double filled) {
        (Math.sqrt(0.264 ** 2 + filled) - 0.264) ** 2
    }

    /** Implicit Euler steps of half a time unit, each solved by iteration. */
    private static double fishingCost(List<Number> effort) {
        def (prey, predators, cost) = [0.5d, 0.7d, 0d]
        for (k in 1..24) {
            def (x, y) = [prey, predators]
            500.times {
                x = 0.5 * x + 0.5 * prey / (1 - 0.5 * (1 - y - 0.4 * effort[k]))
                y = 0.5 * y + 0.5 * predators / (1 - 0.5 * (x - 1 - 0.2 * effort[k]))
            }
            (prey, predators) = [x, y]
            cost += 0.5 * ((x - 1) ** 2 + (y - 1) ** 2)
        }
        cost
    }

    private static String script(String name) {
        ROOT.resolve("scripts/${name}.groovy").toFile().text
    }
}
