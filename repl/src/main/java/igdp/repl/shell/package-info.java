/** The REPL: reading entries, running and undoing them, and showing models and results as text. */
@igdp.Internal
package igdp.repl.shell;
