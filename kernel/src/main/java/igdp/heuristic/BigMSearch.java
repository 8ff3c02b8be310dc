package igdp.heuristic;

import igdp.ModelException;
import igdp.program.Program;
import igdp.program.Tolerances;
import igdp.proof.Prover;
import igdp.reformulation.bigm.BigM;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Polish;
import igdp.search.Problem;
import igdp.search.Proofs;
import igdp.search.Request;
import igdp.search.SearchMonitor;
import igdp.search.Step;
import igdp.solver.Solvers;
import igdp.transcription.Transcription;
import java.util.Arrays;

/**
 * Searches the model's big-M form, beside a method that has chosen another. It is the smallest form, so it often has a
 * solution while a tighter one is still at its root, and sometimes ends first.
 */
public final class BigMSearch implements Step {

    private static final String NAME = "the big-M search";

    public BigMSearch() {}

    @Override
    public String name() {
        return "big-M search";
    }

    @Override
    public Aim aim() {
        return Aim.SOLUTIONS;
    }

    @Override
    public Fit fit(Problem problem, Request request) {
        return problem.freeIntegers > 0 && problem.program.hasGuards() ? problem.fitForGeneralHelp(request) : Fit.NONE;
    }

    @Override
    public void run(Context context) {
        Transcription source;
        try {
            source = new Transcription(
                    new BigM(null).lift(context.gdp, context.budget.effort(1)).formulation());
        } catch (ModelException lacksABound) {
            return;
        }
        Program program = source.program();
        Prover prover = new Prover(program, context.gdp.tightened(), context.gdp.alternatives(), 1);
        Candidate best = context.findings.best();
        double[] start = best == null || program.isLinear()
                ? context.gdp.columns().start(program.columnCount())
                : source.completed(best.point);
        Proofs.Source heard = Proofs.Source.provisional(NAME, prover.resolution());
        try {
            Prover.Answer answer = prover.solve(
                    program.isLinear() ? Solvers.highs() : Solvers.scip(),
                    context.budget.settings().withStart(start),
                    new SearchMonitor(context, source, heard));
            double[] point = answer.outcome().point;
            // What is infeasible or runs away is left to the method, which follows such claims up.
            if (Double.isFinite(answer.bound())
                    && (point == null || Arrays.stream(point).allMatch(value -> Math.abs(value) < Tolerances.HUGE))) {
                context.findings.proveBound(new Proofs.Source(NAME, prover.resolution()), answer.bound());
            }
            if (point != null) {
                new Polish(context).offer(point);
            }
        } finally {
            context.findings.withdraw(heard);
        }
    }
}
