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

    private static String script(String name) {
        ROOT.resolve("scripts/${name}.groovy").toFile().text
    }
}
