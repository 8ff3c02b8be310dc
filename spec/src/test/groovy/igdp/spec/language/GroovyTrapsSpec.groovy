package igdp.spec.language

import igdp.spec.ModelSpecification

/** Everything here parses in Groovy as something other than a modeller means. None of it may give a wrong model. */
class GroovyTrapsSpec extends ModelSpecification {
    static final String GIVEN = 'x = variable(); y = variable(); xs = variables(2); (A, B, C) = logicals(3)\n'

    def "#line has the whole rest of the line as its objective"() {
        expect:
        evaluate(GIVEN + line).model.objective().expression().toString() == objective

        where:
        line                                  | objective
        'minimize -x + y'                     | '-x + y'
        'minimize +x - y'                     | 'x - y'
        'minimize -x ** 2 + y'                | '-x**2 + y'
        'minimize -2 ** 2 * x'                | '-4 * x'
        'minimize -(x + y) * 2'               | '-2 * x - 2 * y'
        'maximize (x - 1) ** 2'               | '(x - 1)**2'
        'minimize(x) + y'                     | 'x + y'
        'minimize [x, y].sum()'               | 'x + y'
        'minimize (1..3).sum { it * x }'      | '6 * x'
        'minimize (1 > 2) ? x : y'            | 'y'
        'if (true) minimize -x'               | '-x'
        'def f() { minimize -y }; f()'        | '-y'
        '[1].each { minimize (x + it) * 2 }'  | '2 * x + 2'
    }

    def "#line states what it reads as"() {
        expect:
        statements(GIVEN + line) == stated

        where:
        line                                                   | stated
        'constraint -5 <= x <= 5'                              | ['-5 <= x', 'x <= 5']
        'constraint y + 1 >= x >= -y'                          | ['y + 1 >= x', 'x >= -y']
        'constraint 0 <= 1 <= x'                               | ['1 <= x']
        'constraint (x + y) * 2 <= 3'                          | ['2 * x + 2 * y <= 3']
        'constraint (x) - y == 0'                              | ['x - y == 0']
        "constraint (x + y) * 2 <= 3, name: 'cap'"             | ['cap: 2 * x + 2 * y <= 3']
        "constraint -x +\n y <= 3,\n name: 'cap'"              | ['cap: -x + y <= 3']
        "disjunct(A) { constraint (x - 1) / 2 <= 3, name: 'c' }" | ['A => c: 0.5 * x - 0.5 <= 3']
        'constraint [A, B] in exactly(1)'                      | ['[A, B] in exactly(1)']
        'constraint [*[A, B], C] in atMost(2)'                 | ['[A, B, C] in atMost(2)']
        'constraint (A || B) && C'                             | ['(A | B) & C']
        'constraint (A && B) ==> C'                            | ['~(A & B) | C']
        'disjunction [A, ~A]'                                  | ['disjunction [A, ~A]']
        'W = disjunction [A, B]'                               | ['disjunction [A, B]']
        'disjunction [A, B], exclusive: false'                 | ['disjunction [A, B]']
        'constraint x <= 1 && y <= 2'                          | ['x <= 1', 'y <= 2']
        'constraint x in 0..5'                                 | ['0 <= x', 'x <= 5']
        'constraint 3 - x == 2 * y'                            | ['-x + 3 == 2 * y']
        'constraint 3 == x'                                    | ['3 == x']
        'constraint [1, x].sum() <= xs.sum(2)'                 | ['x + 1 <= xs[0] + xs[1] + 2']
        'def s = 0; xs.each { s += it }; constraint s <= 1'    | ['xs[0] + xs[1] <= 1']
        'def m = [:]; constraint (m.k ?: x) + (y ?: 0) <= 1'   | ['x + y <= 1']
    }

    def "a comparison made elsewhere can be stated later: #line"() {
        expect:
        statements(GIVEN + line) == stated
        warnings.toString() == ''

        where:
        line                                                          | stated
        'c = x == 3; constraint c'                                    | ['x == 3']
        'def cap(v) { v <= 2 }; constraint cap(x)'                    | ['x <= 2']
        'def within = { 0 <= it <= 1 }; constraint within(y)'         | ['0 <= y', 'y <= 1']
        'constraint 1 > 2 ? x <= 1 : x >= 1'                          | ['x >= 1']
        'constraint xs.collect { it >= 4 }'                           | ['xs[0] >= 4', 'xs[1] >= 4']
        'cs = []; xs.each { cs << (it == 0) }; cs.each { constraint it }' | ['xs[0] == 0', 'xs[1] == 0']
        "constraint switch ('b') { case 'a' -> x <= 1; default -> x >= 1 }" | ['x >= 1']
    }

