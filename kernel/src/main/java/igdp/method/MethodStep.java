package igdp.method;

import igdp.search.Context;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import java.util.function.Function;

/**
 * A method as one step among the others.
 *
 * @param beginning makes the method's run when its first turn comes
 */
record MethodStep(Strategy method, Function<Context, MethodRun> beginning) implements Step {
    @Override
    public String name() {
        return method.toString();
    }

    @Override
    public Aim aim() {
        return Aim.METHOD;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return Fit.SUITED;
    }

    @Override
    public void run(Context context) {
        method.solve(beginning.apply(context));
    }
}
