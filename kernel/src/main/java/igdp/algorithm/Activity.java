package igdp.algorithm;

/**
 * What a solve is doing.
 *
 * @param phase a few words for a progress line, such as "tightening bounds"
 * @param done how many of the phase's steps are finished
 * @param total how many steps it has, or 0 if that is not known
 */
public record Activity(String phase, int done, int total) {}
