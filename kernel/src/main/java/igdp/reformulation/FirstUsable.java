package igdp.reformulation;

import igdp.ModelException;
import igdp.normalform.Gdp;
import java.util.List;

/** The first of some reformulations that has the bounds it needs. If none has, the last one's error stands. */
public record FirstUsable(List<Reformulation> candidates) implements Reformulation {
    @Override
    public Lifted lift(Gdp gdp, Effort effort) {
        try {
            return candidates.get(0).lift(gdp, effort);
        } catch (ModelException lacksABound) {
            if (candidates.size() == 1) {
                throw lacksABound;
            }
            return new FirstUsable(candidates.subList(1, candidates.size())).lift(gdp, effort);
        }
    }
}
