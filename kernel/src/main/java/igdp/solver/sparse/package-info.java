/** Sparse factors in an order of least degree, and what is solved on them. */
@Internal
package igdp.solver.sparse;

import igdp.Internal;
