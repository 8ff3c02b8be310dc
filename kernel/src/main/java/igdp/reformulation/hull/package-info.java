/**
 * The hull reformulation: a copy of each variable for each disjunct, and the perspective of each row.
 */
@Internal
package igdp.reformulation.hull;

import igdp.Internal;
