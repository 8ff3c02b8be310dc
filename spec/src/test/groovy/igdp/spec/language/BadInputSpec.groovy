package igdp.spec.language

import igdp.spec.ModelSpecification

class BadInputSpec extends ModelSpecification {
    static final String GIVEN = 't = infiniteParameter(0..2, supports: 3); flow = variable(over: t); x = variable()\n'

    def "a message gives the place and the cause, then the line, then the remedy"() {
        expect:
        failure(GIVEN + '[1].each {\n    constraint flwo >= 4\n}').message == '''\
            model.groovy:3: flwo is not defined.
                constraint flwo >= 4
            Did you mean flow? Assign it before using it.'''.stripIndent()
    }

    def "#line is refused at its line"() {
        when:
        def error = failure(GIVEN + line + '\nprintln "not reached"')

        then:
        error.origin().line() == 2
        error.problem() == problem
        error.remedy().startsWith(remedy)
        printed.toString() == ''

        where:
        [line, problem, remedy] << [
            ['y = varible(0..1)', 'There is no word or method varible.', 'Did you mean variable?'],
            ['minimise x', 'There is no word or method minimise.', 'Did you mean minimize?'],
            ['y = variable(uper: 1)', 'variable has no option uper.',
             'Did you mean upper? Its options are over, lower'],
            ['y = variable', 'variable is a word of the language, and needs parentheses or an argument.',
             'Write it as in variable(0..5, over: t).'],
            ['def k = 1; def f() { k }; f()', 'k is not defined here.', 'Assign it before this line. A name declared'],
            ['y = variable(0, 5)', 'variable cannot take the number 0 and the number 5.',
             'Write it as in variable(0..5'],
            ['y = variable([0, 5])', 'A range of numbers is needed here, not a list.', 'Write it as in 0..5.'],
            ['y = variable(0..5, lower: 1)', 'The bounds are given twice.', 'Give either a range'],
            ['y = variable(upper: null)', 'upper: cannot be null.', 'Give a number or a parameter function.'],
            ['y = variable(lower: 2, upper: 1)',
             'The bounds of this variable are crossed: the lower is 2 and the upper is 1.', 'Give the smaller one'],
            ['y = variable(0..Double.NaN)', 'An end of this range is NaN.', 'Check the data'],
            ['y = variable(over: 0..2)', 'over: needs infinite parameters, and was given the range 0..2.',
             'Declare one'],
            ["y = variable(integer: 'yes')", "integer: cannot be the text 'yes'.", 'Give true or false.'],
            ['y = variables(2.5)', 'The count cannot be the number 2.5.', 'Give a whole number.'],
            ["y = variables(['a', 'a'])", 'The key a appears twice.', 'List each key once.'],
            ['s = infiniteParameter(0..1)', 'This parameter has no supports.', 'Give their number'],
            ["s = infiniteParameter(0..1, supports: 3, derivative: 'up')", "derivative: cannot be the text 'up'.",
             'Give backward(), forward(), central()'],
            ["s = infiniteParameter(samples: [[1, 'a']])", "Sample 0 holds the text 'a' at index 1.",
             'Give only numbers.'],
            ['f = parameterFunction(t) { 2 * t }',
             'A parameter function must give a number, and this gave the expression 2 * t.', "Use the block's own"],
            ['constraint sqrt(-1) * x <= 1', 'A number in this expression is NaN.', 'Coefficients must be finite'],
            ['constraint x <= 1d / 0', 'A number in this expression is infinite.', 'Coefficients must be finite'],
            ['constraint x <= 1 / 0', 'A number is divided by zero.', 'Check the data'],
            ['constraint x', 'constraint needs a comparison or a proposition, and was given the variable x.',
             'Write it'],
            ['constraint flow(0, 1) == 0', 'flow varies with t, and was given 2 arguments.', 'Give a number or the'],
            ['constraint flow(t - 1) == 0', 'The argument of flow for t cannot be the expression t - 1.',
             'Give a number or t itself. For the support before, write previous(flow, t).'],
            ['constraint flow[0] == 0', 'An expression is not a list, so it has no elements.',
             'For its value at a point'],
            ['minimize flow', 'The objective is still indexed by t, so it is not one number.', 'Use integral(..., t)'],
            ['minimize integral(flow)', 'integral cannot take the variable flow.', 'Write it as in integral(y, t).'],
            ["minimize integral(flow, t, rule: 'mid')", "rule: cannot be the text 'mid'.", "Give 'left', 'right'"],
            ['minimize sum(flow, t)', 'sum combines its arguments at each support; it does not run along t.',
             'Use supportSum(..., t) or integral(..., t).'],
            ['constraint max(flow) <= 1', 'max combines its arguments at each support; it does not run along t.',
             'Bound it by a finite variable, as in constraint limit >= y.'],
            ['minimize max([])', 'max of an empty list has no value.', 'Give it at least one element.'],
            ['disjunction(x <= 1, x >= 2)', 'A disjunction cannot hold the comparison x <= 1 here.',
             'Put each in a block'],
            ['disjunct(x >= 1) { }', 'A logical is needed here, not the comparison x >= 1.', 'Tie it to a logical'],
            ['println x.value', 'An expression has no property value.', 'After solving, write result.value(...).'],
            ['x.fix([:].level)', 'A value here is null.', 'Look for an index'],
            ['for (s in t) println s', 't is not a list, so it has no elements to go through.', 'A constraint holds'],
            ['if (t > 1) println 1', 'The comparison t > 1 is neither true nor false while the model is being built.',
             'For some supports only, use restrict'],
            ['constraint logicals(2) == exactly(1)', 'A count of logicals is not compared.', 'Write in, as in W in'],
            ['x.fxi(3)', 'An expression has no method fxi.', 'Did you mean fix?'],
            ['x.integer = true', 'integer cannot be changed.', 'Give it in the declaration.'],
            ['double d = x',
             'A part of the model has no value yet, so it cannot be stored as a number or another plain type.',
             'Declare the name with def'],
            ['y = 2 * [x, x]', 'A number cannot be multiplied by a list.', 'Arithmetic does not go through a list.'],
            ['y = (1 +* 2)', "Syntax error: unexpected input: '+'.", 'Look for an unclosed bracket'],
            ['constraint x \u2264 1', "Syntax error: unexpected character: '\u2264'.",
             'Type operators and quotes in plain'],
            ["throw new IllegalStateException('no tariff')", 'IllegalStateException: no tariff.', 'Check this line'],
            ["y = 'abc'.toInteger()", 'NumberFormatException: For input string: "abc".', 'Check this line'],
            ['y = null; y.fix(1)', 'Cannot invoke method fix() on null object.', 'Look for an index past the end'],
            ['def f(n) { f(n + 1) }; f(0)', 'The calls nest too deeply.',
             'Look for a method or closure that calls itself'],
            ['y = new long[Integer.MAX_VALUE]',
             "Java has run out of memory, most of which goes to the script's own lists, text or sums.",
             'Keep less in them'],
        ]
    }

    def "a point outside the domain is refused"() {
        expect:
        failure(GIVEN + 'constraint flow(3) == 0').message ==~ /(?s)model.groovy:2: .*outside the domain.*/
    }

    def "an error inside a parameter function points into its block"() {
        expect:
        failure(GIVEN + 'f = parameterFunction(t) { tv ->\n    tv * rate\n}').origin().line() == 3
    }

    def "a false assertion shows its values"() {
        when:
        def error = failure('n = 2\nassert n + 1 == 4')

        then:
        error.problem() == 'This assertion is false.'
        error.remedy().readLines()*.stripTrailing() == ['assert n + 1 == 4', '       | |   |', '       2 3   false']
    }

    def "a syntax error inside a block is placed at its own line"() {
        expect:
        failure(GIVEN + 'disjunct(Y) {\n    constraint x <= 1\n    constraint x =< 2\n}').origin().line() == 4
    }

    def "a block that is never closed is reported"() {
        expect:
        failure('Y = logical()\ndisjunct(Y) {\n    println 1\n').problem().startsWith('Syntax error')
    }
}
