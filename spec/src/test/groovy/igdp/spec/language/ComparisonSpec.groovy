package igdp.spec.language

import static igdp.spec.command.Scripts.CORNER

import igdp.algorithm.Status
import igdp.spec.ModelSpecification

class ComparisonSpec extends ModelSpecification {
    def "compare runs every method unless it is given some"() {
        when:
        def table = valueOf(CORNER + 'compare()')

        then:
        table*.label == ['bigm', 'hull', 'indicator', 'mbm', 'mbm-gp', 'psplit:2', 'cp', 'loa', 'gloa']
        (table*.objective).closeTo([5] * 9)
        table['psplit'].is(table[5])
    }

    def "it prints aligned columns, with a failure as a row and its reason below"() {
        when:
        def table = valueOf(CORNER + "compare(methods: [BigM(100), 'indicator'], solver: 'highs')")

        then:
        printed.toString().readLines() == table.toString().readLines()
        printed.toString().replaceAll(/\d\.\d\d s/, '#.## s').readLines() == [
            'method     status   objective  bound  gap  root bound  variables  binaries  constraints  reformulation' +
                    '  solver',
            'bigm:100   OPTIMAL          5      5   0%           8          4         2            3         #.## s' +
                    '  #.## s',
            'indicator  failed           -      -    -           -          -         -            -              -' +
                    '       -',
            '',
            'indicator: HiGHS cannot solve a model with indicator constraints.',
            "  Leave the solver out, or use solver: 'scip'."]
    }

    def "a script reads the rows by position, name or method"() {
        expect:
        valueOf(CORNER + '''table = compare(methods: [BigM(100), Hull()], quiet: true)
            [table[0].rootBound, table['hull'].rootBound, table[Hull()].result.value(x + y), table[-1].gap,
             table.rows.max { it.rootBound }.variables, table.size()]''') closeTo([8, 5, 5, 0, 4, 2])
        printed.toString() == ''
    }

    def "a failed row has no solution and no numbers"() {
        when:
        def row = valueOf(CORNER + "compare(methods: Indicator(), solver: 'highs')[0]")

        then:
        row.status == Status.NO_SOLUTION
        !row.hasSolution()
        [row.result, row.objective, row.binaries, row.solverSeconds] == [null] * 4
        row.notes == [row.error]
    }

    def "methods that share a name are told apart by their options"() {
        expect:
        valueOf(CORNER + 'compare(methods: [Hull(), Hull(epsilon: 0.01), MBM()])')*.label ==
                ['Hull()', 'Hull(epsilon: 0.01)', 'mbm']
    }

    def "a note that several methods share is printed once"() {
        when:
        evaluate("x = variable(0..1); constraint x >= 2; compare(methods: 'bigm, hull')")

        then:
        printed.toString().readLines().drop(4).size() == 1
        printed.toString().readLines()[4].startsWith('bigm, hull: The bounds alone prove it')
    }

    def "#call is refused"() {
        when:
        def error = failure(CORNER + call)

        then:
        error.origin().line() == 4
        error.problem() == problem
        error.remedy().startsWith(remedy)

        where:
        [call, problem, remedy] << [
            ['compare(method: Hull())', 'compare has no option method.', 'Did you mean methods?'],
            ['compare(methods: [])', 'methods: is empty, so there is nothing to compare.', 'Give a list'],
            ["compare(methods: ['hul'])", "There is no method 'hul'.", 'Use one of bigm'],
            ['compare([Hull()])', 'compare cannot take a list.', 'Write it as in compare(methods:'],
            ["compare(methods: 'hull')['mbm']", 'The comparison has no row for mbm.', 'Its methods are hull.'],
            ["compare(methods: 'hull').gap", 'This ComparisonTable has no property gap.', "Pick a method's row"],
            ["compare(methods: 'hull')[0].value(x)", 'This ComparisonRow has no method value.', "Ask the row's"],
            ['optimize(method: [MBM()])', 'A method is needed here, not a list.', 'Give one, or try several'],
            ["compare(methods: 'hull')[1]", 'The comparison has no row 1.', 'Its rows are 0 to 0.'],
        ]
    }
}
