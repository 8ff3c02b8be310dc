/** One interface for solving a finite program in memory, and HiGHS, SCIP and Ipopt behind it. */
@Internal
package igdp.solver;

import igdp.Internal;
