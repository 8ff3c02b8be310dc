// Solves thousands of models in one JVM, on all three solvers, and watches the memory of the process (Linux only). The
// heap is fixed and touched first, so that all growth is native. From the top of the checkout:
//
//     JAVA_OPTS='-Xms256m -Xmx256m -XX:+AlwaysPreTouch -XX:TieredStopAtLevel=1' \
//         ./igdp run case-studies/benchmarks/endurance.groovy

import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.dsl.Session

solves = option('solves', 3000)

def workload(String solver, method, String statements) {
    def session = new Session()
    session.evaluate("""
        demand = finiteParameter(1)
        t = infiniteParameter(0..1, supports: 12)
        x = variable(0.1..10, over: t)
        u = variable(0..5, over: t)
        constraint deriv(x, t) == u - demand
        constraint x(0) == 1
        $statements""")
    def options = Options.defaults().withMethod(method).withGap(0.01)
    [session, solver ? options.withSolver(solver) : options]
}

modes = 'disjunction({ constraint u + x <= 1.5; constraint u - x <= -0.5 }, { constraint u >= 2 })\n'
workloads = [
    workload('highs', MBM(), modes + 'minimize integral(u + x, t)'),
    workload('scip', Indicator(), modes + 'minimize integral(u + x, t)'),
    workload('ipopt', BigM(), 'minimize integral(u ** 2 - log(x), t)'),
    workload(null, Hull(), modes + 'minimize integral(u + (x - 1) ** 2, t)'),
    workload(null, LOA(), modes + 'minimize integral(u + exp(x), t)')]

double megabytes() {
    System.gc()
    new File('/proc/self/status').readLines().find { it.startsWith('VmRSS') }.split()[1].toDouble() / 1024
}

println '| Solves | Resident (MB) | Ratio to the first row |\n|--:|--:|--:|'
first = null
for (count in 1..solves) {
    def (session, options) = workloads[count % workloads.size()]
    session.variables.demand.value = 1 + count % 17 / 17
    assert Optimizer.optimize(session.model, options).hasSolution()
    if (count % solves.intdiv(5) == 0) {
        double now = megabytes()
        first = first ?: now
        printf '| %d | %.0f | %.3f |%n', count, now, now / first
    }
}
