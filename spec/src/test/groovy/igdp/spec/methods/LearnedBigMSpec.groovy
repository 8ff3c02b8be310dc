package igdp.spec.methods

import static igdp.algorithm.Status.OPTIMAL

import igdp.algorithm.Method
import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.expression.Graph
import igdp.reformulation.Effort
import igdp.normalform.Gdp
import igdp.reformulation.bigm.LearnedBigM
import igdp.spec.ModelSpecification
import igdp.transcription.Tabulated

class LearnedBigMSpec extends ModelSpecification {
    /** The first disjunct's row is largest at the far side of the second disk: M = (|c| + 1)^2 - 1. */
    private static final String DISKS = '''
        x = variable(-9..9, over: d); y = variable(-9..9, over: d)
        disjunction({ constraint x ** 2 + y ** 2 <= 1 }, { constraint (x - c) ** 2 + (y - c) ** 2 <= 1 })
        '''

    def "over #domain, #selection selection solves a quarter of the subproblems and stays above the true M"() {
        given:
        def session = evaluate("$parameters\n$DISKS")
        def gdp = new Gdp(session.model)
        def centres = gdp.columns().values(new double[gdp.program().columnCount()]).table(session.variables.c)

        when:
        def lifted = new LearnedBigM(2.5, 0.25, selection == 'adaptive', 0).lift(gdp, new Effort(true, 2, { false }))
        def learned = lifted.formulation().families().collectMany { Graph.find(it.body(), Tabulated) }.first().table()
        def excess = (0..<centres.size()).collect { learned.get(it) - ((Math.sqrt(2) * centres.get(it) + 1) ** 2 - 1) }

        then:
        lifted.notes().first() == "MBMGP solved $solved of $all distinct subproblems and avoided ${all - solved}."
        excess.min() >= -1e-6
        excess.sum() / excess.size() < slack

        where:
        domain            | selection  | all | solved | slack
        'an interval'     | 'adaptive' | 80  | 20     | 0.2
        'an interval'     | 'uniform'  | 80  | 20     | 0.2
        'two parameters'  | 'adaptive' | 128 | 32     | 1
        'a random vector' | 'adaptive' | 128 | 32     | 1

        parameters = [
            'an interval'    : 'd = infiniteParameter(0..1, supports: 40); c = 3 + sin(1.5 * d) + d ** 2',
            'two parameters' : '''u = infiniteParameter(0..1, supports: 8); w = infiniteParameter(0..50, supports: 8)
                                  d = [u, w]; c = 3 + sin(u) + (w / 47) ** 2''',
            'a random vector': '''random = new Random(1)
                                  rows = (1..64).collect { [random.nextDouble(), 100 * random.nextDouble()] }
                                  d = infiniteParameter(samples: rows)
                                  c = 3 + d[0] - d[1] / 200''',
        ][domain]
    }

    def "MBMGP reaches MBM's optimum on the drifting regions"() {
        given:
        def script = ROOT.resolve('scripts/learned-m.groovy').toFile().text

        when:
        def exact = solve(script.replace('40', '16'), Method.mbm())
        def learned = solve(script.replace('40', '16'), Method.mbmGp())

        then:
        exact.status() == OPTIMAL
        learned.objective closeTo(exact.objective(), 2e-4)
    }

    def "a subproblem that does not vary is solved once"() {
        expect:
        notes("d = infiniteParameter(0..1, supports: 40); c = 3\n$DISKS", Method.mbmGp()) ==
                ['MBMGP solved 2 of 2 distinct subproblems and avoided 0.']
    }

    def "a variance tolerance stops the selection before the fraction does"() {
        when:
        def note = notes("d = infiniteParameter(0..1, supports: 200); c = 3 + d\n$DISKS",
                Method.mbmGp(null, null, null, 1e-3d))

        then:
        ((note.first() =~ /solved (\d+) of 400/)[0][1] as int) < 40
    }

    def "an M that misses a spike forfeits the proof"() {
        when: 'the second disk is far away at one support, which a smooth fit cannot foresee'
        def result = solve("""
            d = infiniteParameter(0..19, supports: 20)
            c = parameterFunction(d) { it == 7 ? 6 : 2 + it / 100 }
            $DISKS
            maximize x(7)
            optimize(method: MBMGP(selection: 'uniform'), plain: true)""")

        then:
        result.status() != OPTIMAL
        result.bound() == null
        result.notes().any { it.contains('predicted M values could not be confirmed') }
    }

    def "predictions that a certificate confirms leave the proof standing"() {
        when: 'a linear row over a disk is a convex subproblem, which tangents bound closely'
        def result = solve('''
            d = infiniteParameter(0..1, supports: 24); x = variable(-9..9, over: d); y = variable(-9..9, over: d)
            disjunction({ constraint x + y <= -15 }, { constraint (x - d) ** 2 + y ** 2 <= 1 + d })
            maximize x(1) + y(1)''', Method.mbmGp())

        then:
        result.status() == OPTIMAL
        result.objective closeTo(3)
        result.notes().first() ==~ /MBMGP solved \d+ of \d+ distinct subproblems and avoided [1-9]\d*\./
    }

    private List<String> notes(String script, Method method) {
        Optimizer.reformulate(evaluate(script).model, Options.defaults().withMethod(method)).notes()
    }
}
