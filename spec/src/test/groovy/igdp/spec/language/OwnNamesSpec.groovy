package igdp.spec.language

import igdp.dsl.Session
import igdp.dsl.vocabulary.ReleasedWords
import igdp.spec.shell.ShellSpecification

/** A word that came after the first release takes no name away from a script. */
class OwnNamesSpec extends ShellSpecification {
    static final String GIVEN = 't = infiniteParameter(0..4, supports: 5)\n'

    def "every later word gives way to #kind"() {
        given:
        def later = new Session(settings).words.findAll { !ReleasedWords.has(it) }

        expect:
        later.containsAll(['GLOA', 'log10', 'pow'])
        statements(GIVEN + later.collect { code.replace('NAME', it) }.join('\n')) ==
                later.collect { stated.replace('NAME', it) }

        where:
        kind                | code                                                          | stated
        'a variable'        | 'NAME = variable(over: t); constraint NAME(3) <= 1'           | 'NAME(3) <= 1'
        'a local variable'  | 'def NAME = variable(over: t); constraint NAME(3) <= 1'       | 'NAME(3) <= 1'
        'a logical'         | 'NAME = logical(over: t); constraint NAME(3)'                 | 'NAME(3)'
        'a variable of t'   | 'NAME = variable(over: t); [1].each { constraint NAME(t) <= it }' | 'NAME <= 1'
    }

    def "#what is called in place of the word"() {
        expect:
        valueOf(GIVEN + code).toString() == value

        where:
        what                     | code                                                                   | value
        'a method'               | 'def pow(a, b) { a + b }; pow(2, 3)'                                   | '5'
        'a method, as a line'    | 'def log10(a) { a + 1 }; log10(variable()); 7'                         | '7'
        'a closure'              | 'pow = { a, b -> a + b }; pow(2, 3)'                                   | '5'
        'an object with call'    | 'class C { def call(a) { -a } }; log10 = new C(); log10(100)'          | '-100'
        'a typed field'          | 'class C { def call(a) { -a } }\n' +
                'class D { C log10 = new C(); def f() { log10(100) } }; new D().f()'                      | '-100'
        'a static import'        | 'import static java.lang.Math.max as pow\npow(2, 3)'                   | '3'
        "a delegate's method"    | '2G.with { [5].collect { pow(it) } }'                                  | '[32]'
        "a delegate's variable"  | "[log10: variable(over: t, name: 'y')].with { log10(1) }"              | 'y(1)'
    }

    def "the word is called where the script's own name cannot be: #code"() {
        expect:
        valueOf(GIVEN + "x = variable(1..2)\n$code").toString() == value

        where:
        code                                                     | value
        'pow = 7; pow(2, 3)'                                     | '8.0'
        'def pow = [1]; pow(x, 3)'                               | 'x**3'
        'pow = pow(t, 2); pow(x, 3)'                             | 'x**3'
        'atan = atan(t); atan(t * x)'                            | 'atan(t * x)'
        'def pow(a) { a }; pow(2, 3)'                            | '8.0'
        'import static java.lang.Math.*\n[pow(2, 3), pow(x, 3)]' | '[8.0, x**3]'
        'class C { def pow; static f() { pow(2, 3) } }; C.f()'   | '8.0'
    }

    def "a timeline that is called timeline leaves the word for tables"() {
        given:
        def file = folder.resolve('day.csv').toFile()
        file.text = 'time,load\n2026-01-05 00:00,1\n2026-01-05 01:00,2\n'

        expect:
        evaluate("day = readTable('$file'); timeline = timeline(day); s = timeline(day)").model.parameters()*.name() ==
                ['timeline', 's']
    }

    def "the value of a later word is not dropped in silence"() {
        expect:
        failure('x = variable()\n[1].each { pow(x, 2) }').problem() ==
                'This line computes x**2 and does nothing with it.'
    }

    def "in the REPL, a method of a later entry wins too"() {
        expect:
        typing('def f() { pow(2, 3) }\nf()\ndef pow(a, b) { a + b }\nf()') == ['8', '5']
    }
}
