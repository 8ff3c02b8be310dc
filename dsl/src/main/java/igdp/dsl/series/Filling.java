package igdp.dsl.series;

import igdp.dsl.vocabulary.NamedArguments;

/** What {@code missing:} puts in a gap. The number counts only for a constant. */
record Filling(Kind kind, double number) {
    static final String CHOICES = "missing: 'interpolate', 'previous' or a number";

    enum Kind {
        NONE,
        INTERPOLATE,
        PREVIOUS,
        CONSTANT
    }

    static Filling of(NamedArguments options) {
        Object given = options.value("missing");
        if (given instanceof Number number && Double.isFinite(number.doubleValue())) {
            return new Filling(Kind.CONSTANT, number.doubleValue());
        }
        if (given == null) {
            return new Filling(Kind.NONE, 0);
        }
        return switch (given.toString()) {
            case "interpolate" -> new Filling(Kind.INTERPOLATE, 0);
            case "previous" -> new Filling(Kind.PREVIOUS, 0);
            default -> throw options.mismatch("missing", "'interpolate', 'previous' or a number");
        };
    }

    /** Whether it has the values that it needs on each side of a gap. */
    boolean fills(Profile.Gap gap) {
        return switch (kind) {
            case NONE -> false;
            case INTERPOLATE -> gap.hasValueBefore() && gap.hasValueAfter();
            case PREVIOUS -> gap.hasValueBefore();
            case CONSTANT -> true;
        };
    }

    /** What to do about a gap that it does not fill. */
    String remedy(Profile.Gap gap) {
        if (!gap.hasValueBefore()) {
            return "No value comes before it, so give series a number, as in missing: 0.";
        }
        return gap.hasValueAfter()
                ? "Give series " + CHOICES + "."
                : "No value comes after it, so give series missing: 'previous' or a number.";
    }
}
