package igdp.spec.methods

import static igdp.algorithm.Status.INFEASIBLE
import static igdp.algorithm.Status.OPTIMAL

import igdp.algorithm.Method
import igdp.spec.ModelSpecification

/** Numbers at the edge of what solvers resolve must cost a proof, and never give a false one. */
class ExtremeNumbersSpec extends ModelSpecification {
    def 'an objective that grows without end has no bound: #objective'() {
        when:
        def result = solve("""
            x = variable(lower: 1); y = variable(0..5)
            disjunction({ constraint y <= 1 }, { constraint y >= 2 })
            maximize $objective
            optimize(method: 'loa', timeLimit: 2)""")

        then:
        result.bound() == null
        !(result.status() in [OPTIMAL, INFEASIBLE])

        where:
        objective << ['sqrt(x) + y', 'log(x) + y']
    }

    def 'a slope that is nearly flat is not taken for an optimum'() {
        when: 'the least is 0, at x = 1e9'
        def result = solve('x = variable(lower: 0); minimize((x / 1e9 - 1) ** 2); optimize(timeLimit: 2)')

        then:
        result.bound() == null || result.bound() <= 1e-6
    }

    def 'a tiny cost counts where its variable is huge'() {
        when: 'the least is at y = 1 and x = z = 1e9'
        def result = solve('''
            x = variable(0..1e9); y = variable(1..10); z = variable(0..1e9)
            constraint x - z <= y; constraint x + z >= 1; constraint z - 2 * x <= y
            minimize y - 1e-8 * x''')

        then:
        result.objective closeTo(-9)
    }

    def 'bounds of 1e9 change no optimum by #method'() {
        when: 'x = 1 serves the first sample by one disjunct and the second by the other; any less serves only one'
        def result = solve('''
            xi = infiniteParameter(samples: [[1, 7], [9, 0.5], [6, 5], [7, 3]])
            x = variable(0..1e9); y = variable(0..1e9); z = variable(0..1e9, over: xi)
            E = logical(over: xi)
            disjunct(E) {
                disjunction({ constraint x + y == xi[0] + z; constraint z <= 1 }, { constraint x - y >= xi[1] })
            }
            constraint probability(E, xi) >= 0.5
            minimize 3 * x + 6 * y''', method)

        then:
        result.status() == OPTIMAL
        result.objective closeTo(3)

        where:
        method << [Method.parse('bigm'), Method.parse('hull'), Method.parse('indicator'), Method.parse('mbm')]
    }

    def 'rows in disjuncts that are multiplied by up to 1e8 lose no solution by #method'() {
        when: '(9, -2 / 3, 7, 10) meets the second, third and first disjunct, and costs -0.115 / 3'
        def result = solve('''
            a = variable(-5..10, integer: true)
            (b, c, d) = [10, 0.1, 1].collect { unit -> unit * variable() }
            [a, b, c, d].each { v -> disjunction({ constraint -5 <= v <= 2 }, { constraint 2 <= v <= 10 }) }
            constraint 0.2 * (c - d) == -0.6
            constraint 300 * b <= -200
            disjunction({ constraint 1e5 * (2 * a - 4 * b + 2 * c - 2 * d) <= -1e5 }, { constraint -1e5 * a <= 12e5 },
                        { constraint 1e6 * (4 * a - 5 * d) <= -6e6 })
            disjunction({ constraint 1e4 * (4 * a + c) <= 4e4 },
                        { constraint 1e5 * (4 * a - 4 * c + d) <= -2e5; constraint 400 * c + 500 * d <= 1200 },
                        { constraint 1e8 * (-3 * a + b + 2 * c) <= 4e8 })
            disjunction({ constraint 1e6 * (-5 * a - 3 * b + 5 * d) <= 11e6 },
                        { constraint 1e5 * (-b + 4 * c + 2 * d) <= 4e5; constraint 1e4 * (3 * a + 2 * c) == -1e4 })
            minimize 0.001 * (a - b - 4 * c - 2 * d)''', method)

        then:
        result.status() == OPTIMAL
        result.objective() <= -0.115 / 3 + 1e-5

        where:
        method << everyMethod()
    }

