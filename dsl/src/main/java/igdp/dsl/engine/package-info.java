/** The language as a JSR-223 script engine, which programs reach through {@code javax.script}. */
@igdp.Internal
package igdp.dsl.engine;
