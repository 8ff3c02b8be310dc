package igdp.spec.command

import static igdp.spec.command.Scripts.CORNER
import static igdp.spec.command.Scripts.HEATER
import static igdp.spec.command.Scripts.INFEASIBLE

import igdp.repl.IgdpCommand
import igdp.repl.Interrupts
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

/** The benchmark command, run inside this process. HEATER's least cost is 3, and CORNER's greatest value is 5. */
class BenchmarkSpec extends Specification {
    @TempDir
    Path folder

    StringWriter out = new StringWriter()
    StringWriter err = new StringWriter()
    Interrupts interrupts = new Interrupts()

    def "each script in a folder gets a row, with its plain run beside it"() {
        given:
        write('heater', '3 by hand', HEATER)
        write('corner', '5e0, by hand', CORNER)
        Files.writeString(folder.resolve('README.md'), 'No script')

        expect:
        benchmark() == 0
        lines()[0].tokenize('|')*.trim() == ['', 'auto', 'plain auto']
        lines()[2..3]*.tokenize()*.first() == ['corner', 'heater']
        cells('corner')*.take(3) == [['OPTIMAL', '5', '0.00%']] * 2
        cells('heater')*.take(3) == [['OPTIMAL', '3', '0.00%']] * 2
        cells('heater').every { it[3] ==~ /.*%/ && it[4] ==~ /\d+\.\d\d/ && it[5] ==~ /\d+\.\d\d/ }
        lines()[-2..-1] == ['auto: 2 of 2 within 1% of best, 2 proven, 0 with no solution',
                            'plain auto: 2 of 2 within 1% of best, 2 proven, 0 with no solution']
        err.toString() == ''
    }

    def "against a best of #best the distance is #distance, and the exit status #status"() {
        given:
        write('one', best, script)

        expect:
        benchmark('--no-plain') == status
        cells('one')*.getAt(2) == [distance]
        out.toString().contains('!!! WRONG BOUND') == (status == 3)
        out.toString().contains('beats best') == distance.startsWith('-')
        lines().any { it.startsWith("auto: $near of 1 within") }

        where:
        script                               | best       || distance  | near | status
        HEATER                               | '2'        || '+50.00%' | 0    | 3
        HEATER                               | '4'        || '-25.00%' | 1    | 0
        HEATER                               | '2.999999' || '0.00%'   | 1    | 0
        HEATER                               | '0'        || '+inf%'   | 0    | 3
        CORNER                               | '10'       || '+50.00%' | 0    | 3
        CORNER                               | '4'        || '-25.00%' | 1    | 0
        'x = variable(-4..1); minimize x'    | '-5'       || '+20.00%' | 0    | 3
        'x = variable(0..1); minimize 2 * x' | '0'        || '0.00%'   | 1    | 0
    }

    def "a bound that passes best is named with its run, and is no proof"() {
        given:
        write('one', '2', script)

        expect:
        benchmark('--no-plain', '--gap', '0') == 3
        lines()[3] == "!!! WRONG BOUND: one by auto: $claim best, 2. Either the proof or the header is wrong."
        lines()[-2].contains(' 0 proven')
        lines()[-1] == '!!! WRONG BOUND in 1 run'

        where:
        script     | claim
        HEATER     | 'the bound 3 passes'
        INFEASIBLE | 'INFEASIBLE contradicts'
    }

    def "the defaults override the script's first solve, where the script ends"() {
        given:
        write('corner', '5', CORNER + '''println 'built'
            try { optimize(method: BigM(0.5), timeLimit: 1e-9) } finally { minimize x }
            println 'solved' ''')

        expect:
        benchmark() == 0
        cells('corner')*.take(3) == [['OPTIMAL', '5', '0.00%']] * 2
        err.toString().readLines() == ['built']
    }

    def "the plain runs have a method of their own, and one that refuses the model costs only its cells"() {
        given:
        write('open', '1', '''x = variable(lower: 0)
            disjunction({ constraint x == 1 }, { constraint x >= 2 })
            minimize x''')

        expect:
        benchmark('--method', 'indicator', '--plain-method', 'hull') == 2
        lines()[0].tokenize('|')*.trim() == ['', 'indicator', 'plain hull']
        cells('open')*.take(2) == [['OPTIMAL', '1'], ['failed', '-']]
        err.toString().contains('(This was the plain run.)')
    }

    def "a model that gets no solution gives status 1"() {
        given:
        write('ray', '0', 'x = variable(); minimize x')

        expect:
        benchmark('--no-plain') == 1
        lines()[-1] == 'auto: 0 of 1 within 1% of best, 0 proven, 1 with no solution'
    }

    def "a script with #fault gets one message, and the others still run"() {
        given:
        Files.writeString(folder.resolve('bad.groovy'), text)
        write('corner', '5', CORNER)

        expect:
        benchmark() == 2
        err.toString().startsWith(folder.resolve('bad.groovy').toString() + message)
        err.toString().count('bad.groovy') == 1
        cells('corner')*.first() == ['OPTIMAL'] * 2

        where:
        fault           | text                            || message
        'no header'     | CORNER                          || ': There is no best: header, so the script is not run. Add'
        'a bad number'  | '// best: 1,250\n' + CORNER     || ": The header '// best: 1,250' gives no plain number"
        'no objective'  | '// best: 1\nx = variable()'    || ': The script has no objective'
        'a failed line' | '// best: 1\nminimize unknown'  || ':2: '
    }

    def "#arguments is refused before any solve"() {
        expect:
        benchmark(*arguments) == 2
        err.toString().contains(message)
        out.toString() == ''

        where:
        arguments                                || message
        []                                       || 'The folder has no .groovy files.'
        ['absent.groovy']                        || 'There is no file absent.groovy.'
        ['--gap', 'tight']                       || "--gap: 'tight' is not a number."
        ['--plain-method', 'hul']                || '--plain-method: '
        ['--no-plain', '--plain-method', 'hull'] || '--plain-method has no effect'
    }

    def "Ctrl-C keeps the rows so far"() {
        given:
        ['a', 'c'].each { write(it, '5', CORNER) }
        write('b', '0', "println 'second'\n" + Scripts.ENDLESS)
        def ctrlC = Thread.startDaemon {
            while (!(err.toString().contains('second') && interrupts.stopSolve())) {
                Thread.sleep(10)
            }
        }

        expect:
        benchmark() == 130
        cells('a')*.first() == ['OPTIMAL'] * 2
        cells('b').size() == 1
        lines()[-2].startsWith('plain auto: 1 of 1 within')
        lines()[-1] == 'Not run: 1 of 3 models'

        cleanup:
        ctrlC.interrupt()
    }

    private void write(String name, String best, String script) {
        Files.writeString(folder.resolve("${name}.groovy"), "// best: $best\n$script")
    }

    private int benchmark(String... flags) {
        IgdpCommand.execute(new PrintWriter(out), new PrintWriter(err), interrupts, 'benchmark', "$folder", *flags)
    }

    private List<String> lines() {
        out.toString().readLines()
    }

    /** The cells of each run in a model's row. */
    private List<List<String>> cells(String model) {
        lines().find { it.startsWith("$model ") }.tokenize('|').tail()*.tokenize()
    }
}
