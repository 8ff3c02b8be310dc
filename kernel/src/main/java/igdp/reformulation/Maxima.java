package igdp.reformulation;

import igdp.analysis.Index;
import igdp.program.Doubles;
import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Answers "how large can this row be in that disjunct?" with proven bounds. Questions are collected first. Most are
 * settled at once in closed form; of the rest, identical ones share one subproblem.
 */
final class Maxima {
    private static final int SETTLED = -1;

    private final Gdp gdp;
    private final Effort effort;
    private final Index rowsByGuard;
    private final Map<Integer, Region> regions = new HashMap<>();
    private final Map<Fingerprint, Integer> numbers = new HashMap<>();
    private final List<Program> subproblems = new ArrayList<>();

    /** The rows that some subproblem holds, so that their feasibility is looked at anyway. */
    private final BitSet examined = new BitSet();

    /** For each question: its guard, its subproblem, the constant to add to that one's maximum, and a known bound. */
    private final Ints guards = new Ints();

    private final Ints pending = new Ints();
    private final Doubles shifts = new Doubles();
    private final Doubles answers = new Doubles();
    private int unsolved;

    Maxima(Gdp gdp, Effort effort) {
        this.gdp = gdp;
        this.effort = effort;
        rowsByGuard = Index.rowsByGuard(gdp.program());
    }

    /** Asks for the maximum of {@code sign * body} of a row where a guard is true, and returns the question's number. */
    int ask(int row, int sign, int guard) {
        Rows rows = gdp.program().rows;
        double bound = gdp.supremum(row, sign, guard);
        Region region = region(guard);
        int[] kept = effort.plain() ? region.rows() : region.connectedTo(rows.columnsOf(row));
        if (!effort.plain() && kept.length == 0 && ClosedForm.isIntervalExact(rows, row)) {
            return record(guard, SETTLED, 0, bound);
        }
        return pose(region, kept, row, sign, bound);
    }

    private Region region(int guard) {
        return regions.computeIfAbsent(guard, any -> new Region(gdp, guard, rowsByGuard.get(Index.key(guard))));
    }

    private int pose(Region region, int[] kept, int row, int sign, double bound) {
        for (int held : kept) {
            examined.set(held);
        }
        Program program = region.subproblem(kept, row, sign);
        double shift = row < 0 ? 0 : -sign * gdp.program().rows.upper[row];
        double minimum = effort.plain() ? Double.NaN : ClosedForm.minimum(program);
        if (!Double.isNaN(minimum)) {
            return record(region.guard, SETTLED, 0, Math.min(bound, shift - minimum));
        }
        int number = numbers.computeIfAbsent(new Fingerprint(program), fresh -> {
            subproblems.add(program);
            return subproblems.size() - 1;
        });
        return record(region.guard, number, shift, bound);
    }

    private int record(int guard, int subproblem, double shift, double bound) {
        guards.add(guard);
        pending.add(subproblem);
        shifts.add(shift);
        answers.add(bound);
        return answers.size() - 1;
    }

    /** Answers all questions, and rules out each disjunct that proves infeasible. */
    void solve() {
        askFeasibility();
        double[] minima = Subproblems.lowerBounds(subproblems, effort);
        for (double minimum : minima) {
            unsolved += Double.isNaN(minimum) ? 1 : 0;
        }
        for (int question = 0; question < answers.size(); question++) {
            double minimum = pending.get(question) == SETTLED ? Double.NaN : minima[pending.get(question)];
            if (!Double.isNaN(minimum)) {
                answers.set(question, Math.min(answers.get(question), shifts.get(question) - minimum));
            }
            if (minimum == Double.POSITIVE_INFINITY) {
                gdp.bounds().ruleOut(guards.get(question));
            }
        }
    }

    /** Poses the rows that no question reached, with nothing to maximise, since they too may be infeasible. */
    private void askFeasibility() {
        Rows rows = gdp.program().rows;
        for (int row = 0; row < rows.count(); row++) {
            int guard = rows.guard[row];
            if (guard == Guard.NONE || examined.get(row) || !gdp.bounds().isPossible(guard)) {
                continue;
            }
            Region region = region(guard);
            int[] kept = effort.plain() ? region.rows() : region.connectedTo(rows.columnsOf(row));
            if (kept.length > 0) {
                pose(region, kept, -1, 0, 0);
            }
        }
    }

    double answer(int question) {
        return answers.get(question);
    }

    /** How many subproblems were left out because the effort was exhausted. */
    int unsolved() {
        return unsolved;
    }
}
