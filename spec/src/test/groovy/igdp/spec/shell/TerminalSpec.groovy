package igdp.spec.shell

import igdp.repl.ShellCommand
import igdp.repl.shell.TerminalInput
import org.jline.terminal.Size
import org.jline.terminal.impl.LineDisciplineTerminal
import spock.lang.Timeout

import java.nio.charset.StandardCharsets

/** Keys, sent to a terminal that JLine emulates. */
@Timeout(120)
class TerminalSpec extends ShellSpecification {
    static final String UP = '\u001bOA'
    static final String COLOUR = /\u001b\[(\d+;)*(3[0-8]|9\d)[;m]/

    ByteArrayOutputStream screen = new ByteArrayOutputStream()

    def "Tab completes, and Enter waits for a block to close"() {
        expect:
        pressing('power = variab\t(0..5)\rdisjunction({\rconstr\tpow\t<= 1\r}, { })\r') ==
                ['power in 0..5', 'exactly one of', '  Y_1: power <= 1', '  Y_2']
        screen.toString().contains(' ...> ')
    }

    def "the history outlives the REPL, with a block as one entry and its backslashes"() {
        given:
        pressing("['a\\n'].sum {\rit.size() + (!true ? 1 : 0) }\r")

        expect:
        pressing(UP + UP + '\r') == ['2']
    }

    def "spaces before a closing bracket stay as they were typed"() {
        expect:
        pressing("'(a ) [b ] {c }'.size()\r") == ['14']
    }

    def "a paste is one entry, unless it has commands"() {
        expect:
        pressing('\u001b[200~a = 1\na + 1\na + 2\u001b[201~\r') == ['3']
        pressing('\u001b[200~a = 1\na = 5\n:undo\na\u001b[201~\r') == ['Took back: a = 5', '1']
    }

    def "words are coloured only where colour is wanted"() {
        when:
        pressing('x = variable(0..5)\rdisj\t\t\t\u0015oops\r', inColour)

        then:
        (screen.toString() =~ COLOUR).find() == inColour
        (warnings.toString() =~ COLOUR).find() == inColour

        where:
        inColour << [true, false]
    }

    def "a history file that holds something else is left alone"() {
        given:
        folder.resolve('history').toFile().text = 'my notes\n'

        expect:
        pressing('1 + 1\r') == ['2']
        folder.resolve('history').toFile().text == 'my notes\n'
        screen.toString().contains('warning: the history is not kept')
    }

    private List<String> pressing(String keys, boolean inColour = false) {
        printed.buffer.length = 0
        new LineDisciplineTerminal('spec', 'xterm', screen, StandardCharsets.UTF_8).withCloseable { terminal ->
            terminal.size = new Size(80, 24)
            terminal.enterRawMode()
            terminal.processInputBytes("$keys:quit\r".bytes)
            terminal.slaveInputPipe.close()
            ShellCommand.run(new TerminalInput(terminal, folder.resolve('history'), inColour),
                    new PrintWriter(printed), new PrintWriter(warnings), interrupts)
        }
        printed.toString().readLines()
    }
}
