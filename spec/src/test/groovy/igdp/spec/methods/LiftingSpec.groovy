package igdp.spec.methods

import igdp.spec.ModelSpecification

/** What each method writes, with every number worked by hand. */
class LiftingSpec extends ModelSpecification {
    private static final String HEATER = '''
        P = variable(0..5); unused = variable(0..1)
        W = disjunction({ constraint P >= 4 }, { constraint 2 <= P <= 3 }, { constraint P == 0 })
        '''

    def "big-M takes each M from the bounds"() {
        expect:
        rows(HEATER, 'BigM()') == [
            'W[0] + W[1] + W[2] == 1', '4 * W[0] <= P', '2 * W[1] <= P', 'P + 2 * W[1] <= 5', 'P + 5 * W[2] <= 5']
    }

    def "MBM takes an M for each other disjunct"() {
        expect: 'P >= 4 is short by at most 2 in the second disjunct and by 4 in the third'
        rows(HEATER, 'MBM()')[1] == '4 <= P + 2 * W[1] + 4 * W[2]'
    }

    def "the hull copies only the variables that a disjunction uses"() {
        expect:
        rows(HEATER, 'Hull()') == [
            'W[0] + W[1] + W[2] == 1',
            '4 * W[0] <= P@W[0]', 'P@W[0] <= 5 * W[0]',
            '2 * W[1] <= P@W[1]', 'P@W[1] <= 3 * W[1]',
            'P == P@W[0] + P@W[1]']
    }

    def "indicator leaves the rows to the solver"() {
        expect:
        rows(HEATER, 'Indicator()')[1] == 'W[0] ==> 4 <= P'
    }

    def "#method gives an M for each support where the bounds vary"() {
        when: 'x <= 1 is exceeded by at most 2 + t'
        def listing = listing('''
            t = infiniteParameter(0..4, supports: 5); x = variable(lower: 0, upper: 3 + t, over: t)
            disjunct(logical(over: t)) { constraint x <= 1 }''', method)

        then:
        listing.contains('  M1(t) in 2..6')

        where:
        method << ['BigM()', 'MBM()']
    }

    def "MBM solves a linear program where no single row decides M"() {
        expect: 'x + y is at most 4, where the two rows meet at (2, 2)'
        rows('''
            x = variable(0..10); y = variable(0..10)
            W = disjunction({ constraint x + y <= 1 }, { constraint 2 * x + y <= 6; constraint x + 2 * y <= 6 })
            ''', 'MBM()')[1] == 'x + y <= 3 * W[1] + 1'
    }

    def "MBM removes a disjunct just at the supports where it is infeasible"() {
        when: 'the three rows add up to 0 >= 3 (t - 2), which bounds alone do not show'
        def session = evaluate('''
            t = infiniteParameter(0..4, supports: 5); x = variables(3, 0..1e4, over: t); y = variable(0..1, over: t)
            W = disjunction({ 3.times { constraint x[it] + x[(it + 1) % 3] >= 2 * x[(it + 2) % 3] + t - 2 } },
                            { constraint y <= 0.5 })
            maximize supportSum(W[0].binary, t)''')

        then:
        session.evaluate('relaxation(method: MBM()).value(W[0])').closeTo([1, 1, 1, 0, 0])
        session.evaluate('relaxation(method: BigM()).objective') > 4.9
    }

    def "logic grows linearly where a conjunctive normal form would have 2^40 clauses"() {
        when:
        def session = evaluate('''
            A = logicals(40); B = logicals(40)
            constraint (0..<40).collect { A[it] & B[it] }.inject { p, q -> p | q }
            minimize sum((A + B)*.binary)''')

        then: 'three rows for each and, and one for the or'
        session.evaluate('reformulate(BigM()).size()').constraints() == 121
        session.finish().objective closeTo(2)
    }

    private List<String> listing(String model, String method) {
        valueOf("$model\nreformulate($method).toString()").readLines()
    }

    private List<String> rows(String model, String method) {
        listing(model, method).dropWhile { it != 'subject to' }.tail().takeWhile { it != 'variables' }*.strip()
    }
}
