package igdp.repl;

/** What the command's exit status means. */
final class ExitStatus {
    /** There is a solution, or there was nothing to solve. */
    static final int SUCCESS = 0;

    static final int NO_SOLUTION = 1;

    /** A script, a file or a flag is at fault. */
    static final int BAD_INPUT = 2;

    /** Ctrl-C came outside a solve, or twice. This is the shell's own convention. */
    static final int INTERRUPTED = 130;

    private ExitStatus() {}
}
