/**
 * Work for other machines, as bytes: what may be sent, how it is batched, and how it is run there. Nothing here knows
 * Spark, which a {@link igdp.cluster.Connector} in an optional module supplies.
 */
@Internal
package igdp.cluster;

import igdp.Internal;
