package igdp.spec.shell

import com.google.gson.Gson
import spock.lang.Specification
import spock.lang.TempDir
import spock.lang.Timeout

import java.nio.file.Path

/** What only a real process shows: standard input, the descriptors and the signal. */
@Timeout(120)
class ProcessSpec extends Specification {
    @TempDir
    File folder

    Process process

    def cleanup() {
        process.destroyForcibly()
    }

    def "a piped REPL answers each line as it comes, keeps solvers off its output, and outlives Ctrl-C"() {
        given:
        start()
        def answers = process.inputReader()

        when:
        type 'x = variable(0..3); minimize (x - 1) ** 2'

        then:
        answers.readLine() == 'minimize (x - 1)**2'

        when:
        type "optimize(solver: 'ipopt', verbose: true, quiet: true).status"
        type "println 'looping'; while (true) { }"

        then:
        [answers.readLine(), answers.readLine()] == ['OPTIMAL', 'looping']

        when:
        pressCtrlC()
        type 'x'
        process.outputStream.close()

        then:
        answers.readLines() == ['x in 0..3']
        process.waitFor() == 2
        new File(folder, 'err.txt').text.contains('Optimal Solution Found')
    }

    def "Ctrl-C in the lines after a solve still writes its result"() {
        given:
        new File(folder, 'model.groovy').text = "minimize variable(2..3); optimize(); println 'looping'; for (;;) { }"
        start('run', 'model.groovy', '--quiet', '--json', 'r.json')

        expect:
        process.inputReader().readLine() == 'looping'

        when:
        pressCtrlC()

        then:
        process.waitFor() == 130
        new Gson().fromJson(new File(folder, 'r.json').text, Map).objective == 2
    }

    private void start(String... arguments) {
        def java = [Path.of(System.getProperty('java.home'), 'bin', 'java').toString(), '-XX:TieredStopAtLevel=1']
        process = new ProcessBuilder(*java, '-cp', System.getProperty('java.class.path'), 'igdp.repl.Main', *arguments)
                .directory(folder).redirectError(new File(folder, 'err.txt')).start()
    }

    private void type(String line) {
        process.outputWriter().append(line).append('\n').flush()
    }

    private void pressCtrlC() {
        ['sh', '-c', "kill -INT ${process.pid()}"].execute().waitFor()
    }
}
