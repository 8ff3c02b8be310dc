// Solves long horizons and many samples to 1% at two sizes, each in a Java of its own, and gives the time and the peak memory.
// From the top of the checkout, on Linux:
//
//     ./igdp run case-studies/benchmarks/tenfold.groovy
//     ./igdp run case-studies/benchmarks/tenfold.groovy --set only=wind --set plain=true

import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.dsl.Session
import igdp.dsl.SessionSettings

import java.nio.file.Path

evaluate(new File('demands.groovy'))

CASES = [battery: ['benchmarks/battery-year', 'hours', 8760, 87_600],
         wind: ['benchmarks/commitment-wind', 'samples', 100, 1000],
         grid: ['case-studies/power-grid', 'samples', 2000, 20_000],
         chp: ['benchmarks/chp-year', 'perHour', 1, 4]]
String only = option('only', '')
boolean plain = option('plain', false)
int size = option('size', 0)
String method = option('method', '')
double limit = option('limit', 1200d)

/** One solve in this process. */
void solve(String name, int size, String method, double limit) {
    def (script, setting) = CASES[name]
    Map settings = [(setting): size] + (name == 'grid' ? [demands: freshDemands(size)] : [:])
    def session = new Session(SessionSettings.defaults().withOptions(settings))
    session.evaluate(Path.of("${script}.groovy"))
    def options = Options.defaults().withGap(0.01).withTimeLimit(limit)
    long start = System.nanoTime()
    def result = Optimizer.optimize(session.model, method ? options.withMethod(session.evaluate("$method()")).withPlain(true) : options)
    double seconds = (System.nanoTime() - start) / 1e9
    def peak = new File('/proc/self/status').readLines().find { it.startsWith('VmHWM') }.split()[1] as long
    println([result.status(), result.gap(), result.progress().find { it.objective() != null }?.seconds(), seconds, peak >> 10].join(' '))
}

/** Prints the row of a solve in another process, and gives its seconds and megabytes. */
List<Double> row(String name, int size, String method, double limit) {
    def settings = [only: name, size: size, method: method, limit: limit].findAll { it.value }.collectMany { ['--set', "$it.key=$it.value" as String] }
    def command = ['./igdp', 'run', 'case-studies/benchmarks/tenfold.groovy'] + settings
    def output = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start().inputStream.text
    def (status, gap, first, seconds, megabytes) = output.readLines().last().split()
    printf '| %s | %,d | %s | %s | %s | %s | %.1f | %s |%n', name, size, method ?: 'default', status,
        gap == 'null' ? '' : String.format('%.2f%%', 100 * (gap as double)),
        first == 'null' ? '' : String.format('%.1f', first as double), seconds as double, megabytes
    [seconds as double, megabytes as double]
}

if (size > 0) {
    solve(only, size, method, limit)
    return
}
println '| Model | Size | Method | Status | Gap | First solution (s) | Total (s) | Memory (MB) |\n|---|--:|---|---|--:|--:|--:|--:|'
def ratios = CASES.findAll { !only || it.key in only.split(',') }.collect { name, given ->
    def (small, large) = given.drop(2).collect { row(name, it, '', limit) }
    if (plain) {
        ['BigM', 'Hull'].each { row(name, given.last(), it, 10 * large[0]) }
    }
    String.format('%s: %.1f times the time, and %.1f times the memory', name, large[0] / small[0], large[1] / small[1])
}
println '\n' + ratios.join('\n')
