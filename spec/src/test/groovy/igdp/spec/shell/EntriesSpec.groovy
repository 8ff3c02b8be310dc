package igdp.spec.shell

import java.nio.file.Files

class EntriesSpec extends ShellSpecification {
    static final String FIRST_DRAW = new Random(1).nextInt()
    static final String START = '''\
        x = variable(0..5); p = finiteParameter(1); on = logical(); xs = [x]; rate = 2
        constraint x >= p
        minimize x'''

    def "#kind lasts from one entry to the next"() {
        expect:
        typing(lines.join('\n')).last() == shown
        errors == []

        where:
        kind                         | lines                                                              | shown
        'a def variable'             | ['def y = variable(0..1)', '2 * y']                                | '2 * y'
        'a def variable, redeclared' | ['def n = 1', 'def n = n + 1', 'n']                                | '2'
        'a declared type'            | ['int n = 7', 'n = n / 2', 'n']                                    | '3'
        'a pair of names'            | ['def (a, b) = [1, 2]', 'a + b']                                   | '3'
        'what a closure shares'      | ['def n = 0; more = { n++ }', 'more(); more()', 'n']               | '2'
        'a method'                   | ['def twice(a, b = 2) { a * b }', '[1, 2].collect { twice(it) }']  | '[2, 4]'
        'a method, redefined'        | ['def f() { 1 }; def g() { f() }', 'def f() { 5 }', 'g()']         | '5'
        'a method, overloaded'       | ['def f(a) { 1 }', 'def f(a, b) { f(a) + 1 }', 'f(0) + f(0, 0)']   | '3'
        'a method, used early'       | ['def g() { f() }', 'def f() { 4 }', 'g()']                        | '4'
        'a method named as a value'  | ['def cost(a) { 2 * a }', 'cost = cost(3)', 'cost(cost)']          | '12'
        'a method named as a word'   | ['def max(a, b, c) { 0 }', 'max(1, 2, 3) + max(1, 2)']             | '2'
        'a class'                    | ['class Tank { int size = 3 }', 'new Tank().size']                 | '3'
        'a class, redefined'         | ['class A { int k = 1 }', 'class A { int k = 2 }', 'new A().k']    | '2'
        'an import'                  | ['import java.nio.file.Path', "Path.of('a', 'b').nameCount"]       | '2'
        'an import of a package'     | ['import java.nio.file.*', "Path.of('a').nameCount"]               | '1'
        'a static import'            | ['import static java.lang.Math.PI', 'PI']                          | '3.141593'
    }

    def "an entry goes on after #kind"() {
        expect:
        typing(lines.join('\n')) == [shown]

        where:
        kind                        | lines                                                         | shown
        'an open block'             | ['[1, 2].sum {', '', '  it * 2', '}']                         | '6'
        'an operator'               | ['1 +', '2']                                                  | '3'
        'a condition'               | ['if (true)', '  println 1']                                  | '1'
        'a block that else follows' | ['if (false) {', '  println 1', '}', 'else { println 2 }']    | '2'
        'a value that a dot takes'  | ['[1, 2]', '  .size()']                                       | '2'
        'a long string'             | ["'''a", ":quit'''.size()"]                                   | '7'
        'an annotation'             | ['@groovy.transform.Memoized', 'def f(n) { n < 2 ? n : f(n - 1) + f(n - 2) }',
                                       'f(40)']                                                       | '102334155'
        'rows of a table'           | ['[', '[1, 2],', '[3,', '4],', '[5, 6]', '].flatten().sum()']   | '21'
        'a long comment'            | ['/* {', '*/ 4']                                              | '4'
    }

    def "#line is a whole entry"() {
        expect:
        typing("n = 1\n$line\n:undo 0").size() == 1
        errors[0] == ':undo cannot take 0.'

        where:
        line << ["'{'", '"${[1].collect { "(" }}"', '1 // {', "'(' ==~ /\\(/", '4 / 2 / (1)', 'n++',
                 'do { println n } while (false)']
    }

    def "an entry that fails after #change leaves everything as it was"() {
        given:
        def look = ':model\n[xs, rate, binding.hasVariable("y")]'

        expect:
        answer("$START\n$change; oops", look) == answer(START, look)

        where:
        change << ['y = variable(); xs << y; rate = 3', 'maximize x; x.fix(2); on.fix(true); p.value = 4',
                   'disjunct(on) { constraint x <= 1; disjunction({ constraint x == 0 }, { oops }) }']
    }

    def "a block that failed halfway guards nothing that follows"() {
        expect:
        answer("$START\ndisjunct(on) { constraint x >= 4; oops }\nconstraint x >= 2", 'optimize().objective')[-1] == '2'
        status == 2
    }

