package igdp.spec.command

import static igdp.spec.command.Scripts.CORNER
import static igdp.spec.command.Scripts.HEATER
import static igdp.spec.command.Scripts.INFEASIBLE

import com.google.gson.Gson
import igdp.algorithm.Method
import igdp.repl.IgdpCommand
import igdp.repl.Interrupts
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

/** Comparisons from the command line, run inside this process. */
class CompareSpec extends Specification {
    @TempDir
    Path folder

    StringWriter out = new StringWriter()
    StringWriter err = new StringWriter()
    Interrupts interrupts = new Interrupts()

    def "every method gets a row, and progress says which is running"() {
        expect:
        igdp('compare', CORNER) == 0
        column(0) == ['bigm', 'hull', 'indicator', 'mbm', 'mbm-gp', 'psplit:2', 'cp', 'loa', 'gloa']
        err.toString().readLines().findAll { it.startsWith('running') }[0, -1] ==
                ['running bigm (1 of 9)', 'running gloa (9 of 9)']
    }

    def "the script stops at its first optimize, and the model is taken as it stands there"() {
        when:
        int status = igdp('compare', CORNER + '''x.fix(0)
            try { result = optimize() } catch (any) { println 'caught' } finally { x.unfix() }
            println result.value(x)''', '--methods', 'hull', '--quiet')

        then:
        status == 0
        out.toString().readLines().size() == 2
        column(2) == ['4']
        err.toString() == ''
    }

    def "that call's options are the defaults, and flags override them"() {
        when:
        igdp('compare', HEATER + "optimize(method: MBM(), solver: 'scip')", '--methods', 'bigm,hull',
                '--set', 'supports=2', '--json', file('r.json'), *flags)

        then:
        json()*.method == ['bigm', 'hull']
        json()*.solver == [solver] * 2
        json()*.supports.t == [[0, 2]] * 2

        where:
        flags                 | solver
        []                    | 'scip'
        ['--solver', 'highs'] | 'highs'
    }

    def "the script's own compare gives the methods unless a flag does"() {
        expect:
        igdp('compare', CORNER + 'println compare(methods: [MBM(), Hull()])', *flags) == 0
        column(0) == methods

        where:
        flags                | methods
        []                   | ['mbm', 'hull']
        ['--method', 'bigm'] | ['bigm']
    }

    def "a relaxation before the first optimize runs as written"() {
        expect:
        igdp('compare', CORNER + 'println relaxation(method: BigM(100), quiet: true).objective; optimize()',
                '--methods', 'hull') == 0
        out.toString().readLines()[0] == '8.0'
    }

    def "the exit status is #status for #kind"() {
        expect:
        igdp('compare', script, '--solver', 'highs', '--methods', methods) == status

        where:
        status | kind                    | script        | methods
        0      | 'one method that works' | CORNER        | 'indicator,hull'
        0      | 'nothing to solve'      | 'println 1'   | 'hull'
        1      | 'only failures'         | CORNER        | 'indicator'
        1      | 'an infeasible model'   | INFEASIBLE    | 'bigm,hull'
        2      | 'a slip in the script'  | 'minimize x'  | 'hull'
        2      | 'an unknown method'     | CORNER        | 'bigm,hul'
        2      | 'an empty list'         | CORNER        | ''
    }

    def "--set of an option that is read too late is refused"() {
        expect:
        igdp('compare', CORNER + "optimize(); println option('digits', 2)", '--set', 'digits=3') == 2
        err.toString().readLines()[0].endsWith(
                ':4: --set digits has no effect: the comparison starts before the script reads that option.')
    }

    def "--json gives the same keys for a failure as for a result, and takes the table's place on standard output"() {
        when:
        igdp('compare', CORNER, '--methods', 'bigm:100,indicator', '--solver', 'highs', '--json', '-')
        def (Map solved, Map failed) = new Gson().fromJson(out.toString(), List)

        then:
        solved.subMap(['objective', 'rootBound', 'variables', 'binaries', 'constraints']).values().toList()
                .closeTo([5, 8, 4, 2, 3])
        (solved['values'].x + solved['values'].y).closeTo(5)
        solved.error == null
        failed.keySet() == solved.keySet()
        failed.error.startsWith('HiGHS cannot solve a model with indicator constraints.')
        failed.findAll { it.value != null } == [formatVersion: 1d, status: 'NO_SOLUTION', method: 'indicator',
                relaxation: false, notes: [failed.error], supports: [:], dates: [:], zone: [:], values: [:],
                error: failed.error]
    }

    def "--csv writes a line for each method"() {
        when:
        igdp('compare', CORNER, '--methods', 'bigm:100,indicator', '--solver', 'highs', '--csv', file('r.csv'))
        def lines = Files.readAllLines(folder.resolve('r.csv'))
        def reason = '"HiGHS cannot solve a model with indicator constraints. ' +
                'Leave the solver out, or use solver: \'scip\'."'

        then:
        lines.size() == 3
        lines[0] == 'method,status,objective,bound,gap,rootBound,variables,binaries,constraints,' +
                'reformulationSeconds,solverSeconds,notes,error'
        lines[1].startsWith('bigm:100,OPTIMAL,')
        lines[1].split(',')[2..8]*.toDouble().closeTo([5, 5, 0, 8, 4, 2, 3])
        lines[2] == "indicator,NO_SOLUTION,,,,,,,,,,$reason,$reason"
    }

    def "Ctrl-C keeps the rows so far"() {
        given:
        def ctrlC = interrupts
        err = new StringWriter() {
            @Override
            void flush() {
                if (buffer.indexOf('running hull') >= 0) {
                    ctrlC.stopSolve()
                }
            }
        }

        expect:
        igdp('compare', CORNER, '--json', file('r.json')) == 0
        column(0) == ['bigm', 'hull']
        json()[0].status == 'OPTIMAL'
        err.toString().readLines()[-1] == 'igdp: interrupted at hull (2 of 9); the comparison has the rows so far.'
    }

    def "under igdp run, a comparison counts as the solve and is what the files hold"() {
        expect:
        igdp('run', script + "compare(methods: ['bigm', 'hull'], quiet: true)", '--method', 'mbm',
                '--json', file('r.json')) == status
        out.toString() == ''
        json()*.method == ['bigm', 'hull']

        where:
        script     | status
        CORNER     | 0
        INFEASIBLE | 1
    }

    def "under igdp run, a later optimize takes the comparison's place in the files"() {
        expect:
        igdp('run', CORNER + "compare(methods: 'bigm'); optimize(method: Hull())", '--json', file('r.json')) == 0
        json().method == 'hull'
    }

    def "the help of #command names every method"() {
        expect:
        igdp(command, '', '--help') == 0
        out.toString().replaceAll(/-\s*\n\s*/, '-').replaceAll(/\s+/, ' ').contains(Method.names().join(', '))

        where:
        command << ['run', 'compare']
    }

    private int igdp(String command, String script, String... flags) {
        def path = Files.writeString(folder.resolve('model.groovy'), script).toString()
        IgdpCommand.execute(new PrintWriter(out), new PrintWriter(err), interrupts, command, path, *flags)
    }

    private List<String> column(int index) {
        out.toString().readLines().takeWhile { !it.empty }.drop(1).collect { it.split(/ +/)[index] }
    }

    private String file(String name) {
        folder.resolve(name).toString()
    }

    private Object json() {
        new Gson().fromJson(Files.readString(folder.resolve('r.json')), Object)
    }
}
