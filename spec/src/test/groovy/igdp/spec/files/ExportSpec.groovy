package igdp.spec.files

import static igdp.solver.FileSolution.byHighs
import static igdp.solver.FileSolution.byScip
import static igdp.spec.command.Scripts.CORNER
import static igdp.spec.command.Scripts.HEATER

import igdp.algorithm.Method
import igdp.repl.IgdpCommand
import igdp.repl.Interrupts
import igdp.solver.FileSolution
import igdp.spec.ModelSpecification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

/** Each file is judged by what HiGHS and SCIP make of it through their own readers. */
class ExportSpec extends ModelSpecification {
    static final List<String> FORMATS = ['mps', 'lp', 'cip']

    /**
     * Every kind of column, a constant, a range and an equation under a complement. Apart from the modes: n = 7,
     * k = -3, below = -2, fixed = 1.5 and u = -4 give 7 + 3 - 2 + 1.5 + 4 + 10 = 23.5. On, x = 3 and y = 2 give 8 - 1.
     * Off, x = y = 2.5 give 7.5. So the optimum is 31.
     */
    static final String LINEAR = '''\
        n = variable(lower: 0, integer: true); k = variable(integer: true); u = variable(); unused = variable()
        below = variable(upper: -2); fixed = variable(0..9); fixed.fix(1.5)
        x = variable(0..6); y = variable(-1..6); on = logical()
        constraint 2 * n <= 15
        constraint 2 * k >= -7
        constraint -4 <= u <= 1
        disjunct(on) { constraint 1 <= x <= 3; constraint x + y <= 5 }
        disjunct(~on) { constraint x == y; constraint x + y <= 5 }
        disjunction([on, ~on])
        maximize n - k + below + fixed - u + 2 * x + y - on.binary + 10
        '''

    /** The disk about (3, 4) is nearer to (6, 8): 5 away less its radius of 1. So the optimum is 4 * 4 + 2. */
    static final String DISKS = '''\
        x = variable(-2..6); y = variable(-2..6)
        disjunction({ constraint x ** 2 + y ** 2 <= 1 }, { constraint (x - 3) ** 2 + (y - 4) ** 2 <= 1 })
        minimize (x - 6) ** 2 + (y - 8) ** 2 + 2
        '''

    /** The first mode reaches x = log(5) and y = 2, and the second x = 1 and y = 9 / 4, which is less. */
    static final String CURVED = '''\
        x = variable(0.1..3); y = variable(0..3)
        disjunction({ constraint exp(x) <= 5; constraint y ** 3 <= 8 },
                    { constraint log(x) <= 0; constraint sqrt(y) == 1.5 })
        maximize x + y
        '''

    @TempDir
    Path folder

    def "#method writes a linear model that both solvers read back, in every format"() {
        when:
        def files = exported(LINEAR, method)

        then:
        files.collect { byScip(it).objective() }.closeTo([31, 31, 31])
        method == Method.indicator() || files.take(2).collect { byHighs(it).objective() }.closeTo([31, 31])

        where:
        method << everyMethod() + Method.auto()
    }

    def "#method writes a model over time"() {
        expect:
        exported(HEATER, method).collect { byScip(it).objective() }.closeTo([3, 3, 3])

        where:
        method << everyMethod()
    }

    def "#method writes quadratic disjuncts and a quadratic objective"() {
        expect:
        exported(DISKS, method).collect { byScip(it).objective() }.closeTo([18, 18, 18], 1e-3)

        where:
        method << everyMethod()
    }

    def "#method writes general functions as CIP"() {
        expect:
        byScip(exported(CURVED, method, ['cip'])[0]).objective().closeTo(Math.log(5) + 2, 1e-3)

        where:
        method << everyMethod()
    }