    def 'nonlinear rows that are multiplied by up to 1e8 lose no solution by #method'() {
        when: '(-5, 5.284, -4.136, -5) meets the second disjunct and then the first, and costs -8.4692'
        def result = solve('''
            (a, b, c, d) = [1, 0.1, 10, 1].collect { unit -> unit * variable((-5 / unit)..(10 / unit)) }
            constraint 1e7 * (4 * a - 5 * c) <= 12e7
            constraint 1e4 * (-a - 4 * b - c - 4 * d) == 8e4
            disjunction({ constraint 1e7 * (-2 * a + 3 * b + 0.3 * a ** 2) <= 0 && -0.001 * a <= -0.004 },
                        { constraint 1e5 * (-2 * a + 3 * c + 0.3 * c ** 2) <= 1e6 })
            disjunction({ constraint 1e8 * (4 * b + 2 * c + 3 * d + 0.3 * c ** 2) <= 3e8 },
                        { constraint 1e8 * (-3 * a - b) <= 5e8 },
                        { constraint 0.001 * (0.3 * d ** 2 - a) <= 0.005 && 1e3 * (-4 * a + b - 3 * d) <= -6000 })
            minimize 0.1 * (5 * a - 5 * b + 2 * c + 5 * d)''', method)

        then:
        result.status() == OPTIMAL
        result.objective() <= -8.469

        where:
        method << [Method.bigM(), Method.hull(), Method.mbm(), Method.indicator()]
    }

    def 'an M of a million leaves no false optimum by #method'() {
        when: 'x = 8 fails only the third sample, of weight 2/31; any smaller x + y fails more than a tenth'
        def result = solve('''
            xi = infiniteParameter(samples: [[9, 3], [8, 2], [5, 9], [8, 9], [7, 3], [9, 7], [3, 1], [5, 8], [7, 8]],
                                   weights: [2, 4, 2, 3, 4, 3, 4, 5, 4].collect { it / 31 })
            x = variable(-1e6..1e6, integer: true); y = variable(0..1e6); z = variable(-1e6..1e6, over: xi)
            E = logical(over: xi)
            disjunct(E) {
                disjunction({ constraint x + y == xi[0] + z; constraint 0 <= z <= 1 }, { constraint x - y >= xi[1] })
            }
            constraint x + y >= -5
            constraint probability(E, xi) >= 0.9
            maximize 7 - 2 * x - 2 * y''', Method.parse(method))

        then:
        result.status() == OPTIMAL
        result.objective closeTo(-9)

        where:
        method << ['bigm', 'mbm', 'mbm-gp']
    }

    def 'indicator constraints keep the optimum within bounds of 1e6'() {
        given: 'a model whose optimum lies well within 20, so that wider bounds must not change it'
        def script = '''
            U = option('U', 20.0)
            t = infiniteParameter(0..3, supports: 4)
            x = variable(-U..U, over: t); y = variable(-U..U, over: t); c = variable(0..U, over: t)
            q = variable(0..U, integer: true)
            disjunction({
                constraint 3 * y - q <= 2 * t - 1
                constraint 3 * y - 3 * x - q <= t
                disjunction({ constraint x + 2 * y + q <= 2 * t - 3; constraint 3 * x + 3 * y + q <= 6 - 2 * t },
                            { constraint 3 * x - y >= 2 - 2 * t; constraint x + 2 * y - q >= -1 - 2 * t })
            }, { constraint x + 3 * y + q <= 3 - t; constraint -3 * y == 3 + t })
            restrict(t, 1..2) {
                disjunction({ constraint 3 * x + y - q >= 2 + t; constraint x + 3 * y >= 5 - 2 * t },
                            { constraint y + q == 2 * t; constraint 2 * x - y >= 3 + t })
            }
            constraint c >= x - 1; constraint c >= -x; constraint c >= y + t; constraint c >= 3 - y
            constraint -2 <= deriv(x, t) <= 2
            minimize integral(c, t) + q
            optimize(method: option('method', 'bigm'))'''

        expect:
        evaluate(script, [U: bound, method: 'indicator']).finish().objective closeTo(solve(script).objective())

        where:
        bound << [1e5, 1e6]
    }
}
