/** Finds the files that a script names, and reads them as text. */
@igdp.Internal
package igdp.dsl.files;
