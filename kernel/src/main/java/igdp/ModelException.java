package igdp;

import org.jspecify.annotations.Nullable;

/** Bad input: says what is wrong, where it was written and what to do about it. */
public final class ModelException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String problem;
    private final String remedy;
    private final @Nullable Origin origin;

    public ModelException(String problem, String remedy) {
        this(problem, remedy, null);
    }

    public ModelException(String problem, String remedy, @Nullable Origin origin) {
        super(message(problem, remedy, origin));
        this.problem = problem;
        this.remedy = remedy;
        this.origin = origin;
    }

    public String problem() {
        return problem;
    }

    public String remedy() {
        return remedy;
    }

    public @Nullable Origin origin() {
        return origin;
    }

    /** This error placed at {@code fallback}, unless it already has a place. */
    public ModelException orAt(@Nullable Origin fallback) {
        return origin != null || fallback == null ? this : new ModelException(problem, remedy, fallback);
    }

    private static String message(String problem, String remedy, @Nullable Origin origin) {
        StringBuilder text = new StringBuilder(origin == null ? "" : origin + ": ").append(problem);
        if (origin != null && !origin.text().isBlank()) {
            text.append("\n    ").append(origin.text().strip());
        }
        return remedy.isEmpty() ? text.toString() : text + "\n" + remedy;
    }
}
