package igdp.solver;

import igdp.expression.Interval;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Term;
import java.util.List;

/** The bounds that follow from a program's functions having to be defined, as {@code x >= 5} does from a root of x - 5. */
final class Domains {
    private Domains() {}

    static Program narrowed(Program program) {
        double[] lower = program.lower.clone();
        double[] upper = program.upper.clone();
        narrow(program, lower, upper);
        return program.withBounds(lower, upper);
    }

    /** Narrows the bounds of the continuous columns in place, but never to nothing. */
    static void narrow(Program program, double[] lower, double[] upper) {
        for (Rows rows : List.of(program.objective, program.rows)) {
            for (int row = 0; row < rows.count(); row++) {
                if (Guard.isForced(rows.guard[row], lower, upper)) {
                    for (int term = rows.termStart[row]; term < rows.termStart[row + 1]; term++) {
                        narrow(rows.terms[term], program.integer, lower, upper);
                    }
                }
            }
        }
    }

    private static void narrow(Term term, boolean[] integer, double[] lower, double[] upper) {
        Interval[] slots = term.narrow(Interval.ALL, lower, upper);
        for (int slot = 0; slot < slots.length; slot++) {
            int column = term.columns[slot];
            Interval range = slots[slot].intersect(new Interval(lower[column], upper[column]));
            if (!range.isEmpty() && !integer[column]) {
                lower[column] = range.lower();
                upper[column] = range.upper();
            }
        }
    }
}
