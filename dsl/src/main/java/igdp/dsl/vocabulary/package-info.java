/**
 * The words of a session and their arguments: how a call finds its word, and how a script's untyped values become the
 * kernel's. The words themselves are in {@code igdp.dsl.words}.
 */
@igdp.Internal
package igdp.dsl.vocabulary;
