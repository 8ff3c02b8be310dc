package igdp.spec.shell

import static igdp.spec.command.Scripts.ENDLESS

import igdp.algorithm.Activity
import igdp.algorithm.Progress
import igdp.repl.Screen
import igdp.repl.ShellCommand
import igdp.repl.SolveState
import igdp.repl.shell.PipedInput
import spock.lang.Timeout

/** The live line and Ctrl-C. The time-outs only keep a failure from hanging the build. */
@Timeout(120)
class LongSolvesSpec extends ShellSpecification {
    def "Ctrl-C ends a solve with its best solution, erases the live line, and the next solve runs"() {
        when:
        def lines = interruptedAt(/objective \d/, ENDLESS + '''\
            r = optimize(quiet: true)
            r.status
            :reset
            y = variable(2..3); minimize y
            optimize(quiet: true).status'''.stripIndent())
        def frames = warnings.toString().takeBefore('igdp: interrupted').split('\r').findAll()

        then:
        'FEASIBLE' in lines
        frames.any { it =~ /^\d+\.\d s  [a-z].*  objective \d+/ }
        frames.last() == ' ' * frames[-2].strip().size()
        lines.last() == 'OPTIMAL'
        status == 0
    }

    def "an entry keeps what it did when Ctrl-C stops one of its solves"() {
        expect:
        interruptedAt(/objective \d/, ENDLESS + 'all = []; 3.times { all << optimize(quiet: true) }\nall*.status')
                .last() == '[FEASIBLE]'
        errors.last() == 'Stopped before the next solve. What ran is kept, and :undo takes it back.'
    }

    def "Ctrl-C keeps a sweep's rows so far, and the live line counts them"() {
        when:
        def lines = interruptedAt(/sweeping .* 1 of 4/, ENDLESS + '''\
            weight = finiteParameter(7); minimize weight * sum(misses)
            rs = sweep(weight, 0..3, threads: 1)
            [rs*.value(weight), rs[0].status, weight.value]'''.stripIndent())

        then:
        lines.takeRight(2) == ['The sweep was interrupted, and has 2 of 4 points.', '[[0, 1], OPTIMAL, 7]']
    }

    def "a second Ctrl-C ends a sweep's endless parameter function, and the next solve runs"() {
        expect:
        interruptedAt(/running\R/, '''\
            p = finiteParameter(1); t = infiniteParameter(0..1, supports: 2)
            f = parameterFunction(t) { h -> if (p.value > 1) { println 'running'; while (true) { } }; p.value }
            minimize integral(f, t) + variable(2..3)
            sweep(p, [2, 3])
            optimize(quiet: true).objective'''.stripIndent(), 2).last() == '3'
        errors.last() == 'The result of its solve is kept, as lastResult().'
    }

    def "a sweep outlasts a slip in its entry, and its sorting can be undone"() {
        expect:
        typing('''\
            p = finiteParameter(1); minimize p + variable(2..3)
            sweep(p, [2, 1], quiet: true).noSuchMethod()
            rs = lastResult()
            rs.sort { it.objective }; println rs*.objective
            :undo
            rs*.objective''').findAll { it.startsWith('[') } == ['[3.0, 4.0]', '[4, 3]']
    }

    def "Ctrl-C ends #endless, which then has changed nothing"() {
        expect:
        interruptedAt(/running/, "n = 1\nn = 2; variable(); println 'running'; $endless\nn\n:model").tail() ==
                ['1', 'The model is empty.']
        errors == ['Interrupted. This entry changed nothing.']

        where:
        endless << ['while (true) { }', 'for (;;) try { n++ } catch (Throwable ignored) { }',
                    '1e9.times { 1e9.times { } }', 'def f(k) { k < 2 ? 1 : f(k - 1) + f(k - 2) }; f(99)',
                    'Thread.sleep(1000000)']
    }

    def "an entry that is cancelled before it has a result changes nothing"() {
        expect:
        typing('variable(); throw new java.util.concurrent.CancellationException()\n:model') == ['The model is empty.']
        errors == ['Interrupted. This entry changed nothing.']
    }

    def "a call that cannot be stopped is left behind, and changes nothing when it ends"() {
        when:
        def lines = interruptedAt(/running/, '''\
            gate = new java.util.concurrent.Semaphore(0); n = 1
            holder = new java.util.concurrent.atomic.AtomicReference()
            holder.set(Thread.currentThread()); println 'running'; gate.acquireUninterruptibly(); variable(); n = 2
            gate.release(); holder.get().join(); n
            :model'''.stripIndent())

        then:
        lines.takeRight(2) == ['1', 'The model is empty.']
        errors[1] == 'It is in a call that cannot be stopped, and ends when that does.'
    }

    def "in #width columns the live line is: #line"() {
        expect:
        new SolveState('solving', activity, progress, 2.54).live(width) == line

        where:
        width | activity                      | progress                     | line
        80    | new Activity('solving', 0, 0) | new Progress(1, 200d, 150d)  |
                '2.5 s  solving  objective 200  bound 150  gap 25%'
        36    | new Activity('solving', 0, 0) | new Progress(1, 200d, 150d)  | '2.5 s  solving  best 200  gap 25%'
        20    | new Activity('solving', 0, 0) | new Progress(1, 200d, 250d)  | '2.5 s  best 200'
        80    | new Activity('for M', 5, 20)  | new Progress(0, null, null)  |
                '2.5 s  for M  [#####---------------] 5/20'
        20    | new Activity('for M', 5, 20)  | new Progress(0, null, null)  | '2.5 s  for M  5/20'
    }

    def "off a terminal the line is plain"() {
        expect:
        new SolveState('sweeping', new Activity('sweeping', 12, 40), new Progress(0, null, null), 3.02).plain() ==
                'sweeping, 3 s: 12 of 40'
        new SolveState('mbm', new Activity('for M', 5, 20), new Progress(1, 200d, 150d), 3.02).plain() ==
                'mbm, 3 s: objective 200, bound 150, gap 25% (for M, 5/20)'
    }

    /** Presses Ctrl-C when this pattern has been written. */
    private List<String> interruptedAt(String pattern, String input, int presses = 1) {
        def finger = Thread.startDaemon {
            while (!("$printed$warnings" =~ pattern)) {
                sleep 20
            }
            presses.times { interrupts.press() }
        }
        status = ShellCommand.run(new PipedInput(new StringReader(input)), new PrintWriter(printed),
                new Wide(warnings), interrupts)
        finger.join()
        printed.toString().readLines()
    }

    static class Wide extends PrintWriter implements Screen {
        Wide(Writer target) {
            super(target)
        }

        @Override
        int columns() {
            100
        }
    }
}
