package igdp.algorithm;

import igdp.ModelException;
import igdp.analysis.Boxes;
import igdp.analysis.LinearRelaxation;
import igdp.program.Program;
import igdp.program.RowsBuilder;
import igdp.solver.Outcome;

/** Measures a method's reformulation for a comparison, after its solve and outside its times. */
final class RootBound {
    private RootBound() {}

    static Comparison.Row row(Run run, Result result) {
        Method method = run.options.method;
        if (run.gdp.conflict() != null || run.clock.isInterrupted()) {
            return new Comparison.Row(method, result, null, null, null);
        }
        run.clock.restart();
        Run.Reformulated reformulated;
        try {
            reformulated = run.reformulated();
        } catch (ModelException refusal) {
            // The solve did without this reformulation, so its result stands.
            return new Comparison.Row(method, result, null, null, null);
        }
        Program relaxed = reformulated.program().relaxed();
        Double bound;
        if (relaxed.isLinear() || run.nonconvexity(relaxed) != null) {
            Outcome outcome = Kelley.solve(
                    new LinearRelaxation(relaxed, Boxes.declaredIn(relaxed)),
                    new RowsBuilder().build(),
                    run.clock.effort());
            bound = Double.isFinite(outcome.bound) ? run.findings.inModelSense(outcome.bound) : null;
        } else {
            bound = Optimizer.relaxation(run.gdp.model(), run.options.forMeasuring())
                    .bound();
        }
        return new Comparison.Row(method, result, bound, LiftedModel.sizeOf(reformulated.program()), null);
    }
}
