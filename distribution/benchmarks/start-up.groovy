// Times igdp on a small model against bare Groovy on one println. From the top of the checkout:
//
//     mvn -DskipTests package && ./igdp run distribution/benchmarks/start-up.groovy
//
// The commands take turns, so that other work on the machine slows them all alike.

import java.nio.file.Files

rounds = option('rounds', 15)
folder = Files.createTempDirectory('igdp-start-up').toFile()

/** Wall and processor seconds. The shell's times gives the latter for its children. */
List<Double> measure(List command) {
    long start = System.nanoTime()
    def process = ['sh', '-c', '"$@" >/dev/null && times', 'sh', *command]*.toString()
            .execute(System.getenv().collect { "$it.key=$it.value" } + "IGDP_CACHE=$folder/cache", null)
    def children = process.inputStream.readLines()[1]
    assert process.waitFor() == 0, process.err.text
    [(System.nanoTime() - start) / 1e9d,
     children.findAll(/(\d+)m([\d.]+)s/) { all, minutes, seconds -> 60 * minutes.toDouble() + seconds.toDouble() }.sum()]
}

double median(List<Double> values) {
    values.sort(false)[values.size().intdiv(2)]
}

try {
    zip = new File('distribution/target').listFiles().find { it.name.endsWith('.zip') }
    assert ['unzip', '-q', zip.path, '-d', folder.path].execute().waitFor() == 0
    line = new File(folder, 'line.groovy').tap { text = "println 'a line'" }
    library = new File(GroovySystem.protectionDomain.codeSource.location.toURI())
    commands = [
        'bare Groovy' : [System.getProperty('java.home') + '/bin/java', '-cp', library, 'groovy.ui.GroovyMain', line],
        'checkout'    : ['./igdp', 'run', 'scripts/heating.groovy'],
        'distribution': ["$folder/${zip.name - '.zip'}/bin/igdp", 'run', 'scripts/heating.groovy'],
    ]
    commands.values().each { measure(it) }
    runs = (1..rounds).collect { commands.values().collect { measure(it) } }
} finally {
    folder.deleteDir()
}

printf '%-13s %8s %6s %8s %6s%n', 'medians', 'wall (s)', 'ratio', 'CPU (s)', 'ratio'
commands.keySet().eachWithIndex { name, c ->
    def cells = [0, 1].collectMany { kind ->
        [median(runs.collect { it[c][kind] }), median(runs.collect { it[c][kind] / it[0][kind] })]
    }
    printf '%-13s %8.2f %6.2f %8.2f %6.2f%n', name, *cells
}
