package igdp.reformulation.bigm;

import igdp.Numbers;
import igdp.expression.Expression;
import igdp.model.Restriction;
import igdp.normalform.Gdp;
import igdp.normalform.GuardedRow;
import igdp.normalform.Instances;
import igdp.program.Guard;
import igdp.reformulation.Effort;
import igdp.reformulation.Lifted;
import igdp.reformulation.Lifting;
import igdp.reformulation.MissingBound;
import igdp.reformulation.Reformulation;
import igdp.transcription.Family;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * {@code r(y(d), d) <= M(d) * (1 - w(d))}, where M(d) is the most that r can be within the bounds at d.
 *
 * @param given the user's M for every row, or null to derive each
 */
public record BigM(@Nullable Double given) implements Reformulation {
    @Override
    public Lifted lift(Gdp gdp, Effort effort) {
        return lift(gdp, "BigM", true);
    }

    /**
     * Big-M as a step of another method, which errors then name. Without its nonlinear rows it is only a relaxation.
     */
    public static Lifted derived(Gdp gdp, String method, boolean withNonlinearRows) {
        return new BigM(null).lift(gdp, method, withNonlinearRows);
    }

    private Lifted lift(Gdp gdp, String method, boolean withNonlinearRows) {
        Lifting lifting = new Lifting(gdp);
        double largest = 0;
        int largestRow = -1;
        for (GuardedRow family : gdp.guarded) {
            if (!withNonlinearRows && family.family().body().degree() > 1) {
                continue;
            }
            Instances at = new Instances(gdp, family, family.family().domain());
            double unit = gdp.normal().units().ofFamily(family.number());
            for (int sign : family.sides()) {
                boolean[] needed = at.liveAnd(p -> given != null || !gdp.isImplied(at.rows[p], sign, Guard.NONE));
                double[] valid = new double[needed.length];
                for (int p = 0; p < needed.length; p++) {
                    if (needed[p] && !gdp.bounds().isCertain(at.guards[p])) {
                        valid[p] = Math.max(0, gdp.supremum(at.rows[p], sign, Guard.NONE));
                    }
                    if (given == null && !MissingBound.isUsable(valid[p])) {
                        throw MissingBound.inRow(method, gdp, family, at.rows[p], sign, Guard.NONE);
                    }
                    if (unit * valid[p] > largest) {
                        largest = unit * valid[p];
                        largestRow = at.rows[p];
                    }
                }
                Restriction where = at.where(needed);
                if (where != null) {
                    Expression m = given == null
                            ? lifting.tabulate("M", at.table(needed, p -> valid[p]))
                            : Expression.of(given / unit);
                    Expression slack = m.times(family.guard().not().expression());
                    lifting.add(
                            Family.atMostZero(family.family().body().times(sign).minus(slack), where, family.source()));
                }
            }
        }
        if (given == null) {
            return lifting.finish();
        }
        if (largest > given * (1 + 1e-12)) {
            String row = gdp.transcription().describe(largestRow);
            lifting.disclaim("M = " + Numbers.format(given) + " may cut off solutions, so nothing is proven: "
                    + (Double.isFinite(largest)
                            ? "the valid M is " + Numbers.format(largest) + ", for " + row + "."
                            : "no valid M follows from the bounds for " + row + "."));
        }
        return lifting.finish(Set.of());
    }

    @Override
    public String toString() {
        return "BigM(" + (given == null ? "" : Numbers.format(given)) + ")";
    }
}
