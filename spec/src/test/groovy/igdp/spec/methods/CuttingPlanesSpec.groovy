package igdp.spec.methods

import static igdp.algorithm.Status.OPTIMAL

import igdp.spec.ModelSpecification

class CuttingPlanesSpec extends ModelSpecification {
    private static final String DISKS = '''
        x = variable(0..8); y = variable(0..5.5)
        centres = [[1, 1], [4, 4.5], [7, 1]]
        disk = disjunction(centres.collect { c -> { -> constraint (x - c[0]) ** 2 + (y - c[1]) ** 2 <= 1 } })
        maximize 7 * x + 6 * y
        '''

    /** At each support the point is in one of two triangles, and the direction of the objective turns. */
    private static final String UNCOUPLED = '''
        t = infiniteParameter(0..1, supports: 12); x = variable(0..10, over: t); y = variable(0..10, over: t)
        disjunction({ constraint x + (3 + t) * y <= 8 }, { constraint (2 + 2 * t) * x + y <= 9 })
        maximize integral((1 + t) * x + (2 - t) * y, t)
        '''

    def "on three disks the bound falls from big-M's to the hull's as rounds are allowed"() {
        when:
        def session = evaluate(DISKS)
        def bounds = [0, 1, 3, 50].collect {
            session.evaluate("relaxation(method: CuttingPlanes(maxIterations: $it), plain: true).objective")
        }

        then: 'big-M reaches the corner (8, 5.5), and the hull the tangent that two disks share'
        bounds.first().closeTo(89)
        (1..3).every { bounds[it] <= bounds[it - 1] + 1e-6 }
        bounds[1] < 88
        bounds.last().closeTo(55 + Math.sqrt(85), 1e-3)
    }

    def "pointwise cuts need fewer rounds than aggregated ones where nothing couples the supports"() {
        when:
        def pointwise = summary(UNCOUPLED, "'pointwise'")
        def aggregated = summary(UNCOUPLED, "'aggregated'")

        then:
        [pointwise.kind, aggregated.kind] == ['pointwise', 'aggregated']
        pointwise.rounds < aggregated.rounds
        pointwise.bound <= aggregated.bound + 1e-3
    }

    def "#coupling couples the supports, so the published cuts are aggregated"() {
        expect:
        summary("$UNCOUPLED\n$line", "'pointwise'").kind == 'aggregated'

        where:
        coupling            | line
        'a derivative'      | 'constraint deriv(x, t) <= 50'
        'a measure'         | 'constraint integral(x, t) <= 7'
        'a finite variable' | 'constraint x <= variable(0..10)'
    }

    def "cuts leave the optimum of a nonconvex model, where the nearest point of a disjunct would mislead"() {
        when: 'the first disjunct costs 3.6 at (0, 3); the second 1.12 x where x (1 + 0.1 x) = 4'
        def result = solve('''
            x = variable(0..5); y = variable(0..5)
            disjunction({ constraint x ** 2 + y ** 2 >= 9; constraint x <= 1 + y },
                        { constraint x * (y + 1) >= 4; constraint y <= 0.1 * x })
            minimize x + 1.2 * y
            optimize(method: CuttingPlanes())''')

        then:
        result.status() == OPTIMAL
        result.objective closeTo(1.12 * (Math.sqrt(2.6) - 1) / 0.2)
    }

    private Map summary(String model, String cuts) {
        def note = valueOf("$model\nrelaxation(method: CuttingPlanes(cuts: $cuts), quiet: true, plain: true).notes")
                .find { it.startsWith('CuttingPlanes added') }
        def parts = (note =~ /\d+ (\w+) cuts? in (\d+) round.* to (\S+)\.$/)[0]
        [kind: parts[1], rounds: parts[2] as int, bound: parts[3] as double]
    }
}
