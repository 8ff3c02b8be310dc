package igdp.reformulation.bigm;

import igdp.analysis.Index;
import igdp.normalform.Gdp;
import igdp.program.Doubles;
import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.reformulation.Effort;
import igdp.transcription.Memo;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
    private final List<Subproblem> subproblems = new ArrayList<>();

    /** The rows that some subproblem holds, so that their feasibility is looked at anyway. */
    private final BitSet examined = new BitSet();

    /** For each question: its subproblem, the constant to add to that one's maximum, and a bound known without it. */
    private final Ints pending = new Ints();

    private final Doubles shifts = new Doubles();
    private final Doubles caps = new Doubles();
    private int abandoned;

    /** A program that some questions share, and the disjuncts that are infeasible if it is. */
    private static final class Subproblem {
        final Program program;
        final Fingerprint fingerprint;
        final Ints guards = new Ints();

        Subproblems.@Nullable Solved solved;

        Subproblem(Program program, Fingerprint fingerprint) {
            this.program = program;
            this.fingerprint = fingerprint;
        }
    }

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
            return record(SETTLED, 0, bound);
        }
        return pose(region, kept, row, sign, bound);
    }

    /** Poses the rows that no question reached, with nothing to maximise, since they too may be infeasible. */
    void askFeasibility() {
        Rows rows = gdp.program().rows;
        for (int row = 0; row < rows.count(); row++) {
            int guard = rows.guard[row];
            if (guard == Guard.NONE || examined.get(row) || !gdp.bounds().isPossible(guard)) {
                continue;
            }
            Region region = region(guard);
            int[] kept = effort.plain() ? region.rows() : region.connectedTo(rows.columnsOf(row));
            if (IntStream.of(kept).anyMatch(held -> !examined.get(held))) {
                pose(region, kept, -1, 0, 0);
            }
        }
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
            return record(SETTLED, 0, Math.min(bound, shift - minimum));
        }
        int number = numbers.computeIfAbsent(new Fingerprint(program), fresh -> {
            subproblems.add(new Subproblem(program, fresh));
            return subproblems.size() - 1;
        });
        subproblems.get(number).guards.add(region.guard);
        return record(number, shift, bound);
    }

    private int record(int subproblem, double shift, double bound) {
        pending.add(subproblem);
        shifts.add(shift);
        caps.add(bound);
        return caps.size() - 1;
    }

    void solveAll() {
        solve(IntStream.range(0, pending.size()));
    }

    /** Solves the subproblems of these questions, and rules out each disjunct that proves infeasible. */
    void solve(IntStream questions) {
        List<Subproblem> open = questions
                .filter(this::isOpen)
                .map(pending::get)
                .distinct()
                .mapToObj(subproblems::get)
                .toList();
        Memo<Object, Object> memo = gdp.reuse().subproblems;
        open.forEach(one -> one.solved = (Subproblems.Solved) memo.find(one.fingerprint));
        List<Subproblem> fresh = open.stream().filter(one -> one.solved == null).toList();
        List<Subproblems.@Nullable Solved> answers =
                Subproblems.solve(fresh.stream().map(one -> one.program).toList(), effort);
        for (int i = 0; i < fresh.size(); i++) {
            fresh.get(i).solved = answers.get(i);
        }
        boolean hurried = effort.isExhausted();
        for (Subproblem one : open) {
            abandoned += one.solved == null ? 1 : 0;
            Subproblems.Solved solved = one.solved == null ? Subproblems.Solved.NOTHING : one.solved;
            one.solved = solved;
            if (!hurried) {
                memo.keep(one.fingerprint, solved);
            }
            if (solved.bound == Double.POSITIVE_INFINITY) {
                IntStream.of(one.guards.toArray()).forEach(gdp.bounds()::ruleOut);
            }
        }
    }

    /** Whether a question waits for a solver. */
    boolean isOpen(int question) {
        return pending.get(question) != SETTLED && subproblems.get(pending.get(question)).solved == null;
    }

    /** The number that a question shares with the identical ones. */
    int subproblemOf(int question) {
        return pending.get(question);
    }

    Program program(int question) {
        return subproblems.get(pending.get(question)).program;
    }

    Subproblems.@Nullable Solved solved(int question) {
        return pending.get(question) == SETTLED ? null : subproblems.get(pending.get(question)).solved;
    }

    /** The best bound on a question's maximum so far. */
    double answer(int question) {
        Subproblems.Solved solved = solved(question);
        return solved == null ? caps.get(question) : Math.min(caps.get(question), fromMinimum(question, solved.bound));
    }

    /** The answer that follows from a lower bound on a question's subproblem, and the other way round. */
    double fromMinimum(int question, double minimum) {
        return shifts.get(question) - minimum;
    }

    /** Gives an open question an answer that does not come from its subproblem. */
    void assume(int question, double answer) {
        caps.set(question, Math.min(caps.get(question), answer));
    }

    int solvedCount() {
        return (int) subproblems.stream().filter(one -> one.solved != null).count() - abandoned;
    }

    int subproblemCount() {
        return subproblems.size();
    }

    /** How many subproblems were left out because the effort was exhausted. */
    int abandoned() {
        return abandoned;
    }
}
