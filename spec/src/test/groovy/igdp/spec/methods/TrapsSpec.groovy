package igdp.spec.methods

import static igdp.algorithm.Status.FEASIBLE
import static igdp.algorithm.Status.NO_SOLUTION
import static igdp.algorithm.Status.OPTIMAL

import igdp.algorithm.Method
import igdp.spec.ModelSpecification

/**
 * Kinds of wrong answer that tools for disjunctive programming have given. Each model is solved as a finite one, and
 * lifted: with OVER every variable and logical varies with t, and MEAN averages the objective, which keeps the optimum.
 */
class TrapsSpec extends ModelSpecification {
    /** The kind of fault, the optimum worked by hand, and the model. */
    private static final List<List> TRAPS = [
        ['a logarithm that the hull would evaluate at zero', Math.E, '''
            x = variable(1..10, OVER); c = variable(0..5, OVER)
            disjunction({ constraint log(x) >= 1; constraint c == 0 }, { constraint x <= 2; constraint c == 3 })
            minimize MEAN(x + c)'''],
        ['a square root that the hull would evaluate below zero', 2, '''
            x = variable(1..10, OVER); c = variable(0..5, OVER)
            disjunction({ constraint sqrt(x - 1) >= 1; constraint c == 0 }, { constraint x <= 2; constraint c == 3 })
            minimize MEAN(x + c)'''],
        ['a function that is undefined in the other disjunct', -4, '''
            x = variable(-4..10, OVER)
            disjunction({ constraint sqrt(x - 1) >= 1 }, { constraint log(x) >= 2 }, { constraint x <= -1 })
            minimize MEAN(x)'''],
        ['a divisor that is zero in the other disjunct', 0, '''
            x = variable(0..10, OVER); y = variable(1..5, OVER)
            disjunction({ constraint y / x <= 0.5 }, { constraint x == 0 })
            minimize MEAN(x)'''],
        ['nested rows that would leak past their parent', 7, '''
            x = variable(0..10, OVER)
            disjunction({ disjunction({ constraint x <= 2 }, { constraint x <= 3 }) }, { constraint 6 <= x <= 7 })
            maximize MEAN(x)'''],
        ['a nested complement that would force its parent', 7, '''
            x = variable(0..10, OVER); Y = logical(OVER); Z = logical(OVER)
            disjunct(Y) {
                disjunct(Z) { constraint x <= 2 }
                disjunct(~Z) { constraint x <= 3 }
                disjunction([Z, ~Z])
            }
            disjunct(~Y) { constraint 6 <= x <= 7 }
            maximize MEAN(x)'''],
        ['maximising', 4, '''
            x = variable(0..10, OVER); c = variable(0..10, OVER)
            disjunction({ constraint x ** 2 <= 4; constraint c == 0 }, { constraint x ** 2 <= 25; constraint c == 1 },
                        { constraint x ** 2 <= 49; constraint c == 6 })
            maximize MEAN(x - c)'''],
        ['a local optimum', 4, '''
            x = variable(-1..2, OVER, start: -1); y = variable(0..5, OVER)
            constraint y <= x ** 2
            disjunction({ constraint x <= -0.5 }, { constraint x >= 0 })
            maximize MEAN(y)'''],
        ['a logical that is already fixed', 4, '''
            x = variable(0..6, OVER)
            W = disjunction({ constraint x ** 2 >= 16 }, { constraint x <= 1 })
            W[1].fix(false)
            minimize MEAN(x)'''],
        ['an infeasible disjunct', 4, '''
            x = variable(0..10, OVER)
            disjunction({ constraint x >= 12 }, { constraint x >= 4 }, { constraint x >= 6 })
            minimize MEAN(x)'''],
        ['an empty disjunct', 10, '''
            x = variable(0..10, OVER)
            disjunction({ constraint x <= 3 }, { })
            maximize MEAN(x)'''],
        ['a fixed variable in a disjunct', 3, '''
            x = variable(0..10, OVER); p = variable(OVER)
            p.fix(3)
            disjunction({ constraint x >= p }, { constraint x >= 2 * p })
            minimize MEAN(x)'''],
        ['a solution that a default M would hide', 3e9, '''
            x = variable(lower: 2, OVER)
            disjunction({ constraint x >= 3e9 }, { constraint x <= 1 })
            minimize MEAN(x)'''],
        ['a nearly zero binary times a huge bound', -2, '''
            x = variable(0..5, OVER); supply = variable(0..1e9, OVER); on = logical(OVER)
            disjunct(~on) { constraint supply <= 0 }
            constraint x <= supply
            minimize MEAN(3 * on.binary - x)'''],
        ['an equivalence that would hold one way only', 2, '''
            (a, b, c, w) = logicals(4, OVER)
            constraint iff(w, a & b & c)
            maximize MEAN(a.binary + b.binary + c.binary - 2 * w.binary)'''],
        ['a binary inside a disjunct', 6, '''
            x = variable(0..5, OVER); b = variable(binary: true, OVER)
            disjunction({ constraint x + 4 * b <= 5 }, { constraint x <= 3 })
            maximize MEAN(x + 3 * b)'''],
        ['two disjuncts that may both be true', 2, '''
            x = variable(0..10, OVER); W = logicals(2, OVER)
            disjunct(W[0]) { constraint x <= 6 }
            disjunct(W[1]) { constraint x >= 4 }
            disjunction W, exclusive: false
            maximize MEAN(W[0].binary + W[1].binary)'''],
    ]