    def "a constraint on data alone is dropped if true, and can never hold if false: #line"() {
        expect:
        statements(GIVEN + line) == stated

        where:
        line                                    | stated
        'constraint 3 <= 4'                     | []
        'constraint 1 <= 2 <= 3'                | []
        'constraint 1 <= 5 <= 3'                | ['false']
        'disjunct(A) { constraint 4 <= 3 }'     | ['A => false']
        'constraint 2 <= 1 <= x'                | ['1 <= 0', '1 <= x']
        'constraint 1 > 2 || x <= 1'            | ['x <= 1']
        'constraint 1 < 2 || [][0] <= x'        | []
        'constraint 1 < 2 ==> x <= 1'           | ['x <= 1']
    }

    def "a line that starts with a sign is refused as a lost term: #lines"() {
        when:
        def error = failure(GIVEN + lines)

        then:
        error.origin().line() == 3
        error.problem() ==
                "A line that starts with $sign is a new statement, so this term is lost from the line before."
        error.remedy().startsWith("Move the $sign to the end of the line before")

        where:
        lines                                     | sign
        'minimize x\n- y'                         | '-'
        'minimize x\n    + 2 * y\nprintln 1'      | '+'
        'constraint x\n    - y <= 3'              | '-'
        'constraint x <= 3\n    - 1'              | '-'
        'cost = 3\n    + 4'                       | '+'
        'def cost = x\n-y\nminimize cost'         | '-'
        'disjunct(A) { constraint x <= 3\n-y }'   | '-'
        'f = { 2 * x\n-y }'                       | '-'
        'def f() { return x\n - y }'              | '-'
        'def f() { sum(xs)\n - y }'               | '-'
    }

    def "a closure may still end with a negated value"() {
        expect:
        valueOf('''
            f = { v ->
                def twice = 2 * v
                -twice
            }
            f(3)''') == -6
    }

    def "a dropped comparison is an error that suggests constraint: #line"() {
        when:
        def error = failure(GIVEN + line)

        then:
        error.origin().line() == 2
        error.problem() == "The $dropped is computed and then dropped, so the model lacks it."
        error.remedy() == "Put constraint before it: constraint ${dropped.split(' ', 2)[1]}"

        where:
        line                                                  | dropped
        'x >= 4'                                              | 'comparison x >= 4'
        'x == 4; minimize x'                                  | 'comparison x == 4'
        'disjunct(A) { x >= 4 }'                              | 'comparison x >= 4'
        'disjunct(A) { if (true) { x >= 4 } }'                | 'comparison x >= 4'
        'block = { x >= 4 }; disjunct(A, block)'              | 'comparison x >= 4'
        'disjunction({ x <= 1 }, { x >= 2 })'                 | 'comparison x <= 1'
        'xs.each { it >= 4 }'                                 | 'comparison xs[0] >= 4'
        '2.times { xs[it] >= 4 }'                             | 'comparison xs[0] >= 4'
        'xs.collect { it >= 4 }; minimize x'                  | 'comparison xs[0] >= 4'
        'for (v in xs) v >= 4'                                | 'comparison xs[0] >= 4'
        'def cap() { x >= 4 }; cap(); minimize x'             | 'comparison x >= 4'
        '[A, B] in exactly(1)'                                | 'proposition [A, B] in exactly(1)'
        'implies(A, B); minimize x'                           | 'proposition ~A | B'
        'disjunct(A) { B }'                                   | 'logical B'
    }

    def "a stored comparison that never reaches the model draws a warning"() {
        when:
        evaluate(GIVEN + 'spare = x <= 3').finish()

        then:
        warnings.toString().readLines() ==
                ['model.groovy:2: warning: this comparison never reaches constraint, so the model lacks it.']
    }

