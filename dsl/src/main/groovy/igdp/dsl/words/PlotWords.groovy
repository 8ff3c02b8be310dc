package igdp.dsl.words

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.dsl.runtime.ScriptContext
import igdp.model.Model

/** The words that draw the last result. */
@CompileStatic
@Internal
class PlotWords {
    final Model model
    final ScriptContext context
    final SolvingWords solving

    PlotWords(Model model, ScriptContext context, SolvingWords solving) {
        this.model = model
        this.context = context
        this.solving = solving
    }
}
