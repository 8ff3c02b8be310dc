package igdp.export;

/** A term cannot be written. {@link Translation}, which knows the term's constraint, makes the message. */
final class Unwritable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Whether a function is undefined at fixed arguments. Otherwise it is beyond the format. */
    final boolean undefined;

    Unwritable(boolean undefined) {
        this.undefined = undefined;
    }

    static double requireDefined(double value) {
        if (!Double.isFinite(value)) {
            throw new Unwritable(true);
        }
        return value;
    }
}
