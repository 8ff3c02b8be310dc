/** Solutions and bounds from windows of a long horizon, or from groups of samples. */
@Internal
package igdp.decomposition.blocks;

import igdp.Internal;
