/** A bound by dynamic programming on boxes of states, for chains that have few states and no continuous controls. */
@Internal
package igdp.bound.cells;

import igdp.Internal;
