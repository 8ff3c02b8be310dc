package igdp.spec.methods

import static igdp.algorithm.Status.FEASIBLE
import static igdp.algorithm.Status.OPTIMAL

import igdp.dsl.Session
import igdp.dsl.SessionSettings
import igdp.spec.ModelSpecification

class StepsSpec extends ModelSpecification {
    static final String CORNER = '''
        x = variable(0..9); y = variable(0..9)
        disjunction({ constraint x + y >= 3 }, { constraint x - y >= 4 })
        minimize x + y
        '''

    def "result.steps credits the method with its solution and its bound"() {
        when:
        def steps = valueOf(CORNER + 'optimize(method: Hull(), quiet: true).steps')

        then:
        steps*.name == ['Hull()']
        [steps[0].objective, steps[0].bound].closeTo([3, 3])
        steps[0].toString() ==~ /Hull\(\): [\d.]+ s, \d solutions? to 3, bound 3/
    }

    def "verbose prints the steps on standard error"() {
        given:
        def err = new StringWriter()

        when:
        new Session(SessionSettings.defaults().withOutput(new StringWriter(), err))
                .evaluate(CORNER + 'optimize(verbose: true)')

        then:
        def lines = err.toString().readLines()*.split(/  +/)*.toList()
        lines[0] == ['step', 'time', 'solutions', 'objective', 'bound', 'gain in the bound']
        lines[1][0, 3, 4] == ['MBM()', '3', '3']
    }

    def "#method gives a model whose modes are all fixed to Ipopt, from the user's start"() {
        when: 'the start lies in the basin of the worse of the minima at -1 and 2'
        def result = solve("""\
            x = variable(-3..3, start: -1.1)
            on = logical()
            disjunct(on) { constraint exp(x) <= 10 }
            disjunct(~on) { constraint x ** 2 >= 8 }
            on.fix(true)
            minimize 3 * x ** 4 - 4 * x ** 3 - 12 * x ** 2
            optimize(method: '${method.name()}', solver: 'ipopt')""")

        then:
        [result.status(), result.solver()] == [FEASIBLE, 'ipopt']
        result.objective closeTo(3 + 4 - 12)

        where:
        method << everyMethod()
    }

    def "with one thread and no time limit, a search by many steps repeats exactly"() {
        when:
        def runs = (1..2).collect {
            new Session(SessionSettings.defaults().withOutput(new StringWriter(), new StringWriter())).evaluate('''\
                t = infiniteParameter(0..6, supports: 13)
                level = variable(0.1..5, over: t, start: 2)
                flow = variable(2.4..2.5, over: t)
                disjunction({ constraint deriv(level, t) == 1 - sqrt(level) },
                            { constraint deriv(level, t) == flow - sqrt(level) })
                constraint level(0) == 2
                minimize integral((level - 3) ** 2, t, rule: 'right')
                result = optimize(threads: 1)
                [result.status, result.value(level), result.progress*.objective.unique(),
                 result.steps.collect { [it.name, it.solutions, it.objective, it.bound] }]''')
        }

        then:
        runs[0] == runs[1]
        runs[0][0] == OPTIMAL
        runs[0][3].size() > 3
    }
}
