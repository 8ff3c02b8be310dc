package igdp.repl;

/** What the command's exit status means. */
final class ExitStatus {
    /** There is a solution, or there was nothing to solve. */
    static final int SUCCESS = 0;

    static final int NO_SOLUTION = 1;

    /** A script, a file or a flag is at fault. */
    static final int BAD_INPUT = 2;

    /** In a benchmark, a bound passes the best known objective. */
    static final int WRONG_BOUND = 3;

    /** Ctrl-C came outside a solve, or twice, or ended a benchmark. This is the shell's own convention. */
    static final int INTERRUPTED = 130;

    private ExitStatus() {}
}
