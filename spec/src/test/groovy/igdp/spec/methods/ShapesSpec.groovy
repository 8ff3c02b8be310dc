package igdp.spec.methods

import igdp.spec.ModelSpecification

/** Every way in which the domains of logicals, rows and variables can differ, under every method. */
class ShapesSpec extends ModelSpecification {
    private static final String TIME = 't = infiniteParameter(0..4, supports: 5)\n'

    /** What the model has, its optimum, how that was worked out, and the model. */
    private static final List<List> MODELS = [
        ['an infinite logical on a finite variable', 3.5, 'size 3.5 covers t = 0..3: 4 * 2 - 3.5 - 1', '''
            size = variable(0..3.5); covered = logical(over: t)
            disjunct(covered) { constraint size >= t + 0.5 }
            maximize 2 * supportSum(covered.binary, t) - size - 1'''],
        ['an integral in a disjunct', 6, 'a budget of 6 beats a cap of 1 over a length of 4', '''
            x = variable(0..5, over: t); W = logicals(2)
            disjunct(W[0]) { constraint integral(x, t) <= 6 }
            disjunct(W[1]) { constraint x <= 1 }
            disjunction W
            maximize integral(x, t)'''],
        ['a nonlinear integral in a disjunct', 8, 'x = 2 throughout spends the 16', '''
            x = variable(0..5, over: t); W = logicals(2)
            disjunct(W[0]) { constraint integral(x ** 2, t) <= 16 }
            disjunct(W[1]) { constraint x <= 1 }
            disjunction W
            maximize integral(x, t)'''],
        ['a point value in a disjunct that varies', 13, 'x(0) = 1, and each other support takes x(0) + 2', '''
            x = variable(0..9, over: t)
            constraint x(0) == 1
            disjunction({ constraint x <= x(0) + 2 }, { constraint x <= 0.5 * t })
            maximize supportSum(x, t)'''],
        ['previous in a disjunct, with no declared bound', 16, 'doubling beats adding a half at each of four steps', '''
            x = variable(over: t)
            constraint x(0) == 1
            disjunction({ constraint x == 2 * previous(x, t) }, { constraint x == previous(x, t) + 0.5 })
            maximize x(4)'''],
        ['a disjunction that holds in a range', 22, 'three free supports at 6 and two at 2', '''
            x = variable(0..6, over: t)
            restrict(t, 1..2) { disjunction({ constraint x <= 1 }, { constraint x <= 2 }) }
            maximize supportSum(x, t)'''],
        ['a range inside a disjunct', 20, 'three free supports at 6 and two at 1 beat five at 3', '''
            x = variable(0..6, over: t); W = logicals(2)
            disjunct(W[0]) { restrict(t, 3..4) { constraint x <= 1 } }
            disjunct(W[1]) { constraint x <= 3 }
            disjunction W
            maximize supportSum(x, t)'''],
        ['a varying choice nested in a finite one', 14, 'max(t, 2) adds up to 13, and 1 for the parent', '''
            x = variable(0..6, over: t); Y = logical()
            disjunct(Y) { disjunction({ constraint x <= t }, { constraint x <= 2 }) }
            disjunct(~Y) { constraint x <= 2.5 }
            maximize supportSum(x, t) + Y.binary'''],
        ['a disjunct that is infeasible at some supports', 16, 'x = 2 t fits up to t = 2, then 5', '''
            x = variable(0..5, over: t)
            disjunction({ constraint x == 2 * t }, { constraint x == 5 })
            minimize supportSum(x, t)'''],
        ['a logical in two disjunctions', 4, 'A alone costs 4, and B with C costs 5', '''
            x = variable(0..9); y = variable(0..9); (A, B, C) = logicals(3)
            disjunct(A) { constraint x + y >= 4 }
            disjunct(B) { constraint x >= 2 }
            disjunct(C) { constraint y >= 3 }
            disjunction([A, B]); disjunction([A, C])
            minimize x + y'''],
        ['a disjunct inside a disjunct with no disjunction', 11, 'both true cap x at 1, so give one up', '''
            x = variable(0..10); (A, B) = logicals(2)
            disjunct(A) { disjunct(B) { constraint x <= 1 } }
            maximize x + A.binary + B.binary'''],
        ['abs and max on both sides', 7, 'x = -3 has abs 3 and lets y reach 4', '''
            x = variable(-3..2); y = variable(0..10)
            disjunction({ constraint abs(x) >= 2.5; constraint max(y, -x) <= 4 },
                        { constraint abs(x - 1) + abs(y) <= 1 })
            maximize y - x'''],
        ['time and uncertainty', 10, 'for each sample the larger of xi and 2, over a length of 4', '''
            xi = infiniteParameter(samples: [1, 3]); x = variable(0..9, over: [t, xi]); W = logicals(2, over: xi)
            disjunct(W[0]) { constraint x <= xi }
            disjunct(W[1]) { constraint x <= 2 }
            disjunction W
            maximize expect(integral(x, t), xi)'''],
        ['logic between neighbouring supports', 3, 'on at t = 0, 2 and 4', '''
            on = logical(over: t)
            constraint implies(previous(on, t), ~on)
            maximize supportSum(on.binary, t)'''],
        ['a variance', 0.8, 'the ends are 2 apart, so at best they are 1 from the mean, with weights 2 / 5, twice', '''
            x = variable(-5..5, over: t)
            disjunction({ constraint x(4) - x(0) >= 2 }, { constraint x(0) - x(4) >= 3 })
            minimize 2 * supportSum((x - supportSum(x, t) / 5) ** 2, t) / 5'''],
    ]

    def "#method solves a model with #shape"() {
        when:
        def result = solve(TIME + script, method)

        then:
        result.objective closeTo(optimum)
        isProvenIfItCanBe(result)

        where:
        [shape, optimum, _, script] << MODELS

        combined:
        method << everyMethod()
    }
}
