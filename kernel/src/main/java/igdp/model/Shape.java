package igdp.model;

import igdp.Internal;

/** What a function does between the nodes of a grid. */
@Internal
public enum Shape {
    /** It has no jumps, as a state has none. */
    CONTINUOUS,
    /** It may jump at a support, as a control may. */
    PIECEWISE,
    /** It keeps one value from node to node, as a logical does. */
    STEPS
}
