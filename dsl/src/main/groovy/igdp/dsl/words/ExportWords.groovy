package igdp.dsl.words

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.dsl.SessionSettings
import igdp.dsl.runtime.ScriptContext
import igdp.model.Model

/** The words that write the model for another solver. */
@CompileStatic
@Internal
class ExportWords {
    final Model model
    final ScriptContext context
    final SessionSettings settings

    ExportWords(Model model, ScriptContext context, SessionSettings settings) {
        this.model = model
        this.context = context
        this.settings = settings
    }
}
