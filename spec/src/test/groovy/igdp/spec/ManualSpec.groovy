package igdp.spec

import igdp.ModelException
import igdp.dsl.Session

import java.nio.file.Files
import java.nio.file.Path
import java.util.regex.Pattern

/**
 * Runs every groovy block of README.md and docs/ as a script of its own, as igdp run would. A text block that follows
 * directly is what it prints, or the error that it gives as model.groovy; in it, ... stands for any text in a line.
 * Times are not compared.
 */
class ManualSpec extends ModelSpecification {
    /** The script, then at most one line of prose such as "prints", then the text. */
    private static final String EXAMPLE =
            /(?ms)^```groovy\n(.*?)^```\n(?:\s*(?:[^`#\n][^\n]{0,30}\n\s*)?^```text\n(.*?)^```$)?/

    def "the example at #place does what the manual says"() {
        when:
        String error = errorOf(script)

        then:
        error == null || stated != null
        stated == null || matches(printed.toString() + (error ?: ''), stated)
        warnings.toString().readLines().findAll { it.contains(': warning: ') } == []

        where:
        [place, script, stated] << examples()
    }

    def "the manual lists every word of the language"() {
        given:
        def manual = pages().collect { Files.readString(it) }.join('\n')

        expect:
        new Session(settings).words.findAll { !(manual =~ /`[^`\n]*\b$it\b[^`\n]*`/) } as List == []
    }

    private String errorOf(String script) {
        try {
            evaluate(script).finish()
            null
        } catch (ModelException error) {
            error.message
        }
    }

    private static boolean matches(String actual, String stated) {
        def pattern = normal(stated).split(/\.\.\./, -1).collect { Pattern.quote(it) }.join('.*')
        assert normal(actual) ==~ pattern
        true
    }

    /** Without times, and without the size of a violation that is within tolerance anyway. */
    private static String normal(String text) {
        text.readLines()*.stripTrailing().join('\n').strip()
                .replaceAll(/\d+\.\d+ s\b/, '# s')
                .replaceAll(/largest violation [-+.e\d]+/, 'largest violation #')
    }

    private static List<Path> pages() {
        ROOT.resolve('docs').toFile().listFiles()*.toPath().findAll { it.toString().endsWith('.md') }.sort() +
                [ROOT.resolve('README.md')]
    }

    private static List<List<String>> examples() {
        pages().collectMany { page ->
            def text = Files.readString(page).replace('\r\n', '\n')
            (text =~ EXAMPLE).results().toList().collect { example ->
                def line = text.take(example.start()).count('\n') + 1
                ["${ROOT.relativize(page)}:$line".toString(), example.group(1), example.group(2)]
            }
        }
    }
}
