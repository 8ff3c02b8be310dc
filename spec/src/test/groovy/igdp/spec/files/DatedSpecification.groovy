package igdp.spec.files

import igdp.ModelException
import igdp.dsl.Session
import igdp.spec.ModelSpecification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

/** Runs scripts beside a table, which is written with a bar for each line break. */
abstract class DatedSpecification extends ModelSpecification {
    static final String BERLIN = "zone: 'Europe/Berlin'"

    private static final String WORDS = '''
        def span(t) { [t.timeline().format(0), t.edges().toList()] }
        def steps(f) { optimize(quiet: true).value(f).tail() }
        minimize variable(0..1)
    '''

    @TempDir
    Path folder

    /** In the script, span(t) is a timeline's start and edges, and steps(f) a series' value in each step. */
    Object run(Object table, String options, String script) {
        if (table instanceof Map) {
            Workbooks.write(folder.resolve('data.csv'), table)
        } else {
            Files.writeString(folder.resolve('data.csv'), table.replace('|', '\n'))
        }
        new Session(settings).evaluate(Files.writeString(folder.resolve('model.groovy'),
                "$WORDS\ndata = readTable('data.csv'${options ? ', ' + options : ''}); $script"))
    }

    /** The start, the edges and the values of the last column, on the table's own timeline. */
    List<?> read(Object table, String options = '') {
        run(table, options, 't = timeline(data); span(t) + [steps(series(t, data, data.columns.size() - 1))]')
    }

    static ModelException errorOf(Closure<?> action) {
        try {
            action()
        } catch (ModelException expected) {
            return expected
        }
        throw new AssertionError('An error was expected.' as Object)
    }
}
