package igdp.spec.embedding

import static igdp.spec.ModelSpecification.ROOT

import igdp.ModelException
import spock.lang.Specification
import spock.lang.TempDir
import spock.lang.Timeout

import javax.script.ScriptEngine
import javax.script.ScriptEngineManager
import javax.script.ScriptException
import javax.script.SimpleBindings
import java.nio.file.Path
import java.util.concurrent.Callable
import java.util.concurrent.CyclicBarrier
import java.util.concurrent.Executors
import java.util.function.DoubleUnaryOperator
import java.util.function.IntSupplier

class ScriptEngineSpec extends Specification {
    /** Off or at least 2, and no less than the demand. */
    static final String PLANT = '''
        P = variable(0..9)
        disjunction({ constraint P == 0 }, { constraint P >= 2 })
        constraint P >= demand
        minimize P
        optimize(quiet: true).objective'''

    @TempDir
    Path folder

    ScriptEngineManager manager = new ScriptEngineManager()
    ScriptEngine engine = manager.getEngineByName('igdp')

    def "bindings go in and come out, and the global scope is only read"() {
        given:
        manager.put('rate', 2)
        engine.put('hours', 3)

        when:
        engine.eval('def total = rate * hours; rate = 5')

        then:
        [engine.get('total'), engine.get('rate'), manager.get('rate')] == [6, 5, 2]
    }

    def "the model, methods and imports last between evals, and later bindings are seen"() {
        when:
        engine.eval('import java.nio.file.Path; x = variable(0..5); def atLeastOf(v) { constraint x >= v }')
        engine.put('least', 2)
        engine.eval(new StringReader("atLeastOf(least * Path.of('a/b').nameCount); minimize x"))

        then:
        engine.eval('optimize(quiet: true)').value(engine.get('x')) == 4
    }

    def "an error has its file, line and remedy: #problem"() {
        given:
        engine.put(ScriptEngine.FILENAME, 'plant.igdp')

        when:
        engine.eval("x = variable()\n\n$line")

        then:
        def error = thrown(ScriptException)
        [error.fileName, error.lineNumber] == ['plant.igdp', 3]
        error.message.startsWith(problem)
        error.cause instanceof ModelException

        where:
        line               | problem
        'constraint x < 3' | 'A model cannot hold the strict inequality <. Write <='
        'y = (1]'          | 'Syntax error'
        '1.intdiv(0)'      | 'ArithmeticException'
    }

    def "a failed eval changes neither the model nor the bindings"() {
        given:
        engine.eval('x = variable(1..5); minimize x; n = 1; kept = []')

        when:
        engine.eval('n = 2; y = variable(); kept << y; constraint x >= 4; oops')

        then:
        thrown(ScriptException)
        [engine.get('n'), engine.get('y')] == [1, null]
        engine.eval('optimize(quiet: true).objective') == 1

        when:
        engine.eval('constraint kept[0] >= 0')

        then:
        def stale = thrown(ScriptException)
        stale.message.contains('was declared by a line that failed or was undone.')
    }

    def "output goes to the writers that the context has at the time"() {
        given:
        def (first, second, notes) = [new StringWriter(), new StringWriter(), new StringWriter()]

        when:
        engine.context.writer = first
        engine.eval('def say() { print "b" }; print "a"')
        engine.context.writer = second
        engine.context.errorWriter = notes
        engine.eval('say(); x = variable(1..2); spare = x <= 1; minimize x; optimize()')

        then:
        first.toString() == 'a'
        second.toString().startsWith('bOPTIMAL')
        notes.toString().contains('warning: this comparison never reaches constraint')
    }

    def "a compiled script runs only when asked, and has a model for each set of bindings"() {
        when:
        def plant = engine.compile(PLANT)

        then:
        engine.get('P') == null
        [5, 1, 0].collect { plant.eval(new SimpleBindings([demand: it])) } == [5, 2, 0]

        when:
        engine.compile('x = 1\ny = (')

        then:
        def error = thrown(ScriptException)
        error.lineNumber == 2
    }

