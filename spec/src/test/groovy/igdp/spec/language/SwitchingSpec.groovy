package igdp.spec.language

import igdp.spec.ModelSpecification

class SwitchingSpec extends ModelSpecification {
    static final String GIVEN = 't = infiniteParameter(0..8, supports: [0, 1, 2, 5, 8]); on = logical(over: t)\n'

    def "#pattern has #up startups and #down shutdowns, however the objective pulls"() {
        expect:
        valueOf(GIVEN + """
            [0, 1, 2, 5, 8].eachWithIndex { time, k -> constraint(${pattern}[k] ? on(time) : ~on(time)) }
            counts = [startups(on, t), shutdowns(on, t)]
            [1, -1].collect { sign -> minimize sign * sum(counts); optimize().value(counts) }
            """) closeTo([[up, down], [up, down]])

        where:
        pattern         | up | down
        [0, 0, 0, 0, 0] | 0  | 0
        [1, 1, 1, 1, 1] | 0  | 0
        [0, 1, 1, 0, 1] | 2  | 1
        [1, 0, 1, 0, 0] | 1  | 2
    }

    def "#method bridges a gap in demand when only one startup is allowed"() {
        // Off at 0 and needed at 1 and 5: one start means running at 1, 2 and 5, each at the least load of 2.
        expect:
        solve(GIVEN + '''
            P = variable(0..5, over: t)
            disjunct(on) { constraint P >= 2 }
            disjunct(~on) { constraint P == 0 }
            disjunction([on, ~on])
            constraint P(0) == 0
            [1, 5].each { constraint P(it) >= 1 }
            constraint startups(on, t) <= 1
            minimize supportSum(P, t)''', method).objective closeTo(6)

        where:
        method << everyMethod()
    }

    def "a proposition is counted as a whole"() {
        // The two units take turns, so each starts twice and one of them is always on.
        expect:
        valueOf(GIVEN + '''
            spare = logical(over: t)
            constraint on ^ spare
            maximize startups(on, t) + startups(spare, t)
            optimize().value([startups(on, t), startups(on | spare, t), shutdowns(~on, t)])''') closeTo([2, 0, 2])
    }

    def "a count over time is still indexed by the scenario"() {
        expect:
        valueOf(GIVEN + '''
            xi = infiniteParameter(samples: [0, 1])
            W = logical(over: [t, xi])
            constraint startups(W, t) <= xi
            maximize expect(startups(W, t), xi)
            optimize().value(startups(W, t))''') closeTo([0, 1])
    }

    def "in a restrict block, #statement draws #count warnings that its total is not narrowed"() {
        when:
        evaluate(GIVEN + "restrict(t, 0..2) { constraint $statement }; constraint shutdowns(on, t) <= 1")

        then:
        warnings.toString().count('model.groovy:2: warning: restrict does not narrow a sum or an integral') == count

        where:
        statement                           | count
        'startups(on, t) <= 1'              | 1
        '1 <= integral(on.binary, t) <= 2'  | 1
        'on.binary <= expect(on.binary, t)' | 0
        'on(0).binary <= 1'                 | 0
    }

    def "a list of logicals is refused, with ways to get one"() {
        expect:
        failure(GIVEN + 'minimize startups([on, ~on], t)').remedy().startsWith('Pick one element')
    }

    def "#line is refused"() {
        expect:
        failure(GIVEN + line).problem() == problem

        where:
        [line, problem] << [
            ['Y = logical(); minimize startups(Y, t)', 'Y does not vary with t, so it has no startups.'],
            ['P = variable(over: t); minimize shutdowns(P, t)', 'A logical is needed here, not the variable P.'],
            ['minimize startups(on)', 'startups cannot take the logical on.'],
            ['xi = infiniteParameter(samples: [1, 2]); minimize shutdowns(logical(over: xi), xi)',
             'shutdowns needs an interval, and xi is given by samples, which have no order.'],
        ]
    }
}
