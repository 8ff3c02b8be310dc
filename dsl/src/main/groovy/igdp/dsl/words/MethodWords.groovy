package igdp.dsl.words

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.ModelException
import igdp.algorithm.Method
import igdp.dsl.vocabulary.NamedArguments
import igdp.dsl.vocabulary.Values
import igdp.dsl.vocabulary.Word
import igdp.model.Variable

/** The solution methods. */
@CompileStatic
@Internal
class MethodWords {
    @Word('Auto()')
    Method Auto() {
        Method.auto()
    }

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

    @Word(value = 'MBMGP(kappa: 2.5)', options = 'kappa fraction selection tolerance')
    Method MBMGP(NamedArguments options) {
        Method.mbmGp(options.numberOrNull('kappa'), options.numberOrNull('fraction'), options.text('selection'),
                options.numberOrNull('tolerance'))
    }

    @Word('PSplit(2)')
    Method PSplit(Number parts) {
        Method.pSplit(Values.wholeNumber(parts, "PSplit's number of groups"))
    }

    @Word('PSplit([[x, y], [z]])')
    Method PSplit(Collection<?> groups) {
        if (!groups.empty && groups.every { Object group -> group instanceof Variable }) {
            throw new ModelException('PSplit needs a list of groups, and this is a list of variables.',
                    'Put each group in brackets of its own, as in PSplit([[x, y], [z]]).')
        }
        Method.pSplit(groups.collect { Object group -> members(group) })
    }

    @Word(value = 'CuttingPlanes(finish: BigM())', options = 'tolerance maxIterations finish cuts')
    Method CuttingPlanes(NamedArguments options) {
        Method finish = options.value('finish') == null ? null : Values.method(options.value('finish'))
        Method.cuttingPlanes(options.numberOrNull('tolerance'), options.wholeNumberOrNull('maxIterations'), finish,
                options.text('cuts'))
    }

    @Word(value = 'LOA(maxIterations: 50)', options = 'penalty maxSlack maxIterations')
    Method LOA(NamedArguments options) {
        Method.loa(options.numberOrNull('penalty'), options.numberOrNull('maxSlack'),
                options.wholeNumberOrNull('maxIterations'))
    }

    private static List<Variable> members(Object group) {
        Values.flattened(group).collect { Object member ->
            if (!(member instanceof Variable)) {
                throw new ModelException("A group of PSplit cannot hold ${Values.describe(member)}.",
                        'Give variables, or lists or maps of them, as in PSplit([[x, y], [z]]).')
            }
            (Variable) member
        }
    }
}
