package igdp.spec.plots

import static igdp.algorithm.Status.OPTIMAL

import igdp.dsl.Session

/** The figures that the case studies and scripts draw with --set figures=true, here at small sizes and as SVG. */
class ScriptFiguresSpec extends DrawingSpecification {
    def "the lap's speed stays under the grip limit, and its track closes"() {
        when:
        figures('case-studies/lap-time', [supports: 30, track: ROOT.resolve('case-studies/data/suzuka-curvature.csv')])
        def (speed, limit) = ['speed', 'grip limit'].collect { drawn('lap-trajectories').lines(it).first() }
        def track = ['clip', 'ice', 'boost', 'regen'].collectMany { drawn('lap-modes').lines(it) }

        then:
        speed.size() > 20
        speed.every { s, v -> limit.findAll { Math.abs(it[0] - s) < 5 }.every { v <= it[1] + 0.5 } }
        drawn('lap-trajectories').words.containsAll('charge (%)', 'battery (kW)')
        'speed (km/h)' in drawn('lap-speed').words

        and: 'one stretch starts and one ends at the origin, to within the error of integrating twice'
        track.any { Math.hypot(*it.first()) < 1 } && track.any { Math.hypot(*it.last()) < 30 }
    }

    def "the plant's schedule stands under the price, and its tanks start and end half full"() {
        when:
        figures('case-studies/biodiesel', [supports: 13])
        def tank = drawn('biodiesel-tanks').lines('buffer').first()

        then: 'the morning peak is 60 + 240 at 8:00'
        drawn('biodiesel-schedule').lines().first().any { Math.abs(it[0] - 8) < 0.1 && Math.abs(it[1] - 300) < 1 }
        drawn('biodiesel-schedule').panel(1).row('reactor').size() > 0
        drawn('biodiesel-temperature').words.containsAll('temperature (K)', 'COP')
        near([tank.first(), tank.last()], [[0, 20], [24, 20]], 0.1)
    }

    def "the grid's margins add up to the optimum that a separate implementation finds"() {
        when:
        def session = figures('case-studies/power-grid',
                [samples: 20, alpha: 0.95, demands: ROOT.resolve('case-studies/data/ieee14-demands.csv')], 1e-4)

        then:
        session.lastResult.status() == OPTIMAL
        drawn('grid-margins').words.count { it.startsWith('line ') || it.startsWith('generator ') } == 25
        near([drawn('grid-margins').spans()*.last().sum()], [31.937])
    }

    def "of the three disks' relaxations, big-M's reaches the corner of the box and the hull's only the tangent"() {
        when:
        figures('scripts/three-disks', [directions: 4], 1e-4)
        def reach = (0..2).collect { drawn('three-disks').panel(it).areas('relaxation').first()*.sum().max() }

        then: 'x + y is 13.5 at the corner, and 8.5 plus the root of 2 on the top disk'
        near([reach[0], reach[2]], [13.5, 8.5 + Math.sqrt(2)])
        reach[0] > reach[1] + 0.1 && reach[1] > reach[2] + 0.1
    }

    private Session figures(String script, Map<String, ?> options, double gap = 0.2) {
        def text = ROOT.resolve("${script}.groovy").toFile().text.replaceAll(/'([-\w]+)\.png'/, 'to.resolve("$1.svg")')
        def session = new Session(
                settings.withOptions(options + [figures: true]).withOverrides { it.withGap(gap).withTimeLimit(60) })
        session.variables.to = folder
        session.evaluate(text)
        session
    }

    private Drawing drawn(String name) {
        Drawing.of(folder.resolve("${name}.svg"))
    }
}
