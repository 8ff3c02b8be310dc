/** Ways to find solutions of a model whose dynamics switch, which go along its {@link igdp.chain.Chain}. */
@Internal
package igdp.heuristic.switched;

import igdp.Internal;
