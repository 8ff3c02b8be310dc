/**
 * Why a model has no optimum: a minimal conflict, or a variable that runs away.
 */
@Internal
package igdp.explain;

import igdp.Internal;
