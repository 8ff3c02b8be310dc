package igdp.search;

import igdp.normalform.Gdp;
import igdp.solver.Solver;
import java.util.Map;

/** What one step works with: the shared problem, findings and exchange, and a budget and bounds of its own. */
public final class Context {
    public final Problem problem;
    public final Findings findings;
    public final Exchange exchange;
    public final Budget budget;
    public final Request request;

    /** The model within the tightest bounds that were known when the step began. */
    public final Gdp gdp;

    public Context(Problem problem, Gdp gdp, Findings findings, Exchange exchange, Budget budget) {
        this.problem = problem;
        this.findings = findings;
        this.exchange = exchange;
        this.budget = budget;
        request = budget.request;
        this.gdp = gdp;
    }

    /** Whether there is still both a reason and time to work. */
    public boolean isOpen() {
        return !findings.isSettled() && !budget.isOver();
    }

    /** The user's options for a solver, with any value of the objective in the program's units. */
    public Map<String, Object> optionsFor(Solver solver) {
        return solver.rescaled(request.solverOptions(), 1 / gdp.objectiveFactor());
    }
}
