package igdp.spec.methods

import static igdp.algorithm.Status.FEASIBLE
import static igdp.algorithm.Status.INFEASIBLE
import static igdp.algorithm.Status.NO_SOLUTION
import static igdp.algorithm.Status.OPTIMAL

import igdp.algorithm.Method
import igdp.spec.ModelSpecification

class OuterApproximationSpec extends ModelSpecification {
    def "LOA proves the optimum of #kind, plain #plain"() {
        when:
        def result = solve("$script\noptimize(method: LOA(), plain: $plain)")

        then:
        result.status() == OPTIMAL
        result.objective closeTo(optimum)

        where:
        [kind, optimum, script] << [
            ['a convex model with a general integer', 0.16 + 0.25, '''
                n = variable(0..9, integer: true); x = variable(0..9)
                disjunction({ constraint exp(x) <= 1 }, { constraint (x - 5) ** 2 <= 4 })
                minimize (n - 4.4) ** 2 + (x - 2.5) ** 2'''],
            ['uncoupled supports, each nearest to 1 or 3', 1 + 0 + 1 + 0 + 1, '''
                t = infiniteParameter(0..4, supports: 5); x = variable(-9..9, over: t)
                disjunction({ constraint x == 1 }, { constraint x == 3 })
                minimize supportSum((x - t) ** 2, t)'''],
            ['a model whose most tempting disjunct proves infeasible', 5, '''
                x = variable(-9..9); y = variable(-9..9)
                constraint (x - y) ** 2 <= 1
                disjunction({ constraint (x - y - 3) ** 2 <= 1 }, { constraint x + y >= 5 })
                minimize x + y'''],
        ]

        combined:
        plain << [true, false]
    }

    def "on a model not shown convex LOA gives its best point, no bound, and the reason"() {
        when: 'the equality is relaxed by the sign of its multiplier; x = 2 gives the cheaper 4 + 1'
        def result = solve('''\
            x = variable(0..5); y = variable(0..30)
            constraint y == x ** 2
            W = disjunction({ constraint x >= 3 }, { constraint 2 <= x <= 2.5 })
            minimize y + W[1].binary''', Method.loa())

        then:
        result.objective closeTo(5)
        [result.status(), result.bound()] == [FEASIBLE, null]
        result.notes() == ['LOA proves nothing here, because y == x**2 (model.groovy:2) is not shown convex.']
    }

    def "failed local solves prove infeasibility only on a convex model"() {
        expect:
        solve("""
            x = variable(-9..9); y = variable(-9..9)
            constraint (x - y) ** 2 $sense 1
            disjunction({ constraint (x - y - 4) ** 2 <= 1 }, { constraint (x - y + 4) ** 2 <= 1 })
            minimize x
            optimize(method: LOA(), plain: true)""").status() == status

        where:
        sense | status
        '<='  | INFEASIBLE
        '=='  | NO_SOLUTION
    }

    def "LOA says when it stops at its limit"() {
        when:
        def result = solve('''
            t = infiniteParameter(0..1, supports: 9); x = variable(-9..9, over: t)
            disjunction({ constraint x <= -1 }, { constraint x >= 1 })
            minimize supportSum((x - t + 0.4) ** 2, t)
            optimize(method: LOA(maxIterations: 1), plain: true)''')

        then:
        result.status() == FEASIBLE
        result.notes() == ['LOA stopped at its limit of 1 iterations.']
    }
}