    def "the optimum is #optimum with #kind"() {
        expect:
        exported(script, Method.indicator(), formats).every { byScip(it).objective().closeTo(optimum, 1e-4) }

        where:
        [kind, script, formats, optimum] << [
            ['a product to maximize', 'x = variable(0..9); y = variable(0..9); constraint x + y <= 6; ' +
                    'maximize x * y - 1', FORMATS, 8],
            ['a product in an equation under a guard', 'x = variable(1..9); y = variable(1..9); on = logical(); ' +
                    'disjunct(~on) { constraint x * y == 4 }; minimize -x - y + 20 * on.binary', FORMATS, -5],
            ['a norm', 'x = variable(3..9); y = variable(2..9); minimize sqrt(x ** 2 + 3 * y ** 2 + 4)', FORMATS, 5],
            ['a function of fixed variables', 'x = variable(1..2); z = variable(); z.fix(0); ' +
                    'minimize x * exp(z) + cos(z)', FORMATS, 2],
            ['abs and max', 'x = variable(-3..3); minimize abs(x - 1) + max(x, 2)', FORMATS, 2],
            ['a fixed guard', 'x = variable(0..9); a = logical(); b = logical(); a.fix(true); b.fix(false); ' +
                    'disjunct(a) { constraint x >= 2 }; disjunct(b) { constraint x >= 5 }; minimize x', FORMATS, 2],
            ['no objective', 'x = variable(0..9); constraint x >= 2', FORMATS, 0],
            ['no constraint', 'x = variable(0.25..1e30); minimize 1e-3 * x + 1e7', FORMATS, 1e7 + 0.00025],
            ['a quotient to maximize', 'x = variable(0.1..9); maximize -x - 4 / x', ['cip'], -4],
            ['waves', 'x = variable(0..1); y = variable(0..1); z = variable(0.5..1); ' +
                    'maximize sin(x) - cos(y) + tanh(-z) + min(x, 0.5) + tan(y)', ['cip'],
             Math.sin(1) - Math.cos(1) - Math.tanh(0.5) + 0.5 + Math.tan(1)],
            ['an inverse tangent', 'x = variable(-3..2); minimize atan(x) - x / 2', ['cip'], 0.5 - Math.PI / 4],
            // Written out as a tree, this would have 2 ** 40 leaves.
            ['shared parts', 'x = variable(0..1); e = x; 40.times { e = (sin(e) + cos(e)) / 2 }; ' +
                    'constraint x <= 0; minimize e', ['cip'],
             (1..40).inject(0d) { e, i -> (Math.sin(e) + Math.cos(e)) / 2 }],
        ]
    }

    def "HiGHS reads a quadratic objective with a cross term"() {
        given: 'the gradient vanishes at x = 2 and y = -1'
        def script = 'x = variable(); y = variable(); minimize x ** 2 + x * y + y ** 2 - 3 * x + 7'

        expect:
        exported(script, Method.bigM(), ['mps', 'lp']).collect { byHighs(it).objective() }.closeTo([4, 4], 1e-5)
    }

    def "a model with no solution stays so under #method: #script"() {
        expect:
        exported(script, method).collect { byScip(it).status() } == ['infeasible'] * 3

        where:
        [script, method] << [
            ['x = variable(0..1); constraint 3 <= 2; minimize x',
             'x = variable(0.2..0.8, integer: true); minimize x',
             'x = variable(0..1); disjunction({ constraint x >= 2 }, { constraint x <= -1 }); minimize x'],
            [Method.bigM(), Method.hull(), Method.indicator(), Method.mbm()],
        ].combinations()
    }

    def "names show the variable or constraint, and the support"() {
        given:
        def file = exported('''\
            t = infiniteParameter(-1..0.5, supports: 2)
            xi = infiniteParameter(samples: [7, 9])
            flow = variables(['north'], 0..1, over: [t, xi])
            constraint flow.north >= 0.25 + 0.1 * t, name: 'demand'
            constraint flow.north(0.5, xi) <= 0.75
            minimize expect(integral(flow.north, t), xi)
            ''', Method.bigM(), ['lp'])[0]

        expect:
        byHighs(file).columns() == ['flow_north(m1,0)', 'flow_north(m1,1)', 'flow_north(0.5,0)', 'flow_north(0.5,1)']
        Files.readString(file).findAll(/(?m)^ (\S+):/) { it[1] } ==
                ['objective', 'demand(m1,0)', 'demand(m1,1)', 'demand(0.5,0)', 'demand(0.5,1)', 'line5(0)', 'line5(1)']
    }

