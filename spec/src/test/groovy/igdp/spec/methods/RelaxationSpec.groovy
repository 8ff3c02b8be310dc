package igdp.spec.methods

import static igdp.algorithm.Status.OPTIMAL

import igdp.spec.ModelSpecification

/** How tight each method's relaxation is, on the three disks of the paper and on models small enough to do by hand. */
class RelaxationSpec extends ModelSpecification {
    private static final List<List<Double>> CENTRES = [[1d, 1d], [4d, 4.5d], [7d, 1d]]

    private static final String DISKS = """
        x = variable(0..8); y = variable(0..5.5)
        disjunction(${CENTRES}.collect { c -> { -> constraint (x - c[0]) ** 2 + (y - c[1]) ** 2 <= 1 } })
        """

    def "toward #degrees degrees big-M is weakest, then MBM, and the hull touches the disks"() {
        given:
        double a = Math.cos(Math.toRadians(degrees))
        double b = Math.sin(Math.toRadians(degrees))
        // A unit disk reaches one further than its centre in any direction.
        double geometry = CENTRES.collect { a * it[0] + b * it[1] }.min() - 1

        when:
        def (bigM, mbm, hull) = relaxations("$DISKS minimize $a * x + $b * y")

        then:
        bigM <= mbm + 1e-4
        mbm <= hull + 1e-4
        hull.closeTo(geometry)

        where:
        degrees << [0, 45, 90, 150, 220, 270, 310]
    }

    def "across the gap between two disks the order is strict"() {
        when:
        def (bigM, mbm, hull) = relaxations("$DISKS minimize -7 * x - 6 * y")

        then:
        bigM < mbm - 0.1
        mbm < hull - 0.1
        hull.closeTo(-55 - Math.sqrt(85))
    }

    def "MBM's M for two disks is the square of the farthest distance, less one"() {
        expect: 'the outer centres are 6 apart, so M = 7^2 - 1; the middle one is sqrt(21.25) from each'
        valueOf("$DISKS reformulate(MBM()).toString()").readLines().any {
            it =~ /\(x - 1\)\*\*2 \+ \(y - 1\)\*\*2 <= 30\.469\d* \* Y_2 \+ 48(\.000\d*)? \* Y_3 \+ 1/
        }
    }

    def "the hull of #kind is exact"() {
        when:
        def result = valueOf("""
            x = variable(0..10); y = variable(0..10)
            disjunction({ $rows }, { constraint x + y <= 1 })
            maximize x + y
            relaxation(method: Hull(), quiet: true)""")

        then:
        result.status() == OPTIMAL
        result.objective closeTo(optimum, 1e-3)

        where: 'a linear objective over a convex hull is best at a point of a disjunct'
        kind             | optimum          | rows
        'linear rows'    | 6                | 'constraint 2 * x + y <= 6'
        'nested rows'    | 6                | 'disjunction({ constraint x + y <= 3 }, { constraint 2 * x + y <= 6 })'
        'a cross term'   | 2                | 'constraint x * x + x * y + y * y <= 3'
        'a norm'         | 4 + Math.sqrt(2) | 'constraint sqrt((x - 3) ** 2 + (y - 1) ** 2) <= 1'
        'an exponential' | 4 * Math.log(4)  | 'constraint exp(x / 2) + exp(y / 2) <= 8'
    }

    def "a relaxation gives logicals as fractions, and says that it is one"() {
        when: 'x and y are each at most 10 times on, and together reach 8'
        def session = evaluate('''
            x = variable(0..10); y = variable(0..10); on = logical()
            disjunct(~on) { constraint x == 0; constraint y == 0 }
            constraint x + y >= 8
            minimize on.binary
            result = relaxation(method: BigM(), quiet: true)''')

        then:
        session.lastResult.relaxation
        session.evaluate('result.value(on)').closeTo(0.4)
        session.lastResult.notes() == ['This is the continuous relaxation under BigM(), not a solution of the model.']
    }

    private List<Double> relaxations(String model) {
        def session = evaluate(model)
        ['BigM()', 'MBM()', 'Hull()'].collect { method ->
            def result = session.evaluate("relaxation(method: $method, quiet: true, gap: 1e-6)")
            assert result.status() == OPTIMAL
            result.objective()
        }
    }
}
