/**
 * From disjunctions to algebra. A {@link igdp.reformulation.Reformulation} lifts a normal form to an infinite mixed-
 * integer model, whose data for each support are tabulated parameter functions. This package holds what the families
 * of methods share.
 */
@Internal
package igdp.reformulation;

import igdp.Internal;
