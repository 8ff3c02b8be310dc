package igdp.spark

import groovy.transform.CompileStatic
import java.nio.file.Files
import java.nio.file.Path

/** The processes that the script local-cluster has started, on a port that the system has picked. */
@CompileStatic
class LocalCluster implements AutoCloseable {
    static final Path ADD_ON = Path.of(System.getProperty('igdp.spark'))

    final String address
    final List<ProcessHandle> workers = []

    private final Process script
    private final Path logs

    LocalCluster(int workerCount) {
        String command = ADD_ON.resolve('local-cluster')
        script = new ProcessBuilder(command, '--port', '0', '--workers', String.valueOf(workerCount))
                .redirectErrorStream(true)
                .start()
        List<String> lines = script.inputReader().lines().limit(workerCount + 3).toList()
        assert lines.last().startsWith('The cluster is at ')
        address = lines.last().find(/spark:\S+\d/)
        logs = Path.of(lines[-2] - 'logs: ')
        for (String line : lines.subList(1, 1 + workerCount)) {
            workers << ProcessHandle.of(line.find(/\d+$/).toLong()).orElseThrow()
        }
    }

    /** The master, the workers and their executors. */
    List<ProcessHandle> processes() {
        script.descendants().toList()
    }

    /** What the master has logged. */
    String log() {
        Files.readString(logs.resolve('master.log'))
    }

    /** Ends a worker and its executor as a power cut would. */
    static void kill(ProcessHandle worker) {
        List<ProcessHandle> all = [worker] + worker.descendants().toList()
        all*.destroyForcibly()
    }

    /** The addresses on which a process listens, as Linux writes them: in hexadecimal, and without the port. */
    static List<String> listening(ProcessHandle process) {
        Set<String> sockets = new File("/proc/${process.pid()}/fd").listFiles().findResults { File link ->
            link.exists() ? Files.readSymbolicLink(link.toPath()).toString().find(/(?<=socket:\[)\d+/) : null
        }.toSet()
        ['tcp', 'tcp6'].collect { String table -> new File("/proc/net/$table") }
                .findAll { File table -> table.exists() }
                .collectMany { File table -> table.readLines()*.tokenize() }
                .findAll { List<String> row -> row[3] == '0A' && row[9] in sockets }
                .collect { List<String> row -> row[1].takeBefore(':') }
    }

    @Override
    void close() {
        script.destroy()
        script.waitFor()
    }
}
