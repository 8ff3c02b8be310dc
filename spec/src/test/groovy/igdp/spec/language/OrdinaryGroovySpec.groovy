package igdp.spec.language

import igdp.dsl.Session
import igdp.spec.ModelSpecification

import java.util.concurrent.Callable
import java.util.concurrent.Executors

class OrdinaryGroovySpec extends ModelSpecification {
    def "#code means what it does in plain Groovy"() {
        given:
        def plain = new GroovyShell().evaluate(code)

        when:
        def ours = valueOf(code)

        then:
        ours == plain
        ours.inspect() == plain.inspect()

        where:
        code << [
            '[1 == 1.0, "a" < "b", null == null, null <= 1, [1, 2] == [1, 2], 2 != 2, "${1}" == "1", 1 < 2 == true]',
            '[2 in 1..3, 5 !in [1], "a" in [a: 1], 1 in Integer, null in [null], 2.5 in 1..3]',
            '[1 + 2, 7 - 9L, 0.1 + 0.2, 2 * 0.5d, 1 / 4, 6 / 3, 100 / 1, 1.50 / 0.5, 2 ** 10, 2 ** 40, 7 % 3]',
            '["a" + 1, "ab" * 2, "ab" - "a", [1] + [2], [1, 2] - 1, [0] * 2, [a: 1] + [b: 2], null + "a"]',
            '[6 & 3, 6 | 3, 6 ^ 3, true & false, true ^ true, ![], !"a", 1 && "", null || 2, false ==> null]',
            'def n = 0; def f = { n++; true }; def r = [false && f(), true || f(), true && f(), false ==> f()]; [r, n]',
            'def s = null; def ok = s != null && s.size() > 0; [ok, s ?: "none", 0 ?: 1, s?.size()]',
            'def o = "text"; def ok = o instanceof String s && s.size() == 4; ok',
            '[1..<4, 3..1, "a".."c", 0.5..2.5, [1, 2, 3][1..-1], "hello"[0..<2], 0<..<3]*.toList()',
            'int i = 7; i /= 2; double d = 1; d += 1; def l = [1]; l += 2; def m = [:].withDefault { 0 }; ' +
                'm.k += 2; [i, d, l, m]',
            'def a = [1, 2]; int i = 0; a[i++] += 5; def (p, q) = a; [p, q, i]',
            'def f(a, i) { a[i]++; a[i + 1] += a[i]; a[i + 2] = a[i - 1]; [a, a[i..1], a[i + 9], a?[i], "abc"[i]] }; ' +
                'f([1, 2], 0)',
            'int[] a = [3, 1]; double[] b = new double[2]; b[0] += a[0] * 2; [a.max(), b.toList()]',
            '[[3, 1, 2].sort(), [3, 1, 2].max { -it }, [1, 3].sort { a, b -> b <=> a }, ' +
                '[a: 2, b: 1].min { it.value }.key]',
            '[[[1, 2], [0, 5]].max { it[1] }, [a: 2, b: 1].sort { a, b -> a.value <=> b.value }, Math.max(1, 2)]',
            'def r = []; outer: for (i in 1..3) { for (int j = 0; j < 3; j++) { if (j == 1) continue outer; ' +
                '[1].each { r << i + j } } }; r',
            'def r = []; for (int i = 0; i < 4; i++) { [1].each { r << i }; i++ }; ' +
                'for (int k, v in ["a"]) [1].each { r << [k, v] }; r',
            'def f(n) { switch (n) { case 1: n < 2; break; default: -n } }; [f(1), f(3)]',
            'def f(a, b = 1 + 1) { try { a <= b } finally { } }; [f(1), [1, 2].stream().map(v -> v * 2).toList()]',
            'record P(int a) {}; enum E { U, V }; [new P(1) == new P(1), E.U < E.V, E.U..E.V].toString()',
            'trait T { int twice(int n) { def m = n * 2; m } }; class K implements T { }; new K().twice(2)',
            'class V { int n; V(int n) { this.n = n + 0 }; V plus(V o) { new V(n + o.n) } }; (new V(1) + new V(2)).n',
            'class U extends ArrayList { U(int n) { super(n > 1 && n < 9 ? n : 1) } }; new U(2).size()',
            'def k = 2; new Comparator() { int compare(a, b) { a * k - b } }.compare(1, 1)',
            '@groovy.transform.CompileStatic int f(int n) { n < 2 ? 1 : n * f(n - 1) }; f(4)',
            '@groovy.transform.Canonical class Q { int a = 1 + 1 }; [new Q() == new Q(2), new Q(3).toString()]',
            '@groovy.transform.Field int n = 1 + 2; @groovy.transform.Memoized def f() { n += 1 }; [f(), f()]',
            'def d = java.time.LocalDate.of(2020, 1, 1); [d < d.plusDays(1), "${1 + 1} and ${-> 2 * 2}".toString()]',
        ]
    }

