package igdp.spec.language

import igdp.algorithm.Method
import igdp.spec.ModelSpecification

class MethodWordsSpec extends ModelSpecification {
    static final String GIVEN = "x = variable(0..1); ys = variables(2, 0..1); f = variables(['a'], 0..1)\n"

    def "#written passes each option to its place"() {
        expect:
        valueOf(written) == method

        where:
        [written, method] << [
            ['MBMGP()', Method.mbmGp()],
            ['MBMGP(kappa: null)', Method.mbmGp()],
            ["MBMGP(kappa: 3, fraction: 0.5, selection: 'uniform', tolerance: 0.1)",
             Method.mbmGp(3d, 0.5d, 'uniform', 0.1d)],
            ['PSplit(3)', Method.pSplit(3)],
            ['CuttingPlanes()', Method.cuttingPlanes()],
            ["CuttingPlanes(finish: 'hull')", Method.cuttingPlanes(null, null, Method.hull(), null)],
            ["CuttingPlanes(tolerance: 0.1, maxIterations: 4, finish: MBM(), cuts: 'aggregated')",
             Method.cuttingPlanes(0.1d, 4, Method.mbm(), 'aggregated')],
            ['LOA()', Method.loa()],
            ['LOA(penalty: 10, maxSlack: 2, maxIterations: 3)', Method.loa(10d, 2d, 3)],
        ]
    }

    def "the groups #groups are #members"() {
        expect:
        valueOf(GIVEN + "PSplit($groups)").toString() == "PSplit($members)"

        where:
        groups              | members
        '[[x], [ys[1]]]'    | '[[x], [ys[1]]]'
        '[[x, ys], [f]]'    | '[[x, ys[0], ys[1]], [f[a]]]'
        '[x, ys, f]'        | '[[x], [ys[0], ys[1]], [f[a]]]'
    }

    def "#call is refused"() {
        when:
        def error = failure(GIVEN + "optimize(method: $call)")

        then:
        error.origin().line() == 2
        error.problem() == problem
        error.remedy().startsWith(remedy)

        where:
        [call, problem, remedy] << [
            ['MBMGP(kapa: 1)', 'MBMGP has no option kapa.', 'Did you mean kappa?'],
            ['MBMGP(fraction: 25)', "MBMGP's fraction cannot be 25.", 'Give a number above 0, up to 1.'],
            ["MBMGP(selection: 'random')", "MBMGP's selection cannot be 'random'.", "Give 'adaptive' or 'uniform'."],
            ['PSplit()', 'PSplit needs an argument.', 'Write it as in PSplit(2) or PSplit([[x, y], [z]]).'],
            ['PSplit(1.5)', "PSplit's number of groups cannot be the number 1.5.", 'Give a whole number.'],
            ['PSplit(ys)', 'PSplit needs a list of groups, and this is a list of variables.', 'Put each group'],
            ['PSplit([[x], [2 * x]])', 'A group of PSplit cannot hold the expression 2 * x.', 'Give variables'],
            ['PSplit([[x], [x]])', '[[x], [x]] is no partition.', 'Give groups that are not empty'],
            ['CuttingPlanes(finish: LOA())', 'CuttingPlanes cannot finish with LOA().', 'Give a reformulation'],
            ['LOA(maxIterations: 2.5)', 'maxIterations: cannot be the number 2.5.', 'Give a whole number.'],
        ]
    }
}
