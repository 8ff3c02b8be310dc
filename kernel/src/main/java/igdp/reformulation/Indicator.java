package igdp.reformulation;

import igdp.model.Restriction;
import igdp.normalform.Gdp;
import igdp.normalform.GuardedRow;
import igdp.normalform.Instances;
import igdp.transcription.Family;

/** {@code w(d) = 1 implies r(y(d), d) <= 0}, left for the solver to enforce. It needs no bounds. */
public record Indicator() implements Reformulation {
    @Override
    public Lifted lift(Gdp gdp, Effort effort) {
        Lifting lifting = new Lifting(gdp);
        for (GuardedRow row : gdp.guarded) {
            Family family = row.family();
            Instances at = new Instances(gdp, row, family.domain());
            Restriction where = at.where(at.liveAnd(point -> true));
            if (where != null) {
                lifting.add(new Family(family.body(), family.equality(), where, row.guard(), row.source()));
            }
        }
        return lifting.finish();
    }

    @Override
    public String toString() {
        return "Indicator()";
    }
}
