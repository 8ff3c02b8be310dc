package igdp.search;

/** What the findings have credited to one step. All values are as minimised. */
final class Account {
    final Findings findings;
    private int solutions;
    private double objective = Double.NaN;
    private double bound = Double.NaN;
    private double boundGain;
    private boolean paid;

    Account(Findings findings) {
        this.findings = findings;
    }

    /** Credits a solution that is better than the best before it, whose objective is infinite if there was none. */
    synchronized void solved(double before, double now) {
        solutions++;
        objective = now;
        paid |= isPaying(before - now, now);
    }

    /** Credits a bound that is higher than the best before it. */
    synchronized void bounded(double before, double now) {
        if (Double.isFinite(now)) {
            bound = now;
            boundGain += Double.isFinite(before) ? now - before : 0;
        }
        paid |= isPaying(now - before, now);
    }

    private static boolean isPaying(double gain, double value) {
        return gain >= Thresholds.PAYING_GAIN * Math.abs(value);
    }

    /** Whether the step has paid since the last call. */
    synchronized boolean takePay() {
        boolean was = paid;
        paid = false;
        return was;
    }

    /** The record, in the model's own sense and units. */
    synchronized StepRecord record(String name, double seconds) {
        double factor = findings.gdp.objectiveFactor();
        return new StepRecord(
                name,
                seconds,
                solutions,
                Double.isNaN(objective) ? null : factor * objective + 0.0,
                Double.isNaN(bound) ? null : factor * bound + 0.0,
                Math.abs(factor) * boundGain);
    }
}
