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
