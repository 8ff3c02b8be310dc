/**
 * What a session holds between one call from a script and the next: its variables, names, methods, options and source
 * texts. Compiled code reaches all of it through {@link igdp.dsl.state.ScriptContext}.
 */
@igdp.Internal
package igdp.dsl.state;
