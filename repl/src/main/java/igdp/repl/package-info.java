/** The igdp command: its flags, its streams, its exit statuses and Ctrl-C. */
@igdp.Internal
package igdp.repl;
