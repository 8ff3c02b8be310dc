package igdp.dsl.state;

/** Ends a script early and without fault. It is an Error so that the script's own catch blocks let it pass. */
public final class ScriptStop extends Error {
    private static final long serialVersionUID = 1L;

    public ScriptStop() {
        super(null, null, false, false);
    }
}
