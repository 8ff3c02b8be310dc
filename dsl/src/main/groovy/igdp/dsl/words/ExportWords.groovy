package igdp.dsl.words

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.algorithm.LiftedModel
import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.dsl.SessionSettings
import igdp.dsl.files.FilePaths
import igdp.dsl.output.ModelFile
import igdp.dsl.state.ScriptContext
import igdp.dsl.vocabulary.NamedArguments
import igdp.dsl.vocabulary.Values
import igdp.dsl.vocabulary.Word
import igdp.model.Model

/** The words that write the model for another solver. */
@CompileStatic
@Internal
class ExportWords {
    private final Model model
    private final ScriptContext context
    private final SessionSettings settings

    ExportWords(Model model, ScriptContext context, SessionSettings settings) {
        this.model = model
        this.context = context
        this.settings = settings
    }

    /** The file is that of one method, so a method that the script names is not overridden. */
    @Word(value = "export('model.mps', method: Hull())", options = 'method timeLimit threads plain')
    void export(NamedArguments given, Object file) {
        ModelFile target = new ModelFile(FilePaths.of(file, 'export', 'model.mps'))
        Options options = settings.overrides().apply(SolveOptions.parsed(given))
        Object method = given.value('method')
        context.warnOfUnusedComparisons()
        LiftedModel lifted = settings.supervisor().watch('reformulating',
                method == null ? options : options.withMethod(Values.method(method)),
                (Options watched) -> Optimizer.reformulate(model, watched))
        target.write(lifted, settings)
    }
}