    def "#line is an error that gives the right spelling"() {
        when:
        def error = failure(GIVEN + line)

        then:
        error.origin().line() == 2
        error.problem() == problem
        error.remedy().startsWith(remedy)

        where:
        [line, problem, remedy] << [
            ['minimize x ^ 2', 'constraint x ^ 2 <= 4', 'constraint x <= 10 ^ 3', 'constraint 3 ^ 2 >= x',
             'minimize (3 ^ 2) * x', 'z = 2 ^ x', 'z = 1.5 ^ 2'].collect {
                [it, '^ is exclusive or, not a power.', 'Write **, as in x ** 2.']
            },
            ['constraint x = 3', 'constraint(x = 3)', 'constraint xs[0] = 3', 'constraint x + y = 3'].collect {
                [it, 'A single = assigns a value; it does not state an equation.', 'Write ==, as in constraint x == 3.']
            },
            ['constraint xs <= 3', 'constraint xs == [1, 2]', 'c = xs == 0', 'constraint xs in 0..1'].collect {
                [it, 'A comparison does not apply to each element of a list.', 'Compare them in turn']
            },
            ['constraint xs[2] <= 3', 'constraint [].sum() == 0', 'minimize x + xs[5]',
             'constraint x == [:].k', 'constraint [A][1] ==> B', 'constraint A && ![B][1]',
             'disjunct(![A][1]) { }'].collect {
                [it, 'A value here is null.', 'Look for an index past the end of a list']
            },
            ['constraint([A, B])', 'constraint ![A, B]', 'W = [A, B]; constraint W || C'].collect {
                [it, 'A list of logicals does not say how many must be true.', 'Write it as in constraint W in exactly']
            },
            [['constraint x < 3', 'A model cannot hold the strict inequality <.', 'Write <='],
             ['constraint 0 <= x > y', 'A model cannot hold the strict inequality >.', 'Write >='],
             ['constraint x != 3', 'A model cannot hold !=.', 'Write a disjunction of the two sides'],
             ['constraint x =< 3', "Syntax error: unexpected input: '<'.", 'Write <= or >='],
             ['constraint x == y == 1', 'A comparison cannot itself be compared with ==.', 'Write one constraint'],
             ['constraint !(x <= 1)', 'A comparison cannot be negated.', 'Write the opposite one'],
             ['constraint x <= 1 || y <= 2',
              'A choice between comparisons is a disjunction, and cannot be written with an operator.',
              'Write disjunction({ constraint ... }, { constraint ... }).'],
             ['constraint A ==> x <= 1', 'An implication cannot hold a comparison.',
              'Write disjunct(A) { constraint x <= 1 }.'],
             ['constraint A & B == C', 'Groovy reads A & B == C as A & (B == C), and likewise for | and ^.',
              'Add the parentheses'],
             ['constraint x in [1, 2]', 'in cannot restrict the variable x to a list of values.', 'Use a disjunction'],
             ["constraint '3' <= 4", "This constraint compares the text '3' with the number 4.", 'Both sides must'],
             ['disjunct(A) { x = 0 }', 'A single = replaces the variable x in the script; it does not constrain it.',
              'Write constraint x == 0.'],
             ['disjunct(A) { xs[1] = 2 * y }',
              'A single = replaces the variable xs[1] in the script; it does not constrain it.',
              'Write constraint xs[1] == 2 * y.'],
             ['minimize 2 x', 'An operator is missing between two terms after minimize.', 'Write every product with *'],
             ['minimize x ** 2 ** 3',
              'Groovy reads a ** b ** c as (a ** b) ** c, where mathematics reads a ** (b ** c).',
              'Add the parentheses'],
             ['minimize 3 * A', 'A number or an expression is needed here, not the logical A.', 'Write A.binary'],
             ['minimize sum(xs - [1, 2])', 'On lists, - removes elements; it does not subtract them one by one.',
              'Use collect'],
             ['minimize xs.max()', "A list's max() cannot order the variable xs[0], which has no value yet.",
              'Write max(list)'],
             ['z = [0, 1].min { xs[it] }', "A list's min() cannot order the variable xs[0], which has no value yet.",
              'Write min(list)'],
             ['z = xs.sort()', "A list's sort() cannot order the variable xs[0], which has no value yet.", 'Sort by'],
             ['minimize Math.exp(x)', 'Math.exp works on plain numbers only.', 'Write exp(...) without Math.'],
             ['z = 2 * (x) - y', 'Groovy reads (x) as a cast to a class.', 'Remove the parentheses around x.'],
             ['x + y; minimize x', 'This line computes x + y and does nothing with it.', 'Assign it to a name'],
             ['variable(5..0)', 'The range 5..0 runs backwards.', 'Give the smaller end first: 0..5.'],
             ['variable(1.5..-0.5)', 'The range 1.5..-0.5 runs backwards.', 'Give the smaller end first: -0.5..1.5.'],
             ['variable(0..<5)', 'A range in a model includes both its ends.', 'Write .. without <.'],
             ['variable(0.5<..2)', 'A range in a model includes both its ends.', 'Write .. without <.'],
             ['for (i in 0..x) println i', 'The range 0..x cannot be stepped through.', 'A loop needs plain numbers']],
        ].sum()
    }

