/**
 * What all steps of a search share: the problem, which none of them changes; the findings, which alone decide a
 * status; time budgets; solves with the modes fixed; and the schedule.
 */
@Internal
package igdp.search;

import igdp.Internal;
