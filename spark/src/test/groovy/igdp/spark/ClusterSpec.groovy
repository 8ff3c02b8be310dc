package igdp.spark

import igdp.ModelException
import igdp.algorithm.Activity
import igdp.algorithm.Interruption
import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.algorithm.Status
import igdp.dsl.Session
import igdp.dsl.SessionSettings
import java.nio.file.Path
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification
import spock.lang.Stepwise
import spock.lang.TempDir
import spock.util.concurrent.PollingConditions

/** A real master and two workers, each in its own JVM. The features run in order, since the last ones kill workers. */
@Stepwise
@Requires({ os.linux || os.macOs })
class ClusterSpec extends Specification {
    /** The unit is off, or makes 2 to 5 at a cost of its square. The need rises from 0 to the demand. */
    private static final String UNIT = '''
        demand = finiteParameter(1)
        t = infiniteParameter(0..4, supports: 5)
        need = parameterFunction(t) { h -> demand.value == 2 ? 1 / 0 : demand.value * h / 4 }
        P = variable(0..5, over: t)
        disjunction({ constraint P == 0 }, { constraint P >= 2 })
        constraint P >= need
        minimize supportSum(P ** 2, t)'''

    /** Schultz, Stougie and van der Vlerk's knapsack. Enumerating the vertices of its first stage gives -61.444444. */
    private static final String KNAPSACK = '''
        grid = (0..20).collect { 5 + 0.5 * it }
        xi = infiniteParameter(samples: [grid, grid].combinations())
        x = variables(2, 0..5)
        y = logicals(4, over: xi)*.binary
        constraint 2 * y[0] + 3 * y[1] + 4 * y[2] + 5 * y[3] <= xi[0] - (2 * x[0] + x[1]) / 3
        constraint 6 * y[0] + y[1] + 3 * y[2] + 2 * y[3] <= xi[1] - (x[0] + 2 * x[1]) / 3
        minimize -1.5 * x[0] - 4 * x[1] - expect(16 * y[0] + 19 * y[1] + 23 * y[2] + 28 * y[3], xi)'''

    /** A market split, in which any choice is a solution and a proof takes years. With a share of 0 it is trivial. */
    private static final String SPLIT = '''
        share = finiteParameter(0)
        random = new Random(1)
        take = logicals(60)*.binary
        miss = variables(7, 0..9000)
        for (m in miss) {
            weights = take.collect { random.nextInt(100) }
            excess = sum([weights, take].transpose().collect { w, y -> w * y }) - share * weights.sum().intdiv(2)
            constraint -m <= excess <= m
        }
        minimize sum(miss)'''

    @Shared
    @AutoCleanup
    LocalCluster cluster = new LocalCluster(2)

    @TempDir
    Path folder

    Session session = new Session(SessionSettings.defaults().withQuiet(true))

    def setup() {
        session.variables.master = cluster.address
    }

    @Requires({ sys['igdp.longTests'] })
    def "spark-submit runs a script on its master"() {
        given:
        def script = folder.resolve('unit.groovy').toFile()
        script.text = UNIT + '\nprintln sweep(demand, [1, 4], quiet: true)*.objective*.round()'
        def home = LocalCluster.ADD_ON

        when:
        def submit = [ProcessHandle.current().info().command().get(), '-cp', "$home/jars/*",
                      'org.apache.spark.deploy.SparkSubmit', '--master', cluster.address, '--jars', "$home/lib/*.jar",
                      '--class', 'igdp.repl.Main', "$home/igdp-spark.jar", 'run', script]*.toString().execute()
        submit.consumeProcessErrorStream(new StringBuffer())

        then:
        submit.text == '[16, 33]\n'
        submit.waitFor() == 0
        cluster.log().contains('Registering app')
    }

    def "a port where nothing listens is an error at the line of the solve"() {
        given: 'a port that is taken, and refuses connections'
        def reserved = new Socket()
        reserved.bind(new InetSocketAddress(InetAddress.getByName('127.0.0.1'), 0))
        def address = "spark://127.0.0.1:$reserved.localPort"

        when:
        session.evaluate("x = variable(0..1)\noptimize(cluster: '$address')", 'model.groovy')

        then:
        def error = thrown(ModelException)
        error.message.startsWith("model.groovy:2: The Spark master at $address cannot be reached (Connection refused).")
        error.remedy().startsWith('Check the address and that the master runs')

        cleanup:
        reserved.close()
    }

    def "a nonlinear sweep gives the rows that threads give, a failed and an infeasible one among them"() {
        when:
        session.evaluate(UNIT)
        def there = session.evaluate('sweep(demand, [1, 2, 4, 6], cluster: master)')
        def here = session.evaluate('sweep(demand, [1, 2, 4, 6])')

        then:
        there*.status() == [Status.OPTIMAL, Status.NO_SOLUTION, Status.OPTIMAL, Status.INFEASIBLE]
        there*.objective()*.round(3) == [4 * 4d, null, 4 + 4 + 9 + 16d, null]
        there[2].values(session.variables.P)*.round(3) == [0d, 2d, 2d, 3d, 4d]
        there[1].notes()[0].startsWith('script:4: A number is divided by zero.')
        there*.status() == here*.status()
        there[1, 3]*.notes() == here[1, 3]*.notes()
    }

