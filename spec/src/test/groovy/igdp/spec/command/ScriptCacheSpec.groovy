package igdp.spec.command

import static igdp.spec.ModelSpecification.ROOT
import static igdp.spec.command.Scripts.HEATER

import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path
import java.nio.file.attribute.PosixFilePermissions

/** The compiled scripts that one process leaves for the next. */
class ScriptCacheSpec extends Specification {
    @TempDir
    Path folder

    String output
    boolean compiled

    def "a script that is run again is not compiled, and keeps its options, its lines and its name"() {
        given:
        String script = HEATER + 'println optimize(quiet: true).objective\nconstraint P(9) <= 1, name: "late"\n'

        expect: 'P is 0, 2, 2 on three supports'
        run('first.groovy', script) == 2
        compiled
        output.startsWith('3.0\nfirst.groovy:9: ')
        String first = output

        and:
        run('second.groovy', script) == 2
        !compiled
        output == first.replace('first.groovy', 'second.groovy')

        and: 'and 0, 2 on two'
        run('first.groovy', script, '--set', 'supports=2') == 2
        !compiled
        output.startsWith('2.0\n')

        and:
        run('first.groovy', script, '--set', 'suports=2') == 2
        output.startsWith('igdp: --set suports has no effect')
    }

    def "the classes of a stored script serve the scripts that it evaluates, which are read afresh"() {
        given:
        String script = '''\
            class Boiler extends Unit {}
            class Unit { int size = option('size', 4) }
            evaluate(new File('part.groovy'))'''.stripIndent()

        expect:
        [2, 3].collect { factor ->
            Files.writeString(folder.resolve('part.groovy'), "println new Boiler().size * $factor")
            run('model.groovy', script, '--set', 'size=5')
            output
        } == ['10\n', '15\n']
        stored().size() == 1
    }

    def "another text is compiled, even one of the same length and hash"() {
        expect:
        'Aa'.hashCode() == 'BB'.hashCode()
        ['Aa', 'BB'].collect {
            run('model.groovy', "print '$it'")
            output
        } == ['Aa', 'BB']
        stored().size() == 1
    }

    def "a damaged file is replaced"() {
        given:
        run('model.groovy', "print 'intact'")
        File file = stored().first()
        String damaged = file.getText('ISO-8859-1').reverse().replaceFirst('tcatni', 'nekorb').reverse()
        file.setText(damaged, 'ISO-8859-1')

        expect:
        run('model.groovy', "print 'intact'") == 0
        output == 'intact'
        !file.getText('ISO-8859-1').contains('broken')
    }

    def "the oldest files make room, and those that are not the cache's stay"() {
        given:
        createCache('rwx------')
        (1..200).each { Files.createFile(cache.resolve("${it}.compiled")).toFile().lastModified = 1000L * it }
        Files.createFile(cache.resolve('notes.txt')).toFile().lastModified = 0

        expect:
        run('model.groovy', 'print 1') == 0
        stored().size() == 201
        Files.notExists(cache.resolve('1.compiled'))
        Files.exists(cache.resolve('notes.txt'))
    }

    def "nothing is stored #reason"() {
        given:
        createCache(permissions)

        expect:
        run('model.groovy', script) == 0
        output == '1'
        stored() == []

        where:
        reason                             | permissions | script
        'in a folder that others can use'  | 'rwxrwxrwx' | 'print 1'
        'of a script that has annotations' | 'rwx------' | '@groovy.transform.Field n = 1; print n'
    }

    private Path getCache() {
        folder.resolve('cache')
    }

    private void createCache(String permissions) {
        Files.setPosixFilePermissions(Files.createDirectory(cache), PosixFilePermissions.fromString(permissions))
    }

    private List<File> stored() {
        cache.toFile().listFiles().toList()
    }

    private int run(String name, String script, String... flags) {
        Files.writeString(folder.resolve(name), script)
        def builder = new ProcessBuilder(ROOT.resolve('igdp').toString(), 'run', name, *flags)
                .directory(folder.toFile())
                .redirectErrorStream(true)
        builder.environment().JAVA_OPTS = '-Digdp.scriptCache=cache -Xlog:class+load:file=classes.txt::filecount=0'
        def process = builder.start()
        output = process.inputStream.text.replaceFirst(/^igdp: building .*\n/, '')
        int status = process.waitFor()
        compiled = Files.readString(folder.resolve('classes.txt')).contains('.GroovyParser ')
        status
    }
}
