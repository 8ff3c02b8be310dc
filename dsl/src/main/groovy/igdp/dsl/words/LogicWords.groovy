package igdp.dsl.words

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.dsl.runtime.Logic
import igdp.dsl.vocabulary.Cardinality
import igdp.dsl.vocabulary.Values
import igdp.dsl.vocabulary.Word
import igdp.model.Proposition

/** The connectives that are words, and the cardinalities. */
@CompileStatic
@Internal
class LogicWords {
    @Word('implies(A, B)')
    Object implies(Object premise, Object conclusion) {
        Logic.connect('==>', Logic.operand(premise), Logic.operand(conclusion))
    }

    @Word('iff(A, B)')
    Proposition iff(Object one, Object other) {
        Values.proposition(one).iff(Values.proposition(other))
    }

    @Word('W in exactly(1)')
    Cardinality exactly(Number count) {
        new Cardinality('exactly', Values.wholeNumber(count, 'The count'), Proposition::exactly)
    }

    @Word('W in atLeast(2)')
    Cardinality atLeast(Number count) {
        new Cardinality('atLeast', Values.wholeNumber(count, 'The count'), Proposition::atLeast)
    }

    @Word('W in atMost(2)')
    Cardinality atMost(Number count) {
        new Cardinality('atMost', Values.wholeNumber(count, 'The count'), Proposition::atMost)
    }
}