    def "any name stays a name, and stays apart from the others"() {
        given:
        def names = ['x', 'x', 'x#2', 'a b', 'a-b', '2nd', 'e1', 'inflow', 'nan', 'End', 'st', 'free', 'RHS', 'BND',
                     'name', 'MARKER', 'maxFlow', 'objective', 'constant', '*', '$x', '<y>;', 'c: x >= 9\nEnd', '\\',
                     'K\u00f6ln', '\u03b1', '\u6e29\u5ea6', 'long' * 100]
        def script = "${names.inspect()}.collect { variable(0..9, name: it) }.withIndex().with { all -> " +
                'all.each { x, i -> constraint x >= 1, name: x.name }; minimize sum(all*.first()) + 1 }'

        when:
        def files = exported(script, Method.bigM())
        List<FileSolution> solutions = files.collect { byScip(it) } + files.take(2).collect { byHighs(it) }

        then:
        solutions*.objective().closeTo([names.size() + 1] * 5)
        solutions*.columns().every { columns ->
            columns.toSet().size() == names.size() + 1 && columns.containsAll(['x', 'x#2', '_inflow', 'Koln', 'alpha'])
        }

        and: "they meet CPLEX's rules, which are the strictest"
        solutions[0].columns().every { it ==~ /[a-df-zA-DF-Z_][\w(),.@~#]{0,254}/ }
    }

    def "a method that may cut off solutions says so, on standard error and in the file"() {
        when:
        def files = exported(CORNER, Method.bigM(2))

        then:
        warnings.toString().readLines().size() == 3
        warnings.toString().readLines().every { it =~ /^note: .*: M = 2 may cut off solutions/ }
        files.every { Files.readAllLines(it)[1] =~ /^[*\\#] M = 2 may cut off solutions/ }
        files.collect { byScip(it).objective() }.closeTo([4, 4, 4])
    }

    def "an M beyond a solver's tolerances draws a note"() {
        when:
        exported(CORNER, Method.bigM(1e8), ['lp'])

        then:
        warnings.toString().contains('A binary or an integer is multiplied by 1e8')
    }

    def "what a format cannot hold is refused at its line, and the old file stays"() {
        given:
        def file = Files.writeString(folder.resolve("model.$format"), 'old')

        when:
        def error = failure("x = variable(1..3); minimize x\nconstraint $constraint\nexport('$file')")

        then:
        error.origin().line() == 2
        error.problem() ==~ /An ${format.toUpperCase()} file holds only linear, quadratic and cone .* none of these\./
        error.remedy() == 'Export to a .cip file, which SCIP reads.'
        Files.readString(file) == 'old'
        folder.toFile().list() as List == ["model.$format"]

        where:
        format | constraint
        'mps'  | 'exp(x) <= 5'
        'lp'   | 'x ** 3 <= 5'
        'lp'   | 'sqrt(x ** 2 + 1) >= 2'
        'mps'  | 'sqrt(x ** 2 - 1) <= 2'
    }

    def "a bad call is explained: #call"() {
        expect:
        failure("x = variable(1..3); $call").message.contains(message)

        where:
        call                         | message
        "export('model.nl')"         | 'End it in .mps, .lp or .cip.'
        'export(Hull())'             | 'export needs the path of a file'
        "export('no/such/model.lp')" | 'there is no folder'
    }

    def "igdp export takes the model at the first solve, by that call's method unless a flag names one"() {
        given:
        def script = Files.writeString(folder.resolve('model.groovy'),
                HEATER + 'optimize(method: Indicator()); constraint P >= 5; println "not reached"')
        def file = folder.resolve('out.LP')

        expect:
        igdp('export', script, file, *flags) == 0
        printed.toString().readLines() == ["Wrote $file by $method."]
        Files.readString(file).contains('->') == (method == 'Indicator()')
        byScip(Files.move(file, folder.resolve('read.lp'))).objective().closeTo(optimum)

        where: 'on five supports P is 0, 2, 2, 2, 2'
        flags                                     | method        | optimum
        []                                        | 'Indicator()' | 3
        ['--method', 'hull', '--set=supports=5']  | 'Hull()'      | 3.5
    }

    def "igdp export refuses #fault"() {
        given:
        def script = Files.writeString(folder.resolve('model.groovy'), text)

        expect:
        igdp('export', script, folder.resolve(name)) == 2
        warnings.toString().contains(message)
        printed.toString() == ''
        folder.toFile().list() as List == ['model.groovy']

        where:
        fault                          | text              | name      | message
        'a format before it runs'      | 'println "ran"'   | 'out.txt' | 'End it in .mps, .lp or .cip.'
        'a script that has no model'   | 'a = 1'           | 'out.lp'  | 'declares no variables'
        'a model beyond the format'    | CURVED            | 'out.mps' | 'Export to a .cip file'
    }

    private List<Path> exported(String script, Method method, List<String> formats = FORMATS) {
        def session = evaluate(script)
        def files = formats.collect { folder.resolve("model.$it") }
        session.variables.putAll(files: files, chosen: method)
        session.evaluate('files.each { export(it, method: chosen) }')
        files
    }

    private int igdp(Object... arguments) {
        IgdpCommand.execute(new PrintWriter(printed), new PrintWriter(warnings), new Interrupts(),
                arguments*.toString() as String[])
    }
}
