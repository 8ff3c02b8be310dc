package igdp.analysis;

import igdp.expression.Interval;
import igdp.program.Guard;
import igdp.program.Program;

/** Tells a column's bounds where a guard is true, and everywhere for {@link Guard#NONE}. */
@FunctionalInterface
public interface Boxes {
    Interval of(int column, int guard);

    /** A program's own bounds, whatever the guard. */
    static Boxes declaredIn(Program program) {
        return (column, guard) -> new Interval(program.lower[column], program.upper[column]);
    }
}
