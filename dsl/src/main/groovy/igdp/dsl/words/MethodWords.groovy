package igdp.dsl.words

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.algorithm.Method
import igdp.dsl.runtime.NamedArguments
import igdp.dsl.runtime.Word

/** The solution methods. */
@CompileStatic
@Internal
class MethodWords {
    @Word('BigM()')
    Method BigM() {
        Method.bigM()
    }

    @Word('BigM(1e4)')
    Method BigM(Number m) {
        Method.bigM(m.doubleValue())
    }

    @Word(value = 'Hull()', options = 'epsilon')
    Method Hull(NamedArguments options) {
        options.has('epsilon') ? Method.hull(options.number('epsilon')) : Method.hull()
    }

    @Word('Indicator()')
    Method Indicator() {
        Method.indicator()
    }

    @Word('MBM()')
    Method MBM() {
        Method.mbm()
    }
}
