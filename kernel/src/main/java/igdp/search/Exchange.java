package igdp.search;

import igdp.Halt;
import igdp.analysis.Bounds;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import org.jspecify.annotations.Nullable;

/** What steps leave for each other beside solutions and bounds on the objective. Any thread may use it. */
public final class Exchange {
    /** What the steps have learned of the local solvers. */
    public final LocalSolves localSolves;

    private Bounds bounds;
    private double @Nullable [] relaxedPoint;
    private Rows cuts = new RowsBuilder().build();

    public Exchange(Problem problem) {
        this(problem, new LocalSolves());
    }

    /** An exchange for the same model on another grid, whose local solvers behave alike. */
    public Exchange(Problem problem, LocalSolves localSolves) {
        bounds = problem.gdp.bounds();
        this.localSolves = localSolves;
    }

    /** The tightest known bounds on the columns, which must not be written to. */
    public synchronized Bounds bounds() {
        return bounds;
    }

    /** Gives tighter bounds to every step that starts later. */
    public synchronized void tighten(Bounds tighter) {
        bounds = tighter;
    }

    /** The latest point of some relaxation that may be worth rounding, or null. Its first entries are the model's columns. */
    public synchronized double @Nullable [] relaxedPoint() {
        return relaxedPoint;
    }

    public synchronized void suggest(double[] relaxed) {
        relaxedPoint = relaxed;
    }

    /** Rows that every solution satisfies. */
    public synchronized Rows cuts() {
        return cuts;
    }

    /** Adds such rows, for every later reformulation. */
    public synchronized void addCuts(Rows valid) {
        cuts = Halt.never(() -> new RowsBuilder().addAll(cuts).addAll(valid).build());
    }
}
