/**
 * The methods that a user can name, and the list of steps that work beside them.
 */
@Internal
package igdp.method;

import igdp.Internal;
