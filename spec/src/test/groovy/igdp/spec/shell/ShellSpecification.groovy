package igdp.spec.shell

import igdp.repl.Interrupts
import igdp.repl.ShellCommand
import igdp.repl.shell.PipedInput
import igdp.spec.ModelSpecification
import spock.lang.TempDir

import java.nio.file.Path

/** The base of specifications that pipe lines into the REPL, inside this process. */
abstract class ShellSpecification extends ModelSpecification {
    @TempDir
    Path folder

    Interrupts interrupts = new Interrupts()
    int status

    /** Runs a new REPL, and gives the lines of its standard output. */
    List<String> typing(String input) {
        printed.buffer.length = 0
        warnings.buffer.length = 0
        status = ShellCommand.run(new PipedInput(new StringReader(input.stripIndent(true))),
                new PrintWriter(printed), new PrintWriter(warnings), interrupts)
        printed.toString().readLines()
    }

    /** The lines that the last of these entries prints. */
    List<String> answer(String before, String last) {
        def lines = typing("${before.stripIndent(true)}\nprintln '<<<'\n${last.stripIndent(true)}")
        lines.drop(lines.lastIndexOf('<<<') + 1)
    }

    List<String> getErrors() {
        warnings.toString().readLines().findAll { !it.startsWith('note: ') }
    }
}
