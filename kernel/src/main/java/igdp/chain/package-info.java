/**
 * A model as a chain of stages along an interval: what each stage decides, what it hands on, and its step compiled for
 * simulation. It is found from the rows alone, so it is the same under every scheme.
 */
@Internal
package igdp.chain;

import igdp.Internal;
