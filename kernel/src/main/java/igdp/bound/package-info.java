/**
 * Ways to prove a bound, on the objective or on variables. Each is a {@link igdp.search.Step} in one file.
 */
@Internal
package igdp.bound;

import igdp.Internal;
