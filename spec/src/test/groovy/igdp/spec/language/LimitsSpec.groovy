package igdp.spec.language

import igdp.algorithm.Method
import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.spec.ModelSpecification

/** None of the refused models could be allocated in the memory that these specifications have. */
class LimitsSpec extends ModelSpecification {
    static final String THREE = '(a, b, c) = (1..3).collect { infiniteParameter(0..1, supports: 10000) }\n'

    def "#line is refused with the size that it asks for"() {
        when:
        def error = failure(THREE + line + '\noptimize()')

        then:
        error.problem().contains(size)
        error.origin().line() == 2

        where:
        [line, size] << [
            ['infiniteParameter(0..1, supports: 1e9)', '1e9 supports, and the limit is 1e7.'],
            ['infiniteParameter(0..1, supports: 1e15)', '1e15 supports'],
            ['infiniteParameter(0..1, supports: 10000001)', '10000001 supports'],
            ['infiniteParameter(0..1, supports: 1000001, derivative: collocation(20))', '20000001 supports'],
            ['infiniteParameter(0..2e9, supports: 0..2000000000)', '2000000001 supports'],
            ['infiniteParameter(normal(0, 1), supports: 1e9)', '1e9 supports'],
            ['infiniteParameter(samples: 1..2000000000)', '2e9 supports'],
            ['variables(1e9)', '1e9 elements, and the limit is 1e7.'],
            ['variable(over: [a, b, c])', 'The grid over a, b, c would have 1e12 points, and the limit is 1e8.'],
            ['logical(over: [a, b, c])', '1e12 points'],
            ['parameterFunction(a, b, c) { u, v, w -> 0 }', '1e12 points'],
            ['constraint variable() >= a + b + c', '1e12 points'],
            ['disjunct(logical(over: a)) { constraint variable() >= b + c }', '1e12 points'],
            ['minimize integral(integral(integral(variable() * a * b * c, a), b), c)', '1e12 points'],
            ['variables(3, over: [a, b]); optimize()', '3e8 variables, and the limit is 2e8.'],
            ['x = variable(); 3.times { constraint x >= a + b }; optimize()', '3e8 constraints'],
            ['e = variable(); 10001.times { e = sin(e) }; minimize e', 'nest 10001 deep, and the limit is 10000.'],
            ['t = infiniteParameter(0..1, supports: 40001); minimumUpTime(logical(over: t), t, 2)', '8.0002e8 coeff'],
        ]
    }

    def "disjuncts that nest without end are refused"() {
        given:
        def model = evaluate('on = logical()').model
        def nest
        nest = { -> model.disjunct(model.logicals()[0], nest) }

        when:
        nest()

        then:
        RuntimeException error = thrown()
        error.message.startsWith('The disjuncts would nest 101 deep, and the limit is 100.')
    }

    def "a model that the heap cannot hold is refused with the way to raise it"() {
        given: 'a variable for each 40 bytes of heap, where each takes more than 50'
        def count = (int) Math.ceil(Runtime.runtime.maxMemory() / 40 / 1e6)

        expect:
        failure("""
            a = infiniteParameter(0..1, supports: 1000)
            b = infiniteParameter(0..1, supports: 1000)
            variables($count, over: [a, b])
            optimize()""").remedy() =~ /JAVA_OPTS=-Xmx\d+g/
    }

    def "a measure that stands in every row is transcribed once"() {
        when:
        def model = evaluate('''
            xi = infiniteParameter(samples: 1..2000)
            y = variable(0..5000, over: xi)
            constraint xi <= y <= expect(y, xi) + 100
            minimize expect(y, xi)''').model

        then: 'the mean is 1900, which the largest sample forces'
        Optimizer.reformulate(model, Options.defaults().withMethod(Method.bigM())).size().nonzeros() == 4 * 2000 + 1
        Optimizer.optimize(model).objective closeTo(1900)
    }

    def "a sum of 100,000 terms, added one by one, is solved"() {
        expect:
        solve('''
            xs = variables(100, 0..1)
            total = 0
            100_000.times { total += xs[it % 100] }
            maximize total''').objective closeTo(100_000)
    }
}
