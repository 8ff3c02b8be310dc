// Measures what a cluster costs, on a local one that it starts itself, and estimates what more workers would gain. It
// counts processor time, since the driver and the executors share this machine's cores. From the top of the checkout:
//
//     spark/install && ./igdp run spark/benchmarks/overhead.groovy

import igdp.dsl.Session
import igdp.dsl.SessionSettings

warmUps = option('warmUps', 2)
repeats = option('repeats', 3)
only = option('only', '')

TRIVIAL = '''
    knob = finiteParameter(0)
    x = variable(0..9)
    constraint x >= knob
    minimize x'''
ROOM = '''
    knob = finiteParameter(0)
    t = infiniteParameter(0..24, supports: 49)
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

String sweepOf(int points) {
    "sweep(knob, (0..<$points).collect { it / $points }, threads: 1, cluster: master)"
}

BLOCKS = 'optimize(gap: 0.01, threads: 1, cluster: master)'
WORK = [
    'trivial sweep': [TRIVIAL, sweepOf(400)],
    'room sweep': [ROOM, sweepOf(12)],
    'knapsack-recourse': [new File('benchmarks/knapsack-recourse.groovy').text, BLOCKS],
    'commitment-wind': [new File('benchmarks/commitment-wind.groovy').text, BLOCKS],
    'battery-year': [new File('benchmarks/battery-year.groovy').text, BLOCKS],
].findAll { it.key.contains(only) }

double processorSeconds(List<ProcessHandle> processes) {
    processes.sum { it.info().totalCpuDuration().get().toMillis() } / 1000
}

/** One solve of a fresh model: the processor time here and in the cluster, and the tasks that it sent. */
Map measured(String text, String call, String master) {
    def session = new Session(SessionSettings.defaults().withQuiet(true))
    session.variables.master = master
    session.evaluate(text)
    def sides = [[ProcessHandle.current()], cluster.descendants().toList()]
    def before = sides.collect { processorSeconds(it) }
    def outcome = session.evaluate(call)
    def (driver, executors) = [sides, before].transpose().collect { side, earlier -> processorSeconds(side) - earlier }
    def results = outcome instanceof List ? outcome : [outcome]
    assert results.every { it.status().name() == 'OPTIMAL' }
    String blocks = results[0].notes().join().find(/(?<=solved )\d+(?= blocks)/)
    [driver: driver, executors: executors, tasks: outcome instanceof List ? results.size() : (blocks ?: '0') as int]
}

Map medians(Closure run) {
    warmUps.times { run() }
    def runs = (1..repeats).collect { run() }
    runs[0].collectEntries { key, any -> [key, runs*.get(key).sort()[repeats.intdiv(2)]] }
}

cluster = ['spark/local-cluster', '--port', '0'].execute()
try {
    String master = cluster.inputReader().lines().filter { it.contains('spark://') }.findFirst().get().find(/spark:\S+\d/)
    long start = System.nanoTime()
    measured(TRIVIAL, sweepOf(1), master)
    printf 'Connecting and solving one trivial point: %.1f s%n%n', (System.nanoTime() - start) / 1e9
    println '| Work | Tasks | One thread (s) | Driver (s) | Executors (s) | Overhead per task (ms) | Serial share | 10 workers, estimate | 100 workers, estimate |'
    println '|---|--:|--:|--:|--:|--:|--:|--:|--:|'
    WORK.each { name, work ->
        double alone = medians { measured(*work, null) }.driver
        Map shared = medians { measured(*work, master) }
        double total = shared.driver + shared.executors
        def gains = [10, 100].collect { alone / (shared.driver + shared.executors / it) }
        printf '| %s | %d | %.2f | %.2f | %.2f | %.1f | %.0f%% | %.1f times | %.1f times |%n', name, shared.tasks, alone,
                shared.driver, shared.executors, 1000 * (total - alone) / Math.max(1, shared.tasks),
                100 * shared.driver / total, *gains
    }
} finally {
    cluster.destroy()
    cluster.waitFor()
}