    def "blocks are solved on the cluster, over the same connection"() {
        given:
        int connections = cluster.log().count('Registering app')

        when:
        session.evaluate(KNAPSACK)
        def result = session.evaluate('optimize(gap: 0.05, cluster: master)')

        then:
        result.status() == Status.OPTIMAL
        result.bound() <= -61.44444
        result.objective() >= -61.44445
        result.notes().any { it ==~ /The cluster at $cluster.address solved \d+ blocks\./ }
        !result.notes().any { it.contains('solved on this machine') }
        connections > 0
        cluster.log().count('Registering app') == connections
    }

    @Requires({ os.linux })
    def "every process listens on loopback only, and on no port for a web page"() {
        given:
        def loopback = ['0100007F', '0000000000000000FFFF00000100007F']

        expect: 'a port for the master, each worker and each executor, and two for the driver'
        new PollingConditions(timeout: 120).eventually {
            assert cluster.processes().collect { LocalCluster.listening(it).size() } == [1] * 5
        }
        LocalCluster.listening(ProcessHandle.current()).size() == 2
        (cluster.processes() + ProcessHandle.current()).collectMany { LocalCluster.listening(it) } - loopback == []
    }

    def "an interruption keeps the best solution of a point that is under way"() {
        given:
        session.evaluate(SPLIT)
        def interruption = new Interruption()
        def options = Options.defaults().withCluster(cluster.address).withInterruption(interruption)
                .withActivityListener { Activity now ->
                    if (now.done() == 20) {
                        interruption.request()
                    }
                }

        when:
        def results = Optimizer.sweep(session.model, session.variables.share, [1] + [0] * 20 as double[], options)

        then:
        results*.status() == [Status.FEASIBLE] + [Status.OPTIMAL] * 20
        results[0].notes().contains('The solve was interrupted.')
        results[0].value(session.variables.miss.sum()) == results[0].objective()
    }

    def "a worker that is killed in mid-run loses nothing"() {
        given: 'two points that hold both executors until their time limit, and a trivial one that ends before them'
        session.evaluate(SPLIT)
        def options = Options.defaults().withCluster(cluster.address).withTimeLimit(1.5)
                .withActivityListener { Activity now ->
                    if (now.done() == 1) {
                        LocalCluster.kill(cluster.workers[0])
                    }
                }

        when:
        def results = Optimizer.sweep(session.model, session.variables.share, [0, 1, 1, 0, 0] as double[], options)

        then:
        results*.status().collect { it == Status.OPTIMAL } == [true, false, false, true, true]
        results[0, 3, 4]*.objective() == [0d] * 3
        results[1, 2].every { it.notes().any { note -> note.startsWith('The time limit of 1.5 s was reached') } }
        !cluster.workers[0].alive
    }

    def "a master with no workers is an error"() {
        given:
        def empty = new LocalCluster(0)

        when:
        session.evaluate("x = variable(0..1)\noptimize(cluster: '$empty.address')")

        then:
        def error = thrown(ModelException)
        error.problem() == "The Spark master at $empty.address has no workers."
        error.remedy().startsWith('Start one')

        cleanup:
        empty.close()
    }

    @Requires({ sys['igdp.longTests'] })
    def "a port that is not a master's is an error"() {
        given:
        def silent = new ServerSocket(0, 5, InetAddress.getByName('127.0.0.1'))

        when:
        session.evaluate("x = variable(0..1)\noptimize(cluster: 'spark://127.0.0.1:$silent.localPort')")

        then:
        def error = thrown(ModelException)
        error.problem().contains('does not answer as a master of Spark')

        cleanup:
        silent.close()
    }

    @Requires({ sys['igdp.longTests'] })
    def "when the last worker is lost, a sweep keeps its rows, and the next solve is an error"() {
        given:
        session.evaluate(SPLIT)
        def options = Options.defaults().withCluster(cluster.address).withActivityListener { Activity now ->
            if (now.done() == 1) {
                LocalCluster.kill(cluster.workers[1])
            }
        }

        when:
        def results = Optimizer.sweep(session.model, session.variables.share, [0] * 20 as double[], options)

        then:
        results.size() == 20
        results.any { it.status() == Status.OPTIMAL }
        results.last().notes()[0].startsWith("The cluster at $cluster.address has had no executor for 60 s.")

        when:
        session.evaluate('optimize(cluster: master)')

        then:
        def error = thrown(ModelException)
        error.problem().contains('has given no executor in 60 s: its workers have stopped')
    }
}
