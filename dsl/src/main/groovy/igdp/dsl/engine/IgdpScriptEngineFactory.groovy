package igdp.dsl.engine

import groovy.transform.CompileStatic
import igdp.dsl.vocabulary.Literals

import javax.script.ScriptEngine
import javax.script.ScriptEngineFactory

/** What {@code new ScriptEngineManager().getEngineByName("igdp")} finds. It leaves .groovy files to Groovy's engine. */
@CompileStatic
class IgdpScriptEngineFactory implements ScriptEngineFactory {
    final String engineName = 'igdp'
    final String languageName = 'igdp'
    final List<String> names = List.of('igdp', 'IGDP')
    final List<String> extensions = List.of('igdp')
    final List<String> mimeTypes = List.of('application/x-igdp')

    @Override
    String getEngineVersion() {
        IgdpScriptEngineFactory.getResource('version.txt').getText('UTF-8').strip()
    }

    @Override
    String getLanguageVersion() {
        engineVersion
    }

    @Override
    Object getParameter(String key) {
        switch (key) {
            case ScriptEngine.NAME: case ScriptEngine.ENGINE: case ScriptEngine.LANGUAGE:
                return engineName
            case ScriptEngine.ENGINE_VERSION: case ScriptEngine.LANGUAGE_VERSION:
                return engineVersion
            case 'THREADING':
                return 'MULTITHREADED'
            default:
                return null
        }
    }

    @Override
    String getMethodCallSyntax(String target, String method, String... arguments) {
        "$target.$method(${arguments.join(', ')})"
    }

    @Override
    String getOutputStatement(String text) {
        "println(${Literals.quoted(text)})"
    }

    @Override
    String getProgram(String... statements) {
        statements.join('\n')
    }

    @Override
    ScriptEngine getScriptEngine() {
        new IgdpScriptEngine(this)
    }
}
