/**
 * From an infinite formulation to a finite program, and values back. Work is done once for each family of rows and
 * then in loops over arrays of supports: nothing builds an expression or a name for a single support.
 */
@Internal
package igdp.transcription;

import igdp.Internal;
