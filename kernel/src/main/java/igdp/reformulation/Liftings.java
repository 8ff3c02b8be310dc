package igdp.reformulation;

import igdp.normalform.Gdp;
import java.util.List;

/** Lifts a model, or takes an earlier solve's lifting where the disjuncts and the bounds are the same. */
public final class Liftings {
    private Liftings() {}

    public static Lifted of(Gdp gdp, Reformulation reformulation, Effort effort) {
        if (gdp.isShaved() || !reformulation.readsOnlyDisjunctsAndBounds()) {
            return reformulation.lift(gdp, effort);
        }
        Object key = List.of(reformulation, effort.plain());
        Lifted lifted = gdp.reuse().liftings.find(key) instanceof Lifted known
                ? known.within(gdp.transcription().formulation())
                : reformulation.lift(gdp, effort);
        if (!effort.isExhausted()) {
            gdp.reuse().liftings.keep(key, lifted);
        }
        return lifted;
    }
}
