package igdp.dsl.words

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.ModelException
import igdp.algorithm.LiftedModel
import igdp.algorithm.Method
import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.algorithm.Result
import igdp.dsl.SessionSettings
import igdp.dsl.runtime.NamedArguments
import igdp.dsl.runtime.ScriptContext
import igdp.dsl.runtime.Values
import igdp.dsl.runtime.Word
import igdp.model.Model

import java.util.function.BiFunction

/** The words that solve or reformulate the model as it stands. */
@CompileStatic
@Internal
class SolvingWords {
    private static final String OPTIONS = 'method solver gap timeLimit threads seed quiet plain verbose solverOptions'

    private final Model model
    private final ScriptContext context
    private final SessionSettings settings
    private Result last

    SolvingWords(Model model, ScriptContext context, SessionSettings settings) {
        this.model = model
        this.context = context
        this.settings = settings
    }

    @Word(value = 'optimize(method: Hull())', options = OPTIONS)
    Result optimize(NamedArguments given) {
        solve(overridden(parsed(given)), given.flag('quiet', false), Optimizer::optimize)
    }

    /** A relaxation is that of one method, so a method that the script names is not overridden. */
    @Word(value = 'relaxation(method: Hull())', options = OPTIONS)
    Result relaxation(NamedArguments given) {
        Options options = overridden(parsed(given))
        solve(given.value('method') == null ? options : options.withMethod(method(given.value('method'))),
                given.flag('quiet', false), Optimizer::relaxation)
    }

    @Word('reformulate(Hull())')
    LiftedModel reformulate(Object choice) {
        Optimizer.reformulate(model, overridden(Options.defaults()).withMethod(method(choice)))
    }

    /** Solves with no options but those from outside the script. */
    Result solve() {
        solve(overridden(Options.defaults()), false, Optimizer::optimize)
    }

    Result getLast() {
        last
    }

    private Result solve(Options options, boolean quiet, BiFunction<Model, Options, Result> optimizer) {
        context.warnOfUnusedComparisons()
        last = settings.supervisor().supervise(options, (Options supervised) -> optimizer.apply(model, supervised))
        if (!quiet && !settings.quiet()) {
            for (String line : last.summary().split('\n')) {
                settings.out().println(line)
            }
            for (String note : last.notes()) {
                settings.err().println('note: '.concat(note))
            }
        }
        last
    }

    private Options overridden(Options options) {
        settings.overrides().apply(options)
    }

    /** An option that is null counts as absent, so that {@code timeLimit: option('limit', null)} works. */
    private static Options parsed(NamedArguments given) {
        Options options = Options.defaults()
                .withPlain(given.flag('plain', false))
                .withVerbose(given.flag('verbose', false))
        if (given.value('method') != null) {
            options = options.withMethod(method(given.value('method')))
        }
        if (given.value('solver') != null) {
            options = options.withSolver(given.text('solver'))
        }
        if (given.value('gap') != null) {
            options = options.withGap(given.number('gap'))
        }
        if (given.value('timeLimit') != null) {
            options = options.withTimeLimit(given.number('timeLimit'))
        }
        if (given.value('threads') != null) {
            options = options.withThreads(given.wholeNumber('threads'))
        }
        if (given.value('seed') != null) {
            options = options.withSeed(given.wholeNumber('seed'))
        }
        given.value('solverOptions') == null ? options : options.withSolverOptions(solverOptions(given))
    }

    private static Map<String, Object> solverOptions(NamedArguments given) {
        if (!(given.value('solverOptions') instanceof Map)) {
            throw given.mismatch('solverOptions', "a map, such as [presolve: 'off']")
        }
        Map<String, Object> plain = [:]
        ((Map<?, ?>) given.value('solverOptions')).each { key, value ->
            plain.put(String.valueOf(key), solverOption(key, value))
        }
        plain
    }

    private static Object solverOption(Object key, Object value) {
        switch (value) {
            case CharSequence:
                return String.valueOf(value)
            case Number: case Boolean:
                return value
            default:
                throw new ModelException("The solver option $key cannot be ${Values.describe(value)}.",
                        'Give a number, text, or true or false.')
        }
    }

    private static Method method(Object choice) {
        if (choice instanceof Method) {
            return choice
        }
        if (choice instanceof CharSequence) {
            return Method.parse(choice.toString())
        }
        throw new ModelException("A method is needed here, not ${Values.describe(choice)}.",
                "Write it as in Hull(), or by name: ${Method.names().join(', ')}.")
    }
}
