package igdp.spec.language

import igdp.dsl.Session
import igdp.dsl.vocabulary.ForeignNames
import igdp.spec.shell.ShellSpecification

/** What users of Pyomo, JuMP, GEKKO, PyPSA and Python type is answered with the way to say it here. */
class ForeignHabitsSpec extends ShellSpecification {
    static final String GIVEN = 't = infiniteParameter(0..4, supports: 5); P = variable(0..5, over: t); ' +
            'on = logical(over: t); xs = variables(3); prices = [10, 20, 30, 40]\n'

    def "#line is answered with #remedy"() {
        when:
        def error = failure(GIVEN + line)

        then:
        error.origin().line() == 2
        error.problem().contains(problem)
        error.remedy().contains(remedy)

        where:
        [line, problem, remedy] << NAMES + OPTIONS + LISTS + SYNTAX
    }

    static final List<List<String>> NAMES = [
        ['constraint der(P, t) == 1', 'no word or method der', 'deriv(y, t)'],
        ['r = solve()', 'no word or method solve', 'optimize()'],
        ['value(P)', 'no word or method value', 'result.value(x)'],
        ['peak = maximum(P, t)', 'no word or method maximum', 'constraint peak >= y'],
        ['constraint floor(P) <= 3', 'no word or method floor', 'variable(integer: true)'],
        ['y = piecewise_linear(P, [0, 5], [1, 2])', 'no word or method piecewise_linear', 'interpolate(x, xs, ys)'],
        ['minimize support_sum(P, t)', 'no word or method support_sum', 'Did you mean supportSum?'],
        ['y = cbrt(8)', 'no word or method cbrt', 'Math.cbrt(...)'],
        ['c = constraint P >= 1; delete(c)', 'no word or method delete', 'c.remove()'],
        ['y = Var(within=NonNegativeReals)', 'no word or method Var', 'variable(0..5'],
        ['y = m.Var()', 'm is not defined', 'A script is one model'],
        ['optimize(model)', 'model is not defined', 'A script is one model'],
        ['y = 2 * m', 'm is not defined', 'Assign it before using it.'],
        ['y = variable(integer: True)', 'True is not defined', 'true and false'],
        ['constraint P(end) == 3', 'end is not defined', 'the end is y(24)'],
        ['constraint P(t.last()) == 3', 'no method last', 'y(0) and y(24)'],
        ['constraint P.dt() == 3', 'no method dt', 'deriv(y, t)'],
        ['constraint P <= t % 24', 'cannot take % with the number 24', 'parameterFunction(t) { h -> h % 24 }'],
        ['r = optimize(quiet: true); r[P]', 'cannot be indexed by the variable P', 'result.value(x)'],
        ['r = optimize(quiet: true); r.P', 'no property P', 'result.value(P)'],
        ["r = optimize(quiet: true); r.value('P')", "not the text 'P'", 'without quotes'],
        ["print('cost', 3)", 'print cannot take 2 values', 'in one string'],
    ]

    static final List<List<String>> OPTIONS = [
        ['y = variable(init: 2)', 'no option init', 'Write start:'],
        ['y = variable(bounds: [0, 5])', 'no option bounds', 'variable(0..5)'],
        ['y = variable(lower=0)', 'given with a colon', 'lower: in place of lower='],
        ['y = variable(0..5, ub=3)', 'given with a colon', 'upper:'],
        ['optimize(time_limit=10)', 'given with a colon', 'timeLimit: in place of time_limit='],
        ["constraint P <= 3, name='cap'", 'given with a colon', 'name: in place of name='],
        ['y = variable(0..5, t)', 'cannot take the range 0..5 and the parameter t', 'after over:'],
        ['s = infiniteParameter(0, 24, supports: 3)', 'cannot take the number 0 and the number 24', 'a range, 0..24'],
        ["s = infiniteParameter(['2026-03-23'])", 'not a list', 'timeline(table)'],
        ['restrict(t, [1, 3]) { }', 'not a list', '1..3'],
        ['restrict(t >= 2) { }', 'cannot take the comparison t >= 2', 'in place of a condition'],
        ['constraint deriv(P) == 1', 'cannot take the variable P', 'The parameter is missing: deriv(P, t).'],
        ['minimize integral(t, P)', 'cannot take the parameter t and', 'The order is integral(P, t).'],
    ]

    static final List<List<String>> LISTS = [
        ['y = prices * P', 'A list cannot be multiplied by the variable P', 'series(t, list)'],
        ['y = P * prices', 'not a list', 'series(t, list)'],
        ['y = prices[t]', 'A list cannot be indexed by the parameter t', 'series(t, list)'],
        ['y = prices(t)', 'prices is a list', 'series(t, list)'],
        ['y = variable(0..prices, over: t)', 'An end of a range cannot be a list', 'series(t, list)'],
        ['y = variable(upper: prices, over: t)', 'upper: cannot be a list', 'series(t, list)'],
        ['y = parameterFunction(t, prices)', 'and then a block', 'series(t, list)'],
        ['y = parameterFunction(t) { h -> prices[h + 1] }', 'this gave null', 'past the end of a list'],
        ["y = interpolate(t, ['23.03.2026 00:00'], [1])", 'holds the text', 'timeline(table)'],
        ['constraint P(0) == P(-1)', 'outside the domain', 'not an index: the end is at 4.'],
        ['y = prices[P]', 'indexed by the variable P', 'A decision cannot pick an element'],
        ['y = prices / 1000', 'A list cannot be divided', 'collect'],
        ['y = prices.length', 'A list has no property length', 'list.size()'],
        ['y = P[t - 1]', 'not a list', 'previous(y, t)'],
    ]

