package igdp.algorithm;

import igdp.Internal;
import igdp.ModelException;
import igdp.model.Model;
import igdp.normalform.Gdp;
import igdp.reformulation.bigm.FittedM;
import igdp.reformulation.bigm.LearnedBigM;
import java.util.List;

/** What a method learns about a model before it solves, for a plot to show. */
@Internal
public final class MethodFits {
    private MethodFits() {}

    /** The first so many functions M(d) that the method fits along one parameter. */
    public static List<FittedM> of(Model model, Method method, int most) {
        if (!(method.strategy.reformulation() instanceof LearnedBigM learned)) {
            throw new ModelException(method + " fits nothing that a plot could show.", "Write plot(MBMGP()).");
        }
        return FittedM.of(learned, new Gdp(model), new Clock(Options.defaults()).effort(), most);
    }
}
