// Solves the model of every example script on threads and on a cluster, and fails if the two disagree. The examples write
// files, so run it from an empty folder:
//
//     $IGDP/igdp run $IGDP/spark/benchmarks/agreement.groovy --set root=$IGDP --set master=spark://127.0.0.1:7077

import igdp.dsl.Session
import igdp.dsl.SessionSettings

root = new File(option('root', '.'))
master = option('master', 'spark://127.0.0.1:7077')
seconds = option('seconds', 10)
GAP = 1e-3

/** Why two results of one model cannot both be right, or null. */
String conflict(here, there) {
    boolean settled = [here, there].every { it.status().name() in ['OPTIMAL', 'INFEASIBLE', 'UNBOUNDED'] }
    if (here.hasSolution() != there.hasSolution() || settled && here.status() != there.status()) {
        return there.notes().toString()
    }
    boolean apart = settled && here.hasSolution() &&
            Math.abs(here.objective() - there.objective()) > 2 * GAP * Math.abs(here.objective()) + 1e-6
    apart ? 'the objectives differ' : null
}

failures = 0
println '| Script | On threads | On the cluster | Fault |'
println '|---|---|---|---|'
for (folder in ['scripts', 'spec/released/0.1.0']) {
    for (file in new File(root, folder).listFiles().findAll { it.name.endsWith('.groovy') }.sort()) {
        def session = new Session(SessionSettings.defaults().withOutput(Writer.nullWriter(), Writer.nullWriter()))
        if (session.solveOnce(file.toPath()) { true }) {
            session.evaluate('unusedKnob = finiteParameter(0)')
            def (here, there) = ['threads: 1', "cluster: '$master'"].collect {
                session.evaluate("sweep(unusedKnob, [0], gap: $GAP, timeLimit: $seconds, quiet: true, $it)")[0]
            }
            String fault = conflict(here, there)
            failures += fault ? 1 : 0
            println "| $folder/$file.name | ${here.status()} ${here.objective()} | ${there.status()} ${there.objective()} | ${fault ?: ''} |"
        }
    }
}
assert failures == 0
