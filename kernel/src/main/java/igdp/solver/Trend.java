package igdp.solver;

import igdp.program.Doubles;

/** What the last steps of a {@link Descent} have achieved. */
final class Trend {
    private static final int WINDOW = 10;

    /** The most steps in a row that may be rejected. By then the radii are next to nothing. */
    private static final int MOST_REJECTIONS = 25;

    private final Doubles gains = new Doubles();
    private final Doubles violations = new Doubles();
    private int rejections;

    /** Notes a step, with its gain in merit and the total violation after it. */
    void accepted(double gain, double violation) {
        gains.add(Math.abs(gain));
        violations.add(violation);
        rejections = 0;
    }

    void rejected() {
        rejections++;
    }

    /** Whether the last steps have gained no more than this on average, or have all been rejected. */
    boolean isLevel(double gain) {
        double total = 0;
        for (int step = Math.max(0, gains.size() - WINDOW); step < gains.size(); step++) {
            total += gains.get(step);
        }
        return isBlocked() || (gains.size() >= WINDOW && total <= WINDOW * gain);
    }

    /** Whether so many steps have removed less than a share of the violation, and are not gathering speed. */
    boolean staysViolated(int steps, double share) {
        int last = violations.size() - 1;
        if (last < steps) {
            return false;
        }
        double removed = violations.get(last - steps) - violations.get(last);
        double latest = violations.get(last - 1) - violations.get(last);
        return removed < share * violations.get(last - steps) && latest <= Math.max(0, removed / 3);
    }

    boolean isBlocked() {
        return rejections >= MOST_REJECTIONS;
    }
}