    def "#line asks for a truth that the model does not have yet"() {
        expect:
        failure(GIVEN + line).problem() == "The $subject is neither true nor false while the model is being built."

        where:
        line                                     | subject
        'if (x >= 3) println 1'                  | 'comparison x >= 3'
        'if (x > 3) println 1'                   | 'comparison x > 3'
        'if (A != B) println 1'                  | 'comparison A != B'
        'if (x == y) println 1'                  | 'comparison x == y'
        'if (true && !(x <= 3)) println 1'       | 'comparison x <= 3'
        'while (x <= 3) break'                   | 'comparison x <= 3'
        'minimize x >= 0 ? x : -x'               | 'comparison x >= 0'
        'z = xs.findAll { it >= 0 }'             | 'comparison xs[0] >= 0'
        'z = xs.any { it == x }'                 | 'comparison xs[0] == x'
        'boolean b = x <= 1'                     | 'comparison x <= 1'
        'assert x == 3'                          | 'comparison x == 3'
        'if (A) constraint x <= 1'               | 'logical A'
        'minimize A ? x : y'                     | 'logical A'
        'if (x) println 1'                       | 'variable x'
    }

    def "#arithmetic keeps double precision"() {
        expect:
        valueOf(arithmetic) as double == value

        where:
        arithmetic                     | value
        '1 / 3'                        | 1d / 3d
        '2.0 / 3.0'                    | 2d / 3d
        'def a = 1; a /= 7; a'         | 1d / 7d
        'm = [k: 1]; m.k /= 7; m.k'    | 1d / 7d
        '[1, 2, 2].average()'          | 5d / 3d
        '8 ** (1 / 3)'                 | 2d
        '2 ** -1'                      | 0.5d
        '3000 * 1000 * 1000'           | 3e9d
    }

    def "^ between whole numbers stays exclusive or, with a warning where it looks like a power"() {
        expect:
        valueOf('[6 ^ 3, 10 ^ 6]') == [5, 12]
        warnings.toString().readLines() == ['model.groovy:1: warning: ^ is exclusive or. For a power, write **.']
    }

    def "blocks made in a loop each keep their own loop variable: #loop"() {
        expect:
        statements("x = variable(); blocks = []\n$loop { blocks << { constraint x == i } }\nW = disjunction blocks") ==
                ['W[0] => x == 1', 'W[1] => x == 2', 'disjunction [W[0], W[1]]']

        where:
        loop << ['for (i in 1..2)', 'for (int i = 1; i <= 2; i++)']
    }

    def "a value named after a word does not hide the word: #line"() {
        expect:
        statements(GIVEN + line) == [stated]

        where:
        line                                                        | stated
        'min = 3; constraint x <= min(min, 2)'                      | 'x <= 2'
        'def max = 3; constraint x <= max(max, 2)'                  | 'x <= 3'
        'sum = x + y; constraint sum([sum, 1]) <= 0'                | 'x + y + 1 <= 0'
        '[4].each { exp -> constraint x <= exp * exp(0) }'          | 'x <= 4'
        'abs = { 7 }; constraint x <= abs(-1)'                      | 'x <= 7'
        'def abs = { 7 }; constraint x <= abs(-1)'                  | 'x <= 7'
        'def log(v) { 9 }; constraint x <= log(1)'                  | 'x <= 9'
        'def log(a, b) { 9 }; constraint x <= log(1)'               | 'x <= 0'
    }

    def "a call that could be a word or a point value is refused"() {
        expect:
        failure('t = infiniteParameter(0..1, supports: 2); exp = variable(over: t); constraint exp(0) == 1')
                .problem() == 'exp(...) could be the built-in word or a point value of your own exp.'
    }
}
