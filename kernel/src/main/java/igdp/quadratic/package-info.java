/**
 * Branch and bound for a convex quadratic cost over linear rows and linear disjuncts, as in hybrid model predictive
 * control. The numerics here only propose: each bound is certified from multipliers, and each solution is checked.
 */
@Internal
package igdp.quadratic;

import igdp.Internal;