    static final List<List<String>> SYNTAX = [
        ["y = 1 # it's one", '# does not start a comment', '//'],
        ['print(f"cost {3}")', 'no f before a string', 'double quotes'],
        ['import numpy as np', 'cannot load a package of Python', 'need no import'],
        ['using JuMP', 'cannot load a package of Python or Julia', 'need no import'],
        ['@variable(m, 0 <= y <= 5)', 'no @ before it', 'variable(0..5, over: t)'],
        ['optimize!(m)', 'no ! after it', 'optimize()'],
        ['constraint P == 0 if on', 'cannot follow its statement', 'disjunct(on)'],
        ['disjunct(on) { } else { }', 'else follows no if', 'disjunct(~on)'],
        ['disjunct(not on) { }', 'no word or method not', '~Y'],
        ['constraint on and on', 'no operators in Groovy', '&, | and ~'],
        ['constraint on --> {P >= 1}', 'An arrow does not', 'disjunct(on)'],
        ['y = variable(0:5)', 'two dots', '0..5'],
        ['constraint: P <= 3', 'a label', 'Leave the colon out'],
        ['constraint 2P <= 3', 'missing after a number', '2 * x'],
        ['constraint sum(xs[i] for i in 0..2) <= 3', 'no comprehensions', 'sum(keys) {'],
        ['constraint xs[i] <= 3 for i in 0..2', 'cannot follow a constraint', 'for (i in 0..<n) {'],
        ['for i in range(3): println i', 'A loop has its head in parentheses', 'for (i in 0..<n)'],
        ['def f(x): return x', 'body in braces', 'def cost(x) {'],
        ['f = lambda h: 2 * h', 'no lambda', '{ h -> 2 * h }'],
        ['y = prices .* P', 'no operators with a dot', 'series(t, list)'],
        ['y = prices[1:3]', 'A colon does not make a range', '0..<3'],
        ['y = variable(bounds: (0, 5))', 'no tuples', 'variable(0..5)'],
        ['y, z = variables(2)', 'need parentheses', '(x, y) ='],
    ]

    def "the advice calls only words that exist"() {
        given:
        def called = ForeignNames.all().collectMany { (it =~ /(?<![\w.])([a-zA-Z]\w+)\(/)*.getAt(1) } as Set

        expect: "the others are Groovy's"
        called - new Session(settings).words == ['evaluate', 'File', 'sprintf'] as Set
    }

    def "foreign text in a string or a comment is not taken for the cause: #line"() {
        expect:
        failure(GIVEN + line).problem() == 'flwo is not defined.'

        where:
        line << ['println "2x, variable(lower=0)" + flwo', 'y = flwo // optimize!(m)',
                 'y = 1e3 + 2L + 0x1f + 1.5d + flwo']
    }

    def "in the REPL, #line does not take the next line with it"() {
        expect:
        typing("$line\nprintln 7") == ['7']
        errors.size() == 3

        where:
        line << ['# bounds (in kW:', '@variable(m, x >= 0)', 'from pyomo.environ import *']
    }

    def "a constraint that is assigned takes the whole line: #line"() {
        expect:
        statements("x = variable(); y = variable()\n$line") == [stated]

        where:
        line                                       | stated
        'c = constraint -x + y <= 3'               | '-x + y <= 3'
        'def c = constraint (x + y) * 2 <= 3'      | '2 * x + 2 * y <= 3'
        "c = constraint (x) * 2 <= 3, name: 'cap'" | 'cap: 2 * x <= 3'
    }

    def "a parameter function that reads #code warns once"() {
        when:
        evaluate("t = infiniteParameter(0..3, supports: 7); prices = [1, 2, 3, 4]\n$code")

        then:
        errors.size() == 1
        errors[0].startsWith("model.groovy:2: warning: the index $what")
        errors[0].contains('series(t, list)')

        where:
        code                                                          | what
        'parameterFunction(t) { h -> prices[h] + prices[h / 2] }'     | '0.5 is cut to 0'
        'parameterFunction(t) { h -> prices[(h - 1) as int] }'        | '-1 counts from the end'
        'def at(h) { prices[h] }; parameterFunction(t, this.&at)'     | '0.5 is cut to 0'
        'parameterFunction(t) { [p: prices].p[it * 0 + 0.3d / 0.1d] }' | '2.9999999999999996 is cut to 2'
    }

    def "#code draws no warning"() {
        when:
        evaluate("t = infiniteParameter(0..3, supports: 7); prices = [1, 2, 3, 4]\n$code")

        then:
        errors == []

        where:
        code << [
            'parameterFunction(t) { h -> prices[h as int] + prices[-1] }',
            'parameterFunction(t) { h -> prices[(2 * h) % 4] }',
            'parameterFunction(t) { h -> [:].withDefault { 1 }[h - 1] }',
            '(0..3).each { i -> prices[i - 1] + prices[i / 2] }',
        ]
    }
}
