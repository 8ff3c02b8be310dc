package igdp.spec.language

import igdp.algorithm.Status
import igdp.spec.ModelSpecification

class UncertaintySpec extends ModelSpecification {
    def "samples of #distribution have mean #mean and variance #variance"() {
        // With 20,000 samples both are within four standard errors.
        expect:
        valueOf("""
            import org.apache.commons.math3.distribution.*
            xi = infiniteParameter($distribution, supports: 20000, seed: 1)
            optimize().value([expect(xi, xi), expect((xi - $mean) ** 2, xi)])""").closeTo([mean, variance], 0.07)

        where:
        distribution                    | mean | variance
        'normal(3, 2)'                  | 3    | 4
        'uniform(2, 8)'                 | 5    | 3
        'new GammaDistribution(2, 1.5)' | 3    | 4.5
        'new PoissonDistribution(4)'    | 4    | 4
    }

    def "samples of #distribution have the covariance #covariance"() {
        expect:
        valueOf("""
            xi = infiniteParameter($distribution, supports: 20000, seed: 1)
            (a, b) = [xi[0] - 1, xi[1] - 2]
            optimize().value([a * a, a * b, b * b].collect { expect(it, xi) })""").closeTo(covariance, 0.05)

        where:
        distribution                               | covariance
        'mvNormal([1, 2], [[1, -0.6], [-0.6, 4]])' | [1, -0.6, 4]
        '[normal(1, 1), uniform(-1, 5)]'           | [1, 0, 3]
    }

    def "a seed fixes the samples of #distribution, and more samples extend fewer"() {
        when:
        def (first, again, more, other, unseeded, unseededToo) = valueOf("""
            d = $distribution
            all = [[5, 42], [5, 42], [9, 42], [5, 43], [5, null], [5, null]].collect { n, seed ->
                infiniteParameter(d, supports: n, seed: seed)
            }
            result = optimize()
            all.collect { result.supports(it) }""")

        then:
        first == again
        first == more.take(5)
        [first, other, unseeded, unseededToo].toSet().size() == 4

        where:
        distribution << ['normal(0, 1)', 'mvNormal([0, 0], [[1, 0], [0, 1]])']
    }

    def "cvar at #level of weighted outcomes is #expected"() {
        // 10 has probability 0.1, 4 has 0.3, and 1 has 0.6.
        expect:
        valueOf("""
            xi = infiniteParameter(samples: [4, 10, 1, 99], weights: [3, 1, 6, 0])
            y = variable(over: xi)
            constraint y == xi
            minimize cvar(y, xi, $level)
            result = optimize()
            [result.objective, result.bound, result.value(cvar(xi, xi, $level))]""") closeTo([expected] * 3)

        where:
        level | expected
        0     | 2.8
        0.5   | 4.6
        0.8   | 7
        0.95  | 10
    }

    def "#method minimises the cvar of a newsvendor's loss"() {
        // Each unit short costs 3 and each left over 1. The two worst of demands 2, 4, 6 and 10 average
        // (30 - 3 q + q - 2) / 2 up to q = 8.5, so the largest allowed order below it, 7, gives 7. Ordering 12 gives 9.
        when:
        def result = solve('''
            demand = infiniteParameter(samples: [2, 4, 6, 10])
            q = variable(0..15)
            disjunction({ constraint q <= 7 }, { constraint q >= 12 })
            minimize cvar(max(3 * (demand - q), q - demand), demand, 0.5)''', method)

        then:
        result.status() == Status.OPTIMAL
        result.objective closeTo(7)

        where:
        method << everyMethod()
    }

    def "#method takes a limit on cvar in a disjunct, with bounds that are only derived"() {
        // The cvar is 3.5 x. Under a limit of 7 that allows x = 2; paying 1 for a limit of 14 allows 4.
        expect:
        solve('''
            xi = infiniteParameter(samples: [1, 2, 3, 4])
            x = variable(0..10)
            loss = variable(over: xi)
            constraint loss == xi * x
            W = disjunction({ constraint cvar(loss, xi, 0.5) <= 7 }, { constraint cvar(loss, xi, 0.5) <= 14 })
            maximize x - W[1].binary''', method).objective closeTo(3)

        where:
        method << everyMethod()
    }

    def "cvar is exact where the model pushes it up: #statement"() {
        // The three outcomes add up to 6 and none exceeds 4, so the two highest average from 2 to 3.
        when:
        def result = solve("""
            xi = infiniteParameter(samples: [1, 2, 3])
            y = variable(0..4, over: xi)
            constraint supportSum(y, xi) == 6
            risk = cvar(y, xi, 1 / 3)
            $statement""")

        then:
        result.status() == status
        expected == null || result.objective(closeTo(expected))

        where:
        statement                                  | status            | expected
        'maximize risk'                            | Status.OPTIMAL    | 3
        'constraint risk == 2.5; minimize y(1)'    | Status.OPTIMAL    | 1
        'constraint risk >= 3.1; optimize()'       | Status.INFEASIBLE | null
    }

    def "cvar over samples may vary with time, and take its level from a finite parameter"() {
        expect:
        valueOf('''
            t = infiniteParameter(0..2, supports: 3)
            xi = infiniteParameter(samples: [1, 2, 3, 4])
            level = finiteParameter(0.5)
            reserve = variable(over: t)
            constraint cvar(t * xi - reserve, xi, level) <= 0
            minimize supportSum(reserve, t)
            [0.5, 0.75].collect { level.value = it; optimize().value(reserve) }''') closeTo([[0, 3.5, 7], [0, 4, 8]])
    }

    def "#method meets a chance constraint on weighted samples"() {
        // Covering 1, 2 and 5 has probability 0.8, and 1 and 2 alone only 0.5.
        expect:
        solve('''
            demand = infiniteParameter(samples: [9, 1, 5, 2], weights: [0.2, 0.1, 0.3, 0.4])
            size = variable(0..10)
            met = logical(over: demand)
            disjunct(met) { constraint size >= demand }
            constraint probability(met, demand) >= 0.75
            minimize size''', method).objective closeTo(5)

        where:
        method << everyMethod()
    }

    def "#line is refused"() {
        expect:
        failure("xi = infiniteParameter(samples: [1, 2]); y = variable(over: xi)\n$line").problem().startsWith(problem)

        where:
        line                                              | problem
        'normal(0, -1)'                                   | 'normal(0, -1) is no distribution.'
        'uniform(2, 1)'                                   | 'uniform(2, 1) is no distribution.'
        'mvNormal([0, 0], [[1, 2], [2, 1]])'              | 'The covariance is not symmetric and positive definite.'
        'mvNormal([0, 0], [[1, 0.5], [0, 1]])'            | 'The covariance is not symmetric and positive definite.'
        'mvNormal([0, 0], [1, 1])'                        | 'A row of the covariance cannot be the number 1.'
        'mvNormal([0, 0], [[1]])'                         | 'The mean has 2 components, and the covariance is not'
        'infiniteParameter(normal(0, 1))'                 | 'A distribution takes the number of its samples'
        'infiniteParameter(normal(0, 1), supports: 0)'    | 'A parameter cannot have 0 samples.'
        'infiniteParameter(0..1, supports: 5, seed: 1)'   | 'The supports of an interval are not random'
        'cvar(y, xi, 95)'                                 | 'The level of cvar cannot be 95.'
        'cvar(y, xi, y)'                                  | 'The level of cvar cannot be y.'
    }
}