    def "words work in #place"() {
        expect:
        statements('x = variable()\n' + code) == ['x <= 1']

        where:
        place                  | code
        'nested closures'      | '[1].each { a -> [0].each { b -> constraint x <= a * exp(b) } }'
        'a method'             | 'def cap() { constraint x <= 1 }; cap()'
        'a static method'      | 'static cap(v) { constraint v <= cos(0) }; cap(x)'
        'a class'              | 'class Cap { def leftShift(v) { constraint v <= 1 } }; new Cap() << x'
        "a class's operator"   | 'class M { def v; def plus(n) { v <= abs(n) } }; constraint new M(v: x) + -1'
        'a closure with a delegate' | "'a'.with { constraint x <= length() }"
        'a method pointer'     | 'constraint x <= [0].collect(this.&exp)[0]'
        'evaluated text'       | 'evaluate("constraint x <= 1")'
        'another thread'       | 'Thread.start { constraint x <= 1 }.join()'
        "Math's static import" | 'import static java.lang.Math.*\nconstraint max([x]) <= abs(-1)'
    }

    def "a variable called out does not capture what is printed"() {
        when:
        evaluate('out = variable(); println out; print 1; printf "%s-%s%n", 2, 3; [4].each { println it }')

        then:
        printed.toString().readLines() == ['out', '12-3', '4']
    }

    def "a session keeps its variables and its model from one evaluation to the next"() {
        given:
        def session = new Session(settings)
        session.variables.limit = 4

        when:
        session.evaluate('x = variable()')
        session.evaluate('class Cap { static of(v, n) { constraint v <= n } }')
        session.evaluate('Cap.of(x, limit)')

        then:
        session.model.parts()*.toString() == ['x <= 4']
    }

    def "sessions on several threads share nothing"() {
        given:
        def pool = Executors.newFixedThreadPool(4)

        when:
        def models = pool.invokeAll((1..4).collect { n ->
            return {
                evaluate("xs = variables(200); xs.each { constraint it <= option('n', 0) }", [n: n]).model
            } as Callable
        })*.get()

        then:
        models.collect { model -> model.parts().collect { it.relation().right().toString() }.countBy { it } } ==
                [['1': 200], ['2': 200], ['3': 200], ['4': 200]]

        cleanup:
        pool.shutdown()
    }

    def "a script may have more lines than fit in one Java method"() {
        given:
        def lines = (1..1500).collect { it % 500 == 0 ? "constraint x <= k + $it" : "constraint 2 * x + y <= $it" }

        when:
        def stated = statements('x = variable(); y = variable(); def k = 1\n' + lines.join('\n'))

        then:
        stated.size() == 1500
        stated[498..500] == ['2 * x + y <= 499', 'x <= 501', '2 * x + y <= 501']
    }

    def "a lost term is still found in a long script"() {
        expect:
        failure('x = variable()\n' + 'constraint x <= 1\n' * 119 + '- x\nprintln 1').origin().line() == 121
    }

    def "100,000 constraints and a sum of as many terms build in a loop"() {
        when:
        def model = evaluate('''
            x = []
            total = 0
            for (i in 0..<100_000) {
                x[i] = variable(0..1)
                constraint x[i] <= i / 3
                total += x[i]
            }
            minimize total''').model

        then:
        model.parts().size() == 100_000
        model.parts().last().toString() == 'x[99999] <= 33333'
        model.objective().expression().toString().endsWith('(100000 terms)')
    }
}
