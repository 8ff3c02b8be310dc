package igdp.spec.command

import static igdp.spec.ModelSpecification.ROOT
import static igdp.spec.command.Scripts.ENDLESS
import static igdp.spec.command.Scripts.HEATER

import com.google.gson.Gson
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

/** What only a real process shows: the launcher, the file descriptors, the locale and signals. */
class LauncherSpec extends Specification {
    @TempDir
    Path folder

    def "it runs through a symbolic link, from another folder, on paths with spaces"() {
        given:
        def link = Files.createSymbolicLink(Files.createDirectory(folder.resolve('my bin')).resolve('igdp'), launcher)
        write('my model.groovy', HEATER)

        expect:
        start([link.toString(), 'run', 'my model.groovy']).waitFor() == 0
        out.readLines()[0] == 'OPTIMAL: objective 3, bound 3, gap 0%'
    }

    def "a solver's log stays off standard output"() {
        given:
        write('model.groovy', 'x = variable(0..3); minimize (x - 1) ** 2; optimize(); println "done"')

        expect:
        start([launcher, 'run', 'model.groovy', '--solver', 'ipopt', '--verbose', '--quiet']).waitFor() == 0
        out.readLines() == ['done']
        err.contains('Optimal Solution Found')
    }

    def "text and numbers come out right under #environment"() {
        given:
        write('model.groovy', 'x = variable(1.5..2, name: "W\u00e4rme"); minimize x\n' +
                'printf "%s %.1f%n", x, optimize().objective')

        expect:
        start([launcher, 'run', 'model.groovy', '--gap', '0.001'], environment).waitFor() == 0
        out.readLines()[0, 2] == ['OPTIMAL: objective 1.5, bound 1.5, gap 0%', 'W\u00e4rme 1.5']

        where:
        environment << [[LC_ALL: 'C'], [LC_ALL: 'de_DE.UTF-8', JAVA_OPTS: '-Duser.language=de -Duser.country=DE']]
    }

    def "Ctrl-C ends a solve with the best solution so far, and the result is still written"() {
        given:
        write('model.groovy', ENDLESS + 'println optimize().status; optimize(); println "not reached"')
        // The time limit only keeps a failure of this feature from hanging the build.
        def process = start([launcher, 'run', 'model.groovy', '--json', 'r.json', '--time-limit', '120'])

        when:
        while (process.alive && !(err =~ /solving, \d+ s: objective \d/)) {
            sleep 100
        }
        ['sh', '-c', "kill -INT ${process.pid()}"].execute().waitFor()

        then:
        process.waitFor() == 0
        out.readLines()[0].startsWith('FEASIBLE: objective')
        out.readLines()[-1] == 'FEASIBLE'
        err.contains('igdp: the script was stopped before its next solve.')
        new Gson().fromJson(Files.readString(folder.resolve('r.json')), Map).status == 'FEASIBLE'

        cleanup:
        process.destroyForcibly()
    }

    def "a JAVA_HOME with no Java in it is explained"() {
        expect:
        start([launcher, '--version'], [JAVA_HOME: folder.toString()]).waitFor() == 2
        err.readLines() ==
                ["igdp: JAVA_HOME is $folder, which has no bin/java. Point it at Java 17 or later, or unset it."]
    }

    private static Path getLauncher() {
        ROOT.resolve('igdp')
    }

    private void write(String name, String text) {
        Files.writeString(folder.resolve(name), text)
    }

    private Process start(List<?> command, Map<String, String> environment = [:]) {
        def builder = new ProcessBuilder(command*.toString())
                .directory(folder.toFile())
                .redirectOutput(folder.resolve('out.txt').toFile())
                .redirectError(folder.resolve('err.txt').toFile())
        builder.environment().putAll(environment)
        builder.start()
    }

    private String getOut() {
        Files.readString(folder.resolve('out.txt'))
    }

    private String getErr() {
        Files.readString(folder.resolve('err.txt'))
    }
}
