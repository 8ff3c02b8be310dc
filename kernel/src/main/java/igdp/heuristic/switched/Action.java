package igdp.heuristic.switched;

import igdp.chain.Lanes;

/** One way through a stage in a mode, run on many states at once. Several threads may run it, each on its own lanes. */
interface Action {
    /** Makes room in some lanes, whose inputs are then set to the states. */
    void prepare(Lanes lanes);

    void run(Lanes lanes);

    /** About how many operations one lane takes. */
    int work();
}
