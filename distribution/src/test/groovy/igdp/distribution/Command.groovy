package igdp.distribution

import java.nio.file.Files
import java.nio.file.Path

/** A process that has run to its end. */
class Command {
    /** The top of the checkout. */
    static final Path ROOT = Path.of(System.getProperty('igdp.root')).toAbsolutePath().normalize()

    int status
    String out
    String err

    static Command run(Path folder, List<?> words, Map<String, ?> environment) {
        def (out, err) = ['out.txt', 'err.txt'].collect { folder.resolve(it) }
        def builder = new ProcessBuilder(words*.toString())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
        environment.each { name, value -> builder.environment().put(name, value.toString()) }
        new Command(status: builder.start().waitFor(), out: Files.readString(out), err: Files.readString(err))
    }

    @Override
    String toString() {
        "status $status\n$out$err"
    }
}