    def "functions, closures, words and objects can be invoked"() {
        given:
        engine.eval('''x = variable(0..9); minimize x; calls = 0
            def cost(least) { calls++; constraint x >= least; optimize(quiet: true).objective }
            half = { it / 2 }
            class Tank { def applyAsDouble(double v) { v + 1 } }''')
        def tank = engine.eval('new Tank()')

        expect:
        engine.invokeFunction('cost', 3) == 3
        engine.get('calls') == 1
        engine.invokeFunction('half', 8) == 4
        engine.invokeFunction('optimize', [quiet: true]).objective() == 3
        engine.invokeMethod(tank, 'applyAsDouble', 1d) == 2
        engine.getInterface(tank, DoubleUnaryOperator).andThen { it * 10 }.applyAsDouble(1) == 20
    }

    def "an interface is given only when the script has its methods"() {
        expect:
        engine.getInterface(IntSupplier) == null

        when:
        engine.eval('def getAsInt() { 7.0 }')

        then:
        engine.getInterface(IntSupplier).asInt == 7
    }

    def "invoking #name throws #kind.simpleName"() {
        given:
        engine.eval('def one(a) { a }\ndef broken() { absent() }; pair = { a, b -> a }')

        when:
        engine.invokeFunction(name, *arguments)

        then:
        thrown(kind)

        where:
        name     | arguments | kind
        'absent' | []        | NoSuchMethodException
        'one'    | [1, 2]    | NoSuchMethodException
        'pair'   | [1, 2, 3] | NoSuchMethodException
        'broken' | []        | ScriptException
    }

    def "a script may call its host, which may evaluate more"() {
        given:
        engine.put('host', { engine.eval('b = a + 1') })

        expect:
        engine.eval('a = 1; host(); a + b') == 3
    }

    def "relative paths start beside the file that the context names"() {
        given:
        folder.resolve('caps.csv').toFile().text = 'cap\n7\n'
        def script = folder.resolve('plant.igdp').toFile()
        script.text = "readTable('caps.csv')['cap']"
        engine.put(ScriptEngine.FILENAME, script.toString())

        expect:
        script.withReader { engine.eval(it) } == [7]
    }

    @Timeout(120)
    def "engines run at once and share nothing"() {
        given:
        def together = new CyclicBarrier(4)
        def threads = Executors.newFixedThreadPool(4)

        expect:
        threads.invokeAll((3..6).collect { demand ->
            return {
                def own = manager.getEngineByName('igdp')
                own.put('together', together)
                own.eval("def demand = $demand; together.await()\n$PLANT")
            } as Callable
        })*.get() == [3, 4, 5, 6]

        cleanup:
        threads.shutdownNow()
    }

    def "the factory writes programs that its engine runs"() {
        given:
        def factory = manager.getEngineByExtension('igdp').factory
        engine.context.writer = new StringWriter()

        when:
        def value = engine.eval(factory.getProgram(factory.getOutputStatement(text), 'a = [5]',
                factory.getMethodCallSyntax('a', 'get', '0')))

        then:
        value == 5
        engine.context.writer.toString() == text + System.lineSeparator()
        ROOT.resolve('pom.xml').toFile().text.contains("<version>$factory.engineVersion</version>")

        where:
        text << ['$a \\n "b"', "'''it's\n''''", '\\u0041']
    }

    def "a plain Java program needs only the dsl artifact and what it depends on"() {
        given:
        def program = folder.resolve('Host.java').toFile()
        program.text = '''public class Host { public static void main(String[] a) throws Exception {
            var engine = new javax.script.ScriptEngineManager().getEngineByName("igdp");
            engine.eval("x = variable(2..5); minimize x; println optimize(quiet: true).objective"); } }'''
        def jars = System.getProperty('java.class.path').split(File.pathSeparator)
                .findAll { !(it.replace("$ROOT", '') =~ /\b(repl|spock|spec|picocli|jline)/) }
        def java = Path.of(System.getProperty('java.home'), 'bin', 'java')

        expect:
        jars.any { it.contains('dsl') }
        new ProcessBuilder([java, '-XX:TieredStopAtLevel=1', '-cp', jars.join(File.pathSeparator), program]*.toString())
                .redirectErrorStream(true).start().text.readLines() == ['2.0']
    }
}
