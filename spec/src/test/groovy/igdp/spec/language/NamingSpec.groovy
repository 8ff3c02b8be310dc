package igdp.spec.language

import igdp.spec.ModelSpecification

class NamingSpec extends ModelSpecification {
    def "a disjunct may have the name of an option"() {
        expect:
        valueOf('''
            x = variable(0..9)
            access = disjunction(exclusive: { constraint x >= 5 }, shared: { constraint x <= 1 })
            access*.value*.name''') == ['access[exclusive]', 'access[shared]']
    }

    def "#code names #names"() {
        when:
        def model = evaluate(code).model

        then:
        (model.parameters() + model.variables() + model.logicals())*.name() == names

        where:
        code                                                          | names
        't = infiniteParameter(0..1, supports: 2); P = variable()'    | ['t', 'P']
        'def y = variable()'                                          | ['y']
        'W = logicals(2)'                                             | ['W[0]', 'W[1]']
        "f = variables(['a', 'b'], 0..1)"                             | ['f[a]', 'f[b]']
        'f = variables([[1, 2]])'                                     | ['f[1, 2]']
        "f = [:]; for (s in ['in', 'out']) f[s] = variable()"         | ['f[in]', 'f[out]']
        'f = [[], []]; f[1][0] = variable()'                          | ['f[1][0]']
        'f = [:]; f.hot = variable()'                                 | ['f.hot']
        'q = (1..2).collect { variable(0..it) }'                      | ['q[0]', 'q[1]']
        'q = (1..2).collect { def v = variable(); v }'                | ['q[0]', 'q[1]']
        'q = [1].collect { variables(2) }'                            | ['q[0][0]', 'q[0][1]']
        'q = []; q << variable(); q.add(variable()); q += variable()' | ['q[0]', 'q[1]', 'q[2]']
        'def (a, b) = variables(2)'                                   | ['a', 'b']
        'def tank() { def v = variable(); v }; a = tank(); b = tank()' | ['a', 'b']
        'class Unit { def power = variable() }; new Unit()'           | ['power']
        '@groovy.transform.Field def x = variable()'                  | ['x']
        'W = disjunction({ }, { })'                                   | ['W[0]', 'W[1]']
        'W = disjunction(on: { }, off: { })'                          | ['W[on]', 'W[off]']
    }

    def "a name, once given, stays: #code"() {
        when:
        def model = evaluate(code).model

        then:
        (model.variables() + model.logicals())*.name() == names

        where:
        code                                                | names
        'x = variable(); alias = x; all = [x, variable()]'  | ['x', 'all[1]']
        "x = variable(name: 'flow')"                        | ['flow']
        "x = variables(2, name: 'flow')"                    | ['flow[0]', 'flow[1]']
        "W = disjunction({ }, { }, name: 'mode')"           | ['mode[0]', 'mode[1]']
        'Y = logical(); N = ~Y; b = Y.binary'               | ['Y']
        'Y = logical(); W = disjunction([Y, ~Y])'           | ['Y']
    }

    def "a script can read a name"() {
        expect:
        valueOf('W = logicals(2); x = variable(); [W[1].name, x.name]') == ['W[1]', 'x']
    }

    def "each statement remembers its line"() {
        when:
        def model = evaluate('''x = variable()
            [1].each {
                constraint x +
                    1 <= 3
            }
            disjunction({ constraint x <= 1 },
                        { constraint x >= 2 })''').model

        then:
        model.parts()*.origin()*.toString() == ['model.groovy:3', 'model.groovy:6', 'model.groovy:7', 'model.groovy:6']
    }
}
