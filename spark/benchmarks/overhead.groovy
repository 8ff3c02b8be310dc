// Measures what a cluster costs, on a local one that it starts itself, and estimates what more workers would gain. It
// counts processor time, since the driver and the executors share this machine's cores. From the top of the checkout:
//
//     spark/install && ./igdp run spark/benchmarks/overhead.groovy

import igdp.cluster.ClusterAddress
import igdp.cluster.ClusterBatches
import igdp.cluster.Clusters
import igdp.decomposition.blocks.BlockExecutor
import igdp.decomposition.blocks.BlockTask
import igdp.dsl.Session
import igdp.dsl.SessionSettings
import igdp.program.Program
import igdp.program.RowsBuilder
import igdp.reformulation.Effort

warmUps = option('warmUps', 2)
repeats = option('repeats', 3)
models = option('models', 'knapsack-recourse,commitment-wind,battery-year').tokenize(',')

TRIVIAL = '''
    knob = finiteParameter(0)
    x = variable(0..9)
    constraint x >= knob
    minimize x'''
ROOM = '''
    knob = finiteParameter(0)
    t = infiniteParameter(0..24, supports: 97)
    outside = 4 * knob - 5 * cos(2 * Math.PI * (t - 4) / 24)
    price = parameterFunction(t) { h -> h <= 6 ? 0.12 : h > 17 && h <= 21 ? 0.45 : 0.25 }
    T = variable(16..24, over: t)
    power = variable(0..5, over: t)
    heat = variable(lower: 0, over: t)
    constraint 4 * deriv(T, t) == heat - 0.25 * (T - outside)
    constraint T(0) == T(24)
    restrict(t, 7..22) { constraint T >= 20 }
    disjunction(
        { constraint power == 0; constraint heat == 0 },
        { constraint 1 <= power <= 2; constraint heat == 3 * power },
        { constraint power >= 3; constraint heat == 4 + power })
    minimize integral(price * power, t, rule: 'right')'''

POINTS = 400
BLOCKS = 5000
ONE_THREAD = new Effort(false, 1, { false })

/** Solves a fresh model, on one thread here, and gives the count of the tasks that it had for a cluster. */
int solved(String text, String call, String master) {
    def session = new Session(SessionSettings.defaults().withQuiet(true))
    session.variables.master = master
    session.evaluate(text)
    def outcome = session.evaluate("$call, threads: 1, cluster: master)")
    def results = outcome instanceof List ? outcome : [outcome]
    assert results.every { it.status().name() == 'OPTIMAL' }
    outcome instanceof List ? results.size() : (outcome.notes().join().find(/(?<=solved )\d+(?= blocks)/) ?: '0') as int
}

int swept(String text, int points, String master) {
    solved(text, "sweep(knob, (0..<$points).collect { it / $points }", master)
}

/** A round of linear programs with one column and one row. */
int trivialBlocks(String master) {
    def rows = new RowsBuilder().add(0, 1).endRow(1, 2, 0).build()
    def program = new Program([0] as double[], [9] as double[], [false] as boolean[], rows, rows, 0)
    def task = new BlockTask(program, BlockTask.Goal.RELAXATION, 0, null)
    def answers = master
            ? new ClusterBatches(Clusters.connect(ClusterAddress.parse(master)) { false })
                    .run(BLOCKS, { task }, new BlockExecutor.Solving(), ONE_THREAD)
            : BlockExecutor.THREADS.solve(BLOCKS, { task }, ONE_THREAD)
    assert answers.every { Math.abs(it.point[0] - 1) < 1e-9 }
    answers.size()
}

double processorSeconds(List<ProcessHandle> processes) {
    processes.sum { it.info().totalCpuDuration().get().toMillis() } / 1000
}

/** The medians of the processor time here and in the cluster, and of the count of tasks. */
Map measured(Closure work) {
    warmUps.times { work() }
    def runs = (1..repeats).collect {
        def sides = [driver: [ProcessHandle.current()], executors: cluster.descendants().toList()]
        def before = sides.collectEntries { name, side -> [name, processorSeconds(side)] }
        int tasks = work()
        sides.collectEntries { name, side -> [name, processorSeconds(side) - before[name]] } + [tasks: tasks]
    }
    runs[0].collectEntries { key, any -> [key, runs*.get(key).sort()[repeats.intdiv(2)]] }
}

cluster = ['spark/local-cluster', '--port', '0'].execute()
try {
    String master = cluster.inputReader().lines().map { it.find(/spark:\S+\d/) }.filter { it != null }.findFirst().get()
    long start = System.nanoTime()
    swept(TRIVIAL, 1, master)
    printf 'Connecting and solving one trivial point: %.1f s%n%n', (System.nanoTime() - start) / 1e9

    println '| Overhead for each | On the driver (ms) | In all (ms) |'
    println '|---|--:|--:|'
    ['point of a sweep': { swept(TRIVIAL, POINTS, it) }, 'block of a large round': { trivialBlocks(it) }].each { name, work ->
        Map alone = measured { work(null) }
        Map shared = measured { work(master) }
        printf '| %s | %.2f | %.2f |%n', name, 1000 * shared.driver / shared.tasks,
                1000 * (shared.driver + shared.executors - alone.driver) / shared.tasks
    }

    println '\n| Work | Tasks | Driver (s) | Executors (s) | Serial share | 10 workers, estimate | 100 workers, estimate |'
    println '|---|--:|--:|--:|--:|--:|--:|'
    def works = ['sweep of a room, 97 supports': { swept(ROOM, 8, master) }] + models.collectEntries { name ->
        [name, { solved(new File("benchmarks/${name}.groovy").text, 'optimize(gap: 0.01', master) }]
    }
    works.each { name, work ->
        Map shared = measured(work)
        double share = shared.driver / (shared.driver + shared.executors)
        printf '| %s | %d | %.2f | %.2f | %.0f%% | %.1f times | %.1f times |%n', name, shared.tasks, shared.driver,
                shared.executors, 100 * share, *[10, 100].collect { 1 / (share + (1 - share) / it) }
    }
} finally {
    cluster.destroy()
    cluster.waitFor()
}
