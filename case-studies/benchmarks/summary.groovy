// The paper's summary table: every method on every study, plain and accelerated. From the top of the checkout:
//
//     ./igdp run case-studies/benchmarks/summary.groovy --set budget=20
//
// The budget is the wall seconds for each solve. --set studies=lap-time and --set methods=bigm,hull narrow the table.

import igdp.Numbers
import igdp.algorithm.Method
import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.dsl.Session

import java.nio.file.Path

budget = option('budget', 20.0)
gaps = ['lap-time': 0.05, biodiesel: 0.02, 'power-grid': 1e-4]
studies = option('studies', gaps.keySet().toList())
methods = (['bigm'] + option('methods', Method.names())).unique()

String figure(Number value) {
    value == null ? '' : Numbers.format(value)
}

/** A run's time against the baseline's. A run that hit the limit would have taken more than it shows. */
String ratio(run, baseline) {
    String plain = String.format('%.2f', run.seconds / baseline.seconds)
    run.finished == baseline.finished ? (run.finished ? plain : '') : (run.finished ? 'less than ' : 'more than ') + plain
}

for (study in studies) {
    def session = new Session()
    session.evaluate(Path.of("case-studies/${study}.groovy"))
    def options = Options.defaults().withGap(gaps[study]).withTimeLimit(budget)
    Optimizer.optimize(session.model, options)    // warms the JVM
    println "\n$study, to a gap of ${Numbers.format(100 * gaps[study])}%\n"
    println '| Method | Run | Status | Objective | Gap | Root bound | Reformulation (s) | Solver (s) | Time over plain big-M |'
    println '|---|---|---|--:|--:|--:|--:|--:|--:|'
    def baseline
    for (plain in [true, false]) {
        for (name in methods) {
            def row = Optimizer.compare(session.model, [Method.parse(name)], options.withPlain(plain)).rows().first()
            def result = row.result()
            if (result == null) {
                println "| $name | ${plain ? 'plain' : 'accelerated'} | ${row.failure().problem()} | | | | | | |"
                continue
            }
            def run = [seconds: result.reformulationSeconds + result.solverSeconds,
                       finished: !result.notes.any { it.startsWith('The time limit') }]
            baseline = baseline ?: run
            printf '| %s | %s | %s | %s | %s | %s | %.1f | %s%.1f | %s |%n', name, plain ? 'plain' : 'accelerated',
                    result.status, figure(result.objective), result.gap == null ? '' : Numbers.percentage(result.gap),
                    figure(row.rootBound()), result.reformulationSeconds, run.finished ? '' : 'more than ',
                    result.solverSeconds, ratio(run, baseline)
        }
    }
}
