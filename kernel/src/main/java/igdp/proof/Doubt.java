package igdp.proof;

import igdp.Numbers;
import java.util.Locale;
import java.util.function.IntFunction;

/**
 * Why a solver's proof about a program is not taken.
 *
 * @param row the row at fault, or {@link #OBJECTIVE}
 * @param number the number at fault, where the cause has one
 */
public record Doubt(Cause cause, int row, double number) {
    public static final int OBJECTIVE = -1;

    /** Each with its explanation, in which the first blank is the place and the second the number. */
    public enum Cause {
        SPREAD(
                "The terms of %s differ too much in size for the solver, whatever their units, so nothing is proven."
                        + " Tighten the bounds of its variables, or measure a large one from a nearby value.",
                false),
        LARGE_M(
                "A binary or an integer in %s weighs %s times as much as the rest of its row, beyond which the solver's"
                        + " proofs are not reliable. Tighter bounds may help.",
                false),
        OVERFLOW(
                "A part of %s can exceed 1e19 times its usual size, where SCIP does not look, so nothing is proven."
                        + " Tighten the bounds of its variables.",
                true),
        RIGHT_ANGLE(
                "The argument of an atan in %s can exceed 1e8, where SCIP loses solutions, so nothing is proven."
                        + " Tighten the bounds of its variables.",
                true),
        NEAR_POLE(
                "A better solution may lie next to a pole of %s, where SCIP does not look, so nothing is proven. Keep"
                        + " the divisor or the logarithm's argument away from zero with a bound.",
                true),
        ACROSS_POLE(
                "A divisor in %s can take both signs, where SCIP's bounds are not reliable, so nothing is proven. Give"
                        + " it one sign with a bound or a disjunction.",
                true),
        OPEN_ENDED(
                "A variable in %s can grow beyond what the solver searches, and the objective may improve without limit"
                        + " along it, so nothing is proven. Give it a bound near the values that you expect.",
                true);

        private final String text;

        /** Whether the fault lies in the model's own functions, which no other reformulation would mend. */
        public final boolean isInFunctions;

        Cause(String text, boolean isInFunctions) {
            this.text = text;
            this.isInFunctions = isInFunctions;
        }
    }

    Doubt(Cause cause, int row) {
        this(cause, row, 0);
    }

    /** The cause and its remedy, given the words for a row. */
    public String explain(IntFunction<String> rows) {
        return String.format(
                Locale.ROOT, cause.text, row == OBJECTIVE ? "the objective" : rows.apply(row), Numbers.format(number));
    }
}
