/** A standalone Spark cluster as an {@link igdp.cluster.Cluster}. It moves bytes, and knows nothing of models. */
@Internal
package igdp.spark;

import igdp.Internal;
