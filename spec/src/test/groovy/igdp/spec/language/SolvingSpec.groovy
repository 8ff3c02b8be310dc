package igdp.spec.language

import igdp.spec.ModelSpecification

class SolvingSpec extends ModelSpecification {
    /** The floor rules out the lower range, so the optimum is x = 4. */
    static final String MODEL = '''x = variable(0..10); floor = finiteParameter(3); constraint x >= floor
        W = disjunction({ constraint x <= 1 }, { constraint x >= 4 }); minimize x
        '''

    def "a result has properties, and statuses need no import"() {
        expect:
        valueOf(MODEL + '''r = optimize(method: MBM(), solver: 'highs')
            [r.status == OPTIMAL, r.status != INFEASIBLE, r.objective.round(6), r.bound.round(3), r.gap, r.solver,
             r.maxViolation < 1e-6, r.notes, r.reformulationSeconds >= 0, r.solverSeconds >= 0,
             r.progress[-1].objective]
            ''') == [true, true, 4, 4, 0, 'highs', true, [], true, true, 4]
    }

    def "optimize(method: #written) solves with #name"() {
        when:
        def result = solve(MODEL + "optimize(method: $written, gap: 0, timeLimit: 60, " +
                'threads: 1, seed: 1, plain: true)')

        then:
        result.method.name() == name
        result.objective closeTo(4)

        where:
        written               | name
        'BigM()'              | 'bigm'
        'BigM(1e2)'           | 'bigm:100'
        'Hull(epsilon: 1e-3)' | 'hull'
        'Indicator()'         | 'indicator'
        'MBM()'               | 'mbm'
        "'hull'"              | 'hull'
    }

    def "optimize prints a summary unless it is quiet"() {
        when:
        solve(MODEL + 'optimize(quiet: true); println "between"; optimize()')

        then:
        printed.toString().readLines().take(2) == ['between', 'OPTIMAL: objective 4, bound 4, gap 0%']
        printed.toString().readLines().size() == 3
    }

    def "a result keeps its values when the model changes and is solved again"() {
        expect:
        valueOf(MODEL + '''first = optimize()
            floor.value = 6
            second = optimize()
            x.fix(8)
            third = optimize()
            x.unfix()
            maximize x
            [first, second, third, optimize()]*.value([x, floor])''') closeTo([[4, 3], [6, 6], [8, 6], [10, 6]])
    }

    def "value keeps the shape of lists and maps, and its lists can be changed"() {
        expect:
        valueOf('''
            t = infiniteParameter(0..1, supports: 2)
            f = variables(['a', 'b'], over: t)
            constraint f.a == 1 - t
            constraint f.b == 2
            r = optimize()
            [r.value(f), r.value(f.a).sort(), r.supports(t) << 2, r.value([3, true])]''') ==
                [[a: [1d, 0d], b: [2d, 2d]], [0, 1], [0, 1, 2], [3, true]]
    }

    def "relaxation lets x lie between its two choices"() {
        expect:
        valueOf('''
            x = variable(0..2); distance = variable(0..9)
            disjunction({ constraint x == 0 }, { constraint x == 2 })
            constraint -distance <= x - 1 <= distance
            minimize distance
            [relaxation(method: Hull()), optimize()]*.objective''') closeTo([0, 1])
    }

    def "reformulate gives a model that prints with the script's names"() {
        expect:
        valueOf(MODEL + 'reformulate(BigM()).toString()').contains('W[1]')
    }

    def "#call is refused"() {
        when:
        def error = failure(MODEL + call)

        then:
        error.origin().line() == 3
        error.problem() == problem
        error.remedy().startsWith(remedy)

        where:
        [call, problem, remedy] << [
            ['optimize(timelimit: 5)', 'optimize has no option timelimit.', 'Did you mean timeLimit?'],
            ['optimize(method: Hull)', 'Hull is a word of the language, and needs parentheses or an argument.',
             'Write it as in Hull().'],
            ['optimize(method: hull())', 'There is no word or method hull.', 'Did you mean Hull?'],
            ['optimize(method: 3)', 'A method is needed here, not the number 3.', 'Write it as in Hull()'],
            ['optimize(Hull())', 'optimize cannot take the method Hull().', 'Write it as in optimize(method:'],
            ["optimize(gap: '1%')", "gap: cannot be the text '1%'.", 'Give a number.'],
            ['optimize(timeLimit: -1)', 'The time limit cannot be -1.', 'Give a positive number'],
            ['optimize(solverOptions: [a: []])', 'The solver option a cannot be a list.', 'Give a number, text'],
            ['optimize().objectve', 'This Result has no property objectve.', 'Did you mean objective?'],
            ['optimize().value(x <= 3)', 'A comparison has no value in a result.', 'Compare the values'],
            ['optimize().value(W[2])', 'A value here is null.', 'Look for an index'],
            ['constraint x <= 2; optimize().value(x)', 'The result is INFEASIBLE, so it has no values.', 'Test result'],
        ]
    }

    def "solver options reach the solver"() {
        expect:
        solve(MODEL + "optimize(solver: 'highs', solverOptions: [presolve: 'off', mip_abs_gap: 0.001])")
                .objective closeTo(4)
        failure(MODEL + "optimize(solver: 'highs', solverOptions: [presolv: 'off'])").problem().contains('presolv')
    }
}
