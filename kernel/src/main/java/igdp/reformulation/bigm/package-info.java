/**
 * Big-M, multiple big-M and MBM-GP, with the subproblems that give their M values.
 */
@Internal
package igdp.reformulation.bigm;

import igdp.Internal;
