/**
 * Compiles scripts. The passes first repair or refuse what Groovy parses other than a modeller means, then route
 * operators, words and assignments through {@code igdp.dsl.runtime}, which tells model parts from ordinary values.
 */
@igdp.Internal
package igdp.dsl.compiler;
