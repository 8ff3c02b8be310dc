package igdp.dsl.words

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.dsl.vocabulary.NamedArguments
import igdp.dsl.vocabulary.Schedules
import igdp.dsl.vocabulary.Times
import igdp.dsl.vocabulary.Values
import igdp.dsl.vocabulary.Word
import igdp.expression.Expression
import igdp.model.InfiniteParameter
import igdp.model.Model
import igdp.model.Proposition

/** How often logicals change, and for how long they keep a value. */
@CompileStatic
@Internal
class SwitchingWords {

    private final Model model

    SwitchingWords(Model model) {
        this.model = model
    }

    @Word(value = 'startups(W, t)', options = 'over initially')
    Expression startups(NamedArguments options, Object on, InfiniteParameter t) {
        Schedules.initially(options, model, Values.proposition(on), t, true)
        Times.covered(options, t).startups(Values.proposition(on))
    }

    @Word(value = 'shutdowns(W, t)', options = 'over initially')
    Expression shutdowns(NamedArguments options, Object on, InfiniteParameter t) {
        Schedules.initially(options, model, Values.proposition(on), t, true)
        Times.covered(options, t).shutdowns(Values.proposition(on))
    }

    @Word(value = 'switches(modes, t)', options = 'over')
    Expression switches(NamedArguments options, Object modes, InfiniteParameter t) {
        Times.covered(options, t).switches(propositions(modes))
    }

    @Word(value = 'minimumUpTime(W, t, 2)', options = 'initially')
    void minimumUpTime(NamedArguments options, Object on, InfiniteParameter t, Object duration) {
        for (Proposition each : propositions(on)) {
            model.minimumUpTime(each, t, Times.duration(duration, t))
            Schedules.initially(options, model, each, t, true)
        }
    }

    @Word(value = 'minimumDownTime(W, t, 2)', options = 'initially')
    void minimumDownTime(NamedArguments options, Object on, InfiniteParameter t, Object duration) {
        for (Proposition each : propositions(on)) {
            model.minimumDownTime(each, t, Times.duration(duration, t))
            Schedules.initially(options, model, each, t, false)
        }
    }

    @Word(value = 'maximumUpTime(W, t, 8)', options = 'initially')
    void maximumUpTime(NamedArguments options, Object on, InfiniteParameter t, Object duration) {
        for (Proposition each : propositions(on)) {
            model.maximumUpTime(each, t, Times.duration(duration, t))
            Schedules.initially(options, model, each, t, true)
        }
    }

    private static List<Proposition> propositions(Object group) {
        Values.flattened(group).collect { Object each -> Values.proposition(each) }
    }

}
