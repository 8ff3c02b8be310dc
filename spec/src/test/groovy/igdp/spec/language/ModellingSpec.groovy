package igdp.spec.language

import static igdp.algorithm.Status.INFEASIBLE

import igdp.spec.ModelSpecification

/** Each word of the language reaches the solver with the meaning that the manual gives it. */
class ModellingSpec extends ModelSpecification {
    /** Uneven supports, so that no rule or stencil can be mistaken for another. */
    static final String GRID = 't = infiniteParameter(0..3, supports: [0, 1, 3])\n'

    def "#declaration ranges from #lowest to #highest"() {
        expect:
        solve("x = $declaration; minimize x").objective closeTo(lowest)
        solve("x = $declaration; maximize x").objective closeTo(highest)

        where:
        declaration                              | lowest | highest
        'variable(-5..5)'                        | -5     | 5
        'variable(0.5..1.2)'                     | 0.5    | 1.2
        'variable(-2.5..-1)'                     | -2.5   | -1
        'variable(1 / 4..1 / 3, start: 0.3)'     | 0.25   | 1 / 3
        'variable(3..3)'                         | 3      | 3
        'variable(-2000000000..2000000000)'      | -2e9   | 2e9
        'variable(lower: 1, upper: 2)'           | 1      | 2
        'variable(0.5..2.5, integer: true)'      | 1      | 2
        'variable(binary: true)'                 | 0      | 1
        'variable(1..finiteParameter(4))'        | 1      | 4
        'variables(2, 1..2)[1]'                  | 1      | 2
        "variables(['a'], 1..2).a"               | 1      | 2
    }

    def "an infinite end is no bound"() {
        expect:
        solve('x = variable(0..Double.POSITIVE_INFINITY); constraint x <= 7; maximize x').objective closeTo(7)
    }

    def "bounds may be known functions: #bound"() {
        expect:
        valueOf(GRID + """
            y = variable(0..$bound, over: t)
            maximize supportSum(y, t)
            optimize().value(y)""") closeTo(values)

        where:
        bound                                    | values
        'parameterFunction(t) { tv -> tv * tv }' | [0, 1, 9]
        'interpolate(t, [0, 2, 4], [1, 5, 1])'   | [1, 3, 3]
        '(1 + 2 * t)'                            | [1, 3, 7]
    }

    def "with y = t squared on 0, 1 and 3, #measure is #value"() {
        expect:
        valueOf("${GRID}y = variable(over: t); constraint y == t ** 2; optimize().value($measure)") closeTo(value)

        where:
        measure                          | value
        'y'                              | [0, 1, 9]
        'y(3)'                           | 9
        '(y + t)(1)'                     | 2
        'integral(y, t)'                 | 10.5 // 1 * (0 + 1) / 2 + 2 * (1 + 9) / 2
        "integral(y, t, rule: 'left')"   | 2    // 1 * 0 + 2 * 1
        "integral(y, t, rule: 'right')"  | 19   // 1 * 1 + 2 * 9
        'expect(y, t)'                   | 3.5
        'supportSum(y, t)'               | 10
        'previous(y, t)(3)'              | 1
    }

    def "under #scheme, #derivative of t squared is #value"() {
        expect:
        solve("""
            t = infiniteParameter(0..3, supports: [0, 1, 3], derivative: $scheme)
            y = variable(over: t)
            constraint y == t ** 2
            minimize $derivative""").objective closeTo(value)

        where:
        scheme       | derivative          | value
        'backward()' | 'deriv(y, t)(1)'    | 1 // (1 - 0) / 1
        'forward()'  | 'deriv(y, t)(1)'    | 4 // (9 - 1) / 2
        'central()'  | 'deriv(y, t)(1)'    | 2 // exact for a parabola
        'central()'  | 'deriv(y, t, 2)(1)' | 2
    }

    def "samples are equally likely unless they have weights: #samples"() {
        expect:
        valueOf("xi = infiniteParameter($samples); variable(0..1); optimize().value(expect($term, xi))") closeTo(mean)

        where:
        samples                                 | term                                         | mean
        'samples: [1, 2, 6]'                    | 'xi'                                         | 3
        'samples: [1, 5], weights: [0.75, 0.25]' | 'xi'                                        | 2
        'samples: [[1, 2], [3, 4]]'             | 'xi[0] * xi[1]'                              | 7
        'samples: [[1, 2], [3, 4]]'             | 'sum(xi) + xi.collect { it }[1]'             | 8
        'samples: [[1, 2], [3, 4]]'             | 'parameterFunction(xi) { v -> v[0] * v[1] }' | 7
    }

    def "a variable over two parameters nests its values, and either can be fixed"() {
        expect:
        valueOf('''
            t = infiniteParameter(0..1, supports: 2)
            x = infiniteParameter(0..2, supports: 3)
            T = variable(over: [t, x])
            constraint T == parameterFunction(t, x) { tv, xv -> 10 * tv + xv }
            optimize().value([T, T(1, x), T(t, 2), T(1, 1)])
            ''') closeTo([[[0, 1, 2], [10, 11, 12]], [10, 11, 12], [2, 12], 11])
    }

