/**
 * P-split, which takes the hull of the parts of each row.
 */
@Internal
package igdp.reformulation.psplit;

import igdp.Internal;
