package igdp.search;

import igdp.Halt;
import igdp.analysis.Bounds;
import igdp.program.Rows;
import igdp.program.RowsBuilder;

/** What steps leave for each other beside solutions and bounds on the objective. Any thread may use it. */
public final class Exchange {
    private Bounds bounds;
    private Rows cuts = new RowsBuilder().build();

    public Exchange(Problem problem) {
        bounds = problem.gdp.bounds();
    }

    /** The tightest known bounds on the columns, which must not be written to. */
    public synchronized Bounds bounds() {
        return bounds;
    }

    /** Gives tighter bounds to every step that starts later. */
    public synchronized void tighten(Bounds tighter) {
        bounds = tighter;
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