    def "restrict and previous narrow where a constraint holds"() {
        expect:
        valueOf(GRID + '''
            y = variable(0..9, over: t)
            restrict(t, 0..0.5) { constraint y <= 2 }
            constraint y <= previous(y, t) + 1
            maximize supportSum(y, t)
            optimize().value(y)''') closeTo([2, 3, 4])
    }

    def "#function gives the same on a number and on a variable"() {
        expect:
        valueOf("x = 0.5; $function") instanceof Number
        valueOf("x = 0.5; $function") closeTo(value)
        valueOf("x = variable(0.5..0.5); optimize().value($function)") closeTo(value)

        where:
        function                      | value
        'exp(x)'                      | 1.648721
        'log(x)'                      | -0.693147
        'sqrt(x)'                     | 0.707107
        'sin(x)'                      | 0.479426
        'cos(x)'                      | 0.877583
        'tan(x)'                      | 0.546302
        'atan(x)'                     | 0.463648
        'log10(x)'                    | -0.301030
        'pow(x, 3) + pow(4, x)'       | 2.125
        'tanh(x)'                     | 0.462117
        'abs(-x)'                     | 0.5
        'min(x, 2, 0.25)'             | 0.25
        'max([x, 0.1, 2 * x])'        | 1
        'sum([[x, 1], [x]])'          | 2
        'sum(1..3) { it * x }'        | 3
        'sum([]) + x'                 | 0.5
        '4 ** x / x'                  | 4
    }

    def "#proposition is true for exactly the right values of A and B"() {
        expect:
        valueOf("""
            A = logical(); B = logical()
            constraint $proposition
            [[false, false], [false, true], [true, false], [true, true]].collect { a, b ->
                A.fix(a); B.fix(b)
                optimize().hasSolution() ? 1 : 0
            }""") == table

        where:
        proposition                      | table
        '~A & B'                         | [0, 1, 0, 0]
        '!A && B'                        | [0, 1, 0, 0]
        'A | ~B'                         | [1, 0, 1, 1]
        'A || !B'                        | [1, 0, 1, 1]
        'A ^ B'                          | [0, 1, 1, 0]
        'A != B'                         | [0, 1, 1, 0]
        'A ==> B'                        | [1, 1, 0, 1]
        'implies(B, A)'                  | [1, 0, 1, 1]
        'iff(A, B)'                      | [1, 0, 0, 1]
        'A == B'                         | [1, 0, 0, 1]
        '(A && 1 < 2) || (B & false)'    | [0, 0, 1, 1]
        '[A, B] in atLeast(1)'           | [0, 1, 1, 1]
        '[A, B] !in atMost(1)'           | [0, 0, 0, 1]
        'iff(A, [A, B] in exactly(1))'   | [1, 0, 1, 0]
        'A.binary + (~B).binary >= 2'    | [0, 0, 1, 0]
    }

    def "#method picks the mode at each support"() {
        when:
        def session = solved(GRID + '''
            P = variable(0..5, over: t)
            W = logicals(3, over: t)
            disjunct(W[0]) { constraint P >= 4 }
            disjunct(W[1]) { constraint 2 <= P <= 3 }
            disjunct(W[2]) { constraint P == 0 }
            disjunction W
            constraint P >= 1.1 * t
            minimize integral(P, t)''', method)

        then:
        session.evaluate('result.value(P)') closeTo([0, 2, 4])
        session.evaluate('result.value(W)') == [[false, false, true], [false, true, false], [true, false, false]]

        where:
        method << everyMethod()
    }

    def "a disjunction of blocks makes its own logicals, and may nest"() {
        expect:
        valueOf('''
            x = variable(0..10)
            outer = disjunction(
                { inner = disjunction({ constraint x <= 2 }, { constraint x <= 3 }) },
                { constraint 6 <= x <= 7 })
            maximize x
            optimize().value([outer: outer, inner: inner])''') == [outer: [false, true], inner: [false, false]]
    }

    def "only a disjunction that is not exclusive lets two be true"() {
        expect:
        solve("W = logicals(2); disjunction W, exclusive: $exclusive; maximize sum(W*.binary)").objective closeTo(count)

        where:
        exclusive | count
        true      | 1
        false     | 2
    }

    def "a logical has point values and a previous value"() {
        expect:
        valueOf(GRID + '''
            on = logical(over: t)
            constraint on(1)
            constraint previous(on, t) ==> on
            minimize supportSum(on.binary, t)
            optimize().value(on)''') == [false, true, true]
    }

    def "a probability counts the samples where a logical is true"() {
        expect:
        solve('''
            xi = infiniteParameter(samples: [1, 2, 3, 9])
            size = variable(0..10)
            met = logical(over: xi)
            disjunct(met) { constraint size >= xi }
            constraint probability(met, xi) >= 0.75
            minimize size''').objective closeTo(3)
    }

    def "a false constraint on data rules out its disjunct, or else the model"() {
        expect:
        solve('x = variable(0..9); disjunction({ constraint 4 <= 3 }, { constraint x >= 2 }); minimize x')
                .objective closeTo(2)
        solve('x = variable(0..9); constraint 4 <= 3; minimize x').status == INFEASIBLE
    }

    def "a third in a model is exact to double precision"() {
        expect:
        solve('x = variable(0..1e12); constraint x >= 3e11 * (1 / 3); minimize x').objective closeTo(1e11, 1e-13)
    }
}
