/**
 * The model made ready for any method: logic as rows, the tree of disjunctions, derived bounds, and units that suit
 * the solvers. {@link igdp.normalform.Gdp} is the result.
 */
@Internal
package igdp.normalform;

import igdp.Internal;
