package igdp.spec.methods

import static igdp.algorithm.Status.OPTIMAL

import igdp.spec.ModelSpecification

class InverseTangentSpec extends ModelSpecification {
    def "#method chooses between disjuncts that hold an atan"() {
        when:
        def result = solve('''
            t = infiniteParameter(0..2, supports: 3)
            x = variable(-3..3, over: t)
            disjunction({ constraint atan(x) >= 1 }, { constraint atan(2 * x) <= -1; constraint t >= 1 })
            minimize supportSum(x ** 2, t)''', method)

        then: 'x is tan(1) at the first support, and -tan(1) / 2 at the others'
        result.objective closeTo(1.5 * Math.tan(1) ** 2, 1e-4)
        isProvenIfItCanBe(result)

        where:
        method << everyMethod()
    }

    def "SCIP proves #model"() {
        when:
        def result = solve("$model; optimize(solver: 'scip')")

        then:
        result.status == OPTIMAL
        result.objective closeTo(optimum, 1e-4)

        where:
        model                                                                   | optimum
        'x = variable(); constraint atan(x) >= 1.5; minimize x'                 | Math.tan(1.5)
        'x = variable(-3e6..2e6); minimize atan(x / 1e6) - x / 2e6'             | 0.5 - Math.PI / 4
        'x = variable(-3e-6..2e-6); minimize atan(x * 1e6) - x * 5e5'           | 0.5 - Math.PI / 4
        'x = variable(); minimize (x - 1.25) ** 2 + atan(x)'                    | 0.0625 + Math.PI / 4
    }

    def "no bound is taken from SCIP where it loses the points next to a right angle"() {
        when:
        def result = solve('''
            x = variable(-1..1); z = variable(0..3)
            constraint z * atan(1e16 * x) >= 2
            minimize z + (x - 0.7) ** 2 + sin(x * z) / 100
            optimize(solver: 'scip', plain: true, solverOptions: ['limits/totalnodes': 20_000])''')

        then: 'x = 0.7 and z = 4 / pi is a solution'
        result.bound == null || result.bound <= 4 / Math.PI + Math.sin(2.8 / Math.PI) / 100
        result.notes.any { it.startsWith('The argument of an atan') }
    }
}
