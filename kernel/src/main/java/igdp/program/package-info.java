/**
 * A finite optimization problem in primitive sparse arrays: what transcription produces and solvers read. Nonlinear
 * rows share compiled templates, which give exact first and second derivatives.
 */
@Internal
package igdp.program;

import igdp.Internal;
