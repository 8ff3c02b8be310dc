package igdp.algorithm;

/**
 * Asks a running solve, from any thread, to stop and return its best checked solution. Interrupting the solving thread
 * does the same. A request stays in force, so use a new one for each solve.
 */
public final class Interruption {
    private volatile boolean requested;

    /** One that has not been requested. */
    public Interruption() {}

    public void request() {
        requested = true;
    }

    public boolean isRequested() {
        return requested;
    }
}
