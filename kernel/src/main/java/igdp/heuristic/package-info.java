/**
 * Ways to find a solution. Each is a {@link igdp.search.Step} in one file, beside the parts that several share.
 */
@Internal
package igdp.heuristic;

import igdp.Internal;
