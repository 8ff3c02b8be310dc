/**
 * Solving a model in blocks along one of its parameters.
 */
@Internal
package igdp.decomposition;

import igdp.Internal;
