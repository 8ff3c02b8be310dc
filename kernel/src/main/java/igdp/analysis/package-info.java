/** What can be proven about a program without a search: bounds, convexity, and whether a point solves the model. */
@Internal
package igdp.analysis;

import igdp.Internal;