    def ":undo takes back #entry"() {
        expect:
        answer("${setup.join('\n')}\n$entry\nprintln 'a look'\n:undo", look) == shown

        where:
        setup                                 | entry                    | look            | shown
        ['n = 1']                             | 'n = 2'                  | 'n'             | ['1']
        ['m = [a: [1]]']                      | 'm.a[0] = 2; m.b = 3'    | 'm'             | ['[a: [1]]']
        ['a = [1, 2] as int[]']               | 'a[0] = 5'               | 'a'             | ['[1, 2]']
        ['class A { int k }', 'a = new A()']  | 'a.k = 5'                | 'a.k'           | ['0']
        ['def f() { 1 }']                     | 'def f() { 2 }'          | 'f()'           | ['1']
        ['class A { int k = 1 }']             | 'class A { int k = 2 }'  | 'new A().k'     | ['1']
        ['x = variable(0..3)']                | 'x.fix(1)'               | 'x'             | ['x in 0..3']
        ['r = new Random(1)']                 | 'r.nextInt()'            | 'r.nextInt()'   | [FIRST_DRAW]
    }

    def ":undo says what it took back, and when there is no more"() {
        expect:
        answer('a = 1\nb = [1,\n2]\na', ':undo 3') ==
                ['Took back: b = [1, ...', 'Took back: a = 1', 'There is nothing to undo.']
    }

    def "a name that was undone or reset is not defined"() {
        when:
        typing("x = variable()\n$command\nx")

        then:
        errors[0] == 'input:3: x is not defined.'

        where:
        command << [':undo', ':reset']
    }

    def "a slip after a solve does not lose its result"() {
        expect:
        answer("$START\nprintln optimize().valu(x)", 'lastResult().value(x)') == ['1']
        errors.last() == 'The result of its solve is kept, as lastResult().'
    }

    def "#line after the objective is refused"() {
        when:
        typing("$START\n$line")

        then:
        errors[0].startsWith("input:4: $problem")

        where:
        line                    | problem
        '- 2 * p'               | 'A line that starts with - is a new statement, so this term is lost'
        '+p'                    | 'A line that starts with + is a new statement, so this term is lost'
        'x >= 4'                | 'The comparison x >= 4 is computed and then dropped'
        'xs.collect { it >= 4 }' | 'The comparison x >= 4 is computed and then dropped'
        'x = (1]'               | 'Syntax error'
        'disjunct(on) {'        | 'Syntax error'
    }

    def "a sign is fine where no line before could have lost it"() {
        expect:
        typing('-3 + 4\nx = variable()\n-x\nminimize x\n(-x)') == ['1', 'x, free', '-x', 'minimize x', '-x']
    }

    def "declaring a name again draws a warning, since the first stays"() {
        when:
        typing('x = variable(0..1)\nW = logicals(2)\nx = variable(0..9); W = logicals(2)')

        then:
        errors[0] ==
                'warning: the model now has a second x, W. Earlier statements still hold, and still mean the first.'
    }

    def ":load means what igdp run does, and leaves its names"() {
        given:
        def file = Files.writeString(folder.resolve('my model.groovy'), '''
            def k = 1
            def scratch() { k = 9 }
            scratch()
            double cap = 2
            def x = variable(0..cap)
            maximize k * x''')

        expect:
        typing(":load $file\n:model\ncap / 4") == [
            "Loaded $file. The model has 1 variable, 0 logicals, 0 constraints and 0 disjunctions.",
            'maximize x', 'variables', '  x in 0..2', '0.5']*.toString()
    }

    def "a script that fails in :load is placed in its file, and adds nothing"() {
        given:
        def file = Files.writeString(folder.resolve('bad.groovy'), 'x = variable()\nconstraint x < 3')

        expect:
        typing(":load $file\n:model") == ['The model is empty.']
        errors[0] == "$file:2: A model cannot hold the strict inequality <."
    }

    def "#command is answered with: #message"() {
        expect:
        typing("$command\n1") == ['1']
        errors[0] == message
        status == 2

        where:
        command            | message
        ':lod x'           | 'There is no command :lod.'
        ':'                | 'There is no command :.'
        ':load'            | ':load needs a file.'
        ':load no.groovy'  | 'There is no file no.groovy.'
        ':help disjunt'    | 'There is no help on disjunt.'
        ':plot'            | 'Nothing has been solved yet, so there is nothing to draw.'
        ':compare hul'     | "input:1: There is no method 'hul'."
        'lastResult()'     | 'input:1: Nothing has been solved yet.'
    }

    def "nothing after #word runs"() {
        expect:
        typing("1\n$word\n2") == ['1']
        status == 0

        where:
        word << [':quit', ':q', 'exit']
    }
}
