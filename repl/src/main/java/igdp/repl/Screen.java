package igdp.repl;

/** A writer that may lead to a terminal. */
public interface Screen {
    /** The terminal's width now, or 0 if there is none on which a line can be redrawn. */
    int columns();
}
