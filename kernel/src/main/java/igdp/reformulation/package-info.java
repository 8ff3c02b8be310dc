/**
 * From disjunctions to algebra. {@link igdp.reformulation.Gdp} normalises a model once and derives its bounds; each
 * {@link igdp.reformulation.Reformulation} then lifts it to an infinite mixed-integer model, whose data for each
 * support are tabulated parameter functions.
 */
@Internal
package igdp.reformulation;

import igdp.Internal;
