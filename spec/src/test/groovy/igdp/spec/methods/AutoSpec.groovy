package igdp.spec.methods

import static igdp.algorithm.Status.OPTIMAL

import igdp.spec.ModelSpecification

class AutoSpec extends ModelSpecification {
    def "Auto takes #method on #solver for #kind, and says why"() {
        when:
        def result = solve(script)

        then:
        result.objective closeTo(optimum)
        [result.status(), result.method().name(), result.solver()] == [OPTIMAL, method, solver]
        result.notes().count { it ==~ /Auto chose \w+\(\) because .*\./ } == 1

        where:
        [kind, method, solver, optimum, script] << [
            ['linear inequalities', 'mbm', 'highs', 3, '''
                x = variable(0..9); y = variable(0..9)
                disjunction({ constraint x + y >= 3 }, { constraint x - y >= 4 })
                minimize x + y'''],
            ['modes with equations', 'hull', 'highs', 2, '''
                x = variable(1..9); y = variable(0..9)
                disjunction({ constraint y == 2 * x }, { constraint y == x + 3 })
                minimize y'''],
            ['a missing bound', 'indicator', 'scip', 5, '''
                x = variable(lower: 5)
                disjunction({ constraint x <= 7 }, { constraint x >= 9 })
                minimize x'''],
            ['a convex model with many logicals', 'loa', 'highs', 16, '''
                t = infiniteParameter(0..1, supports: 16); x = variable(-9..9, over: t)
                disjunction({ constraint x <= -1 }, { constraint x >= 2 })
                minimize supportSum(x ** 2, t)
                optimize(plain: true)'''],
        ]
    }

    def "a model without disjuncts needs no word about a method"() {
        expect:
        solve('minimize variable(1..2)').notes() == []
    }
}
