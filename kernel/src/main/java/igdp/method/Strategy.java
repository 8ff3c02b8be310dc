package igdp.method;

import igdp.heuristic.BigMSearch;
import igdp.reformulation.Reformulation;
import igdp.search.Problem;
import igdp.search.Step;

/** What a method does. Its {@code toString} is the method as a script spells it. */
public interface Strategy {
    /** Solves a prepared model, entering all that it finds in the run's findings. */
    void solve(MethodRun run);

    /** The reformulation that stands for the method when a relaxation or a lifted model is asked for. */
    Reformulation reformulation();

    /** Whether a step may work beside the method. A search in another reformulation would hide what this one does. */
    default boolean admits(Step step, Problem problem) {
        return !(step instanceof BigMSearch);
    }
}
