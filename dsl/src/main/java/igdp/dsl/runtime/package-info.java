/**
 * What a compiled script calls while it runs. Each operator builds part of a model when an operand belongs to one, and
 * otherwise does what Groovy does. All state lives in the session's {@link igdp.dsl.state.ScriptContext}.
 */
@igdp.Internal
package igdp.dsl.runtime;
