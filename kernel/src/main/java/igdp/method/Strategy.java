package igdp.method;

import igdp.reformulation.Reformulation;

/** What a method does. Its {@code toString} is the method as a script spells it. */
public interface Strategy {
    /** Solves a prepared model, entering all that it finds in the run's findings. */
    void solve(MethodRun run);

    /** The reformulation that stands for the method when a relaxation or a lifted model is asked for. */
    Reformulation reformulation();

    /** Whether a bound that an accelerator proves on a nonlinear model counts as the method's own. */
    default boolean takesBounds() {
        return true;
    }
}
