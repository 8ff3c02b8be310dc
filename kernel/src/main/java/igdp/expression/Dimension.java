package igdp.expression;

import igdp.Internal;

/** One direction in which an expression may vary: an infinite parameter, as this package sees it. */
@Internal
public interface Dimension {
    /** The place of this dimension among its model's; tables nest in this order. */
    int position();

    String name();
}
