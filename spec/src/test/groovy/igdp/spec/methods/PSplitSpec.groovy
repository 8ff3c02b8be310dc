package igdp.spec.methods

import static igdp.algorithm.Status.OPTIMAL

import igdp.spec.ModelSpecification

class PSplitSpec extends ModelSpecification {
    /** Four variables are either small together or large together. */
    private static final String SEPARABLE = '''
        x = variables(4, 0..10)
        disjunction({ constraint x[0] + x[1] + x[2] + x[3] <= 8 },
                    { constraint 4 * x[0] + 3 * x[1] + 2 * x[2] + x[3] >= 85 })
        minimize 3 * x[0] - 4 * x[1] + 2 * x[2] - 5 * x[3]
        '''

    def "the bound moves from big-M's to the hull's as the groups get smaller"() {
        when:
        def session = evaluate(SEPARABLE)
        def (bigM, one, two, four, hull) = ['BigM()', 'PSplit(1)', 'PSplit(2)', 'PSplit(4)', 'Hull()'].collect {
            session.evaluate("relaxation(method: $it, quiet: true).objective")
        }

        then: 'the hull is exact: (10, 10, 2.5, 10) costs -55, and the first disjunct at best -40'
        one.closeTo(bigM)
        one < two - 0.1
        two < four - 0.1
        four.closeTo(hull)
        hull.closeTo(-55)
    }

    def "variables that meet in a nonlinear term stay together, and the groups balance their ranges"() {
        when:
        def listing = listing('''
            (a, b, c, d) = variables(4, 0..1); wide = variable(0..30)
            disjunction({ constraint (a - b) ** 2 + c + d + wide <= 2 }, { constraint wide >= 20 })''', 'PSplit(2)')

        then:
        listing.contains('  (a - b)**2 + c + d <= v1')
    }

    def "a user's partition is followed, and auxiliaries vary where their terms do"() {
        when:
        def listing = listing('''
            t = infiniteParameter(0..1, supports: 3)
            (x, y) = variables(2, 0..1, over: t); (p, q) = variables(2, 0..1)
            disjunction({ constraint x + p + y + q <= 1 }, { constraint x >= 0.5 })''', 'PSplit([[x, y], [p, q]])')

        then:
        listing.containsAll(['  x + y == v1    for all t', '  p + q == v2', '  v1  over t: 0..2', '  v2: 0..2'])
    }

    def "a product is lifted with its envelope, and still holds exactly"() {
        given: 'x y = 4 costs 4 at (2, 2), where its envelope alone would allow less'
        def model = '''
            (x, y) = variables(2, 0..5)
            disjunction({ constraint x * y == 4 }, { constraint x + y >= 9 })
            minimize x + y
            '''

        expect:
        listing(model, 'PSplit([[x], [y]])').containsAll(['  x * y == v1', '  5 * x + 5 * y <= v1 + 25'])
        solve("$model optimize(method: PSplit([[x], [y]]))").with { status() == OPTIMAL && objective().closeTo(4) }
    }

    private List<String> listing(String model, String method) {
        valueOf("$model\nreformulate($method).toString()").readLines()
    }
}