    /** The same for faults that only a model over a parameter can have. */
    private static final List<List> INFINITE_TRAPS = [
        ['dynamics inside a disjunct', 2, '''
            t = infiniteParameter(0..1, supports: 5); x = variable(-10..10, over: t); W = logicals(2)
            constraint x(0) == 0
            disjunct(W[0]) { constraint deriv(x, t) == 1 }
            disjunct(W[1]) { constraint deriv(x, t) == 2 }
            disjunction W
            maximize x(1)'''],
        ['a derivative that its stencil does not bound at the first support', 2, '''
            t = infiniteParameter(0..1, supports: 5); x = variable(-10..10, over: t)
            constraint x(0) == 0
            disjunction({ constraint deriv(x, t) <= 2 }, { constraint deriv(x, t) >= 100 })
            maximize x(1)'''],
        ['an auxiliary that would be shared by all supports', 2, '''
            t = infiniteParameter(0..1, supports: [0, 1]); x = variable(-3..3, over: t); W = logicals(2)
            disjunct(W[0]) { constraint x ** 2 <= 1 + 3 * t }
            disjunct(W[1]) { constraint x <= -2 }
            disjunction W
            maximize x(1)'''],
        ['a first control value that is free but weighted', 1, '''
            t = infiniteParameter(0..1, supports: 6); x = variable(over: t); u = variable(over: t)
            constraint deriv(x, t) == u
            constraint x(0) == 0
            constraint x(1) == 1
            minimize integral(u ** 2, t, rule: 'right')'''],
        ['an expectation on an uneven grid', 0.5, '''
            t = infiniteParameter(0..1, supports: [0, 0.1, 1]); x = variable(over: t)
            constraint x == t
            minimize expect(x, t)'''],
        ['a stencil on an uneven grid', 2, '''
            t = infiniteParameter(0..3, supports: [0, 1, 3], derivative: central()); x = variable(over: t)
            constraint x == t ** 2
            minimize deriv(x, t, 2)(1)'''],
        ['an M that is flat but for a spike at one support', 90, '''
            t = infiniteParameter(0..40, supports: 41); x = variable(0..100, over: t); y = variable(0..100, over: t)
            room = parameterFunction(t) { it == 7 ? 90 : 5 }
            disjunction({ constraint x <= 1 }, { constraint x + y <= room; constraint x - y <= room })
            maximize x(7)'''],
    ]

    def "#method is not misled by #kind, #shape"() {
        when:
        def result = solve(script, method)

        then:
        result.maxViolation() <= 1e-6
        isProvenIfItCanBe(result)
        result.objective().closeTo(optimum) || (kind == 'a local optimum' && result.status() == FEASIBLE)

        where:
        [kind, optimum, shape, script, method] << cases()
    }

    def "an M that is too small proves nothing, and a note gives the valid one, #shape"() {
        when:
        def result = solve(shaped(shape, '''
            x = variable(0..1000, OVER)
            disjunction({ constraint x <= 1 }, { constraint x >= 5 })
            maximize MEAN(x)'''), Method.bigM(100))

        then:
        result.status() == FEASIBLE
        result.bound() == null
        result.notes().any { it.startsWith('M = 100 may cut off solutions, so nothing is proven: the valid M is 999') }

        where:
        shape << ['finite', 'lifted']
    }

    def "an M that cuts off every solution does not make the model infeasible, #shape"() {
        expect:
        solve(shaped(shape, '''
            x = variable(0..1000, OVER)
            disjunction({ constraint x <= 1 }, { constraint x >= 900 })
            minimize MEAN(x)'''), Method.bigM(100)).status() == NO_SOLUTION

        where:
        shape << ['finite', 'lifted']
    }

    def "a nearly zero binary times a given M of 1e9 is no solution, #shape"() {
        when:
        def result = solve(shaped(shape, '''
            x = variable(0..5, OVER); on = logical(OVER)
            disjunct(~on) { constraint x <= 0 }
            minimize MEAN(3 * on.binary - x)'''), Method.bigM(1e9))

        then:
        result.objective closeTo(-2)
        result.status() == OPTIMAL

        where:
        shape << ['finite', 'lifted']
    }

    private static List<List> cases() {
        def models = ['finite', 'lifted'].collectMany { shape ->
            TRAPS.collect { kind, optimum, script -> [kind, optimum, shape, shaped(shape, script)] }
        }
        models += INFINITE_TRAPS.collect { kind, optimum, script -> [kind, optimum, 'infinite', script] }
        models.collectMany { model -> everyMethod().collect { model + [it] } }
    }

    private static String shaped(String shape, String script) {
        if (shape == 'finite') {
            return 'MEAN = { it }\n' + script.replaceAll(/(, )?OVER/, '')
        }
        't = infiniteParameter(0..1, supports: 3); MEAN = { expect(it, t) }\n' + script.replace('OVER', 'over: t')
    }
}
