// Times MBM's reformulation against MBM-GP's on a model whose M(t) needs a nonlinear solver. From the top of the checkout:
//
//     ./igdp run case-studies/benchmarks/learned-m.groovy

import igdp.algorithm.Optimizer
import igdp.algorithm.Options
import igdp.dsl.Session
import igdp.dsl.SessionSettings

text = new File('scripts/learned-m.groovy').text.replace('optimize(method: MBMGP())', '')

List measure(method, int supports) {
    def session = new Session(SessionSettings.defaults().withOptions(supports: supports))
    session.evaluate(text)
    long start = System.nanoTime()
    def lifted = Optimizer.reformulate(session.model, Options.defaults().withMethod(method))
    [(System.nanoTime() - start) / 1e9, lifted.notes()]
}

[MBM(), MBMGP()].each { measure(it, 100) }

printf '%8s %8s %10s %6s%n', 'supports', 'MBM (s)', 'MBMGP (s)', 'ratio'
for (supports in [300, 3000]) {
    def (exact, _) = measure(MBM(), supports)
    def (learned, notes) = measure(MBMGP(), supports)
    printf '%8d %8.2f %10.2f %6.1f   %s%n', supports, exact, learned, exact / learned, notes.first()
}
