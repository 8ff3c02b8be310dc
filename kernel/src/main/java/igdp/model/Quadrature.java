package igdp.model;

/** How an integral weighs the supports. */
public enum Quadrature {
    /** The rule that belongs to the parameter's scheme: the trapezoid rule for finite differences. */
    SCHEME,
    TRAPEZOID,
    /** Rectangles that take their height at the start of each step. */
    LEFT,
    /** Rectangles that take their height at the end of each step. */
    RIGHT
}
