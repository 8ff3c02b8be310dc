package igdp.method;

import igdp.Numbers;
import igdp.analysis.Boxes;
import igdp.analysis.LinearRelaxation;
import igdp.normalform.Gdp;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.reformulation.Effort;
import igdp.reformulation.Lifted;
import igdp.reformulation.Liftings;
import igdp.reformulation.Reformulation;
import igdp.reformulation.bigm.BigM;
import igdp.search.Kelley;
import igdp.solver.Outcome;
import igdp.transcription.Transcription;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * Alternates between the relaxed big-M master and a {@link Separation} of its solution from the hull, then adds the
 * cuts to another method's reformulation.
 *
 * @param tolerance the weighted squared distance from the hull at which to stop
 * @param aggregated whether to add one cut for each round even where the supports are not coupled
 */
public record CuttingPlanes(double tolerance, int maxIterations, Reformulation finish, boolean aggregated)
        implements Reformulation {
    public static final CuttingPlanes DEFAULT = new CuttingPlanes(1e-6, 50, new BigM(null), false);

    /** Unless the run is plain, it ends after this many rounds in a row that raise the bound by less than a share. */
    private static final int PATIENCE = 3;

    private static final double PROGRESS = 1e-3;

    @Override
    public Lifted lift(Gdp gdp, Effort effort) {
        if (!gdp.program().hasGuards()) {
            return Liftings.of(gdp, finish, effort);
        }
        Program bigM = new Transcription(
                        BigM.derived(gdp, "CuttingPlanes", true).formulation())
                .program()
                .relaxed();
        LinearRelaxation master = new LinearRelaxation(bigM, Boxes.declaredIn(bigM));
        Separation separation = new Separation(gdp, effort, aggregated);
        RowsBuilder cuts = new RowsBuilder();
        double first = Double.NaN;
        double bound = Double.NEGATIVE_INFINITY;
        int rounds = 0;
        for (int idle = 0; !effort.isExhausted(); rounds++) {
            effort.watcher().advanced("cutting planes, round " + (rounds + 1), 0, 0);
            Outcome solved = Kelley.solve(master, cuts.build(), effort);
            if (solved.point == null || solved.ending != Outcome.Ending.OPTIMAL) {
                break;
            }
            idle = solved.bound > bound + PROGRESS * Math.abs(solved.bound) + 1e-9 ? 0 : idle + 1;
            first = rounds == 0 ? solved.bound : first;
            bound = solved.bound;
            if (rounds == maxIterations
                    || (idle == PATIENCE && !effort.plain())
                    || !separation.addCuts(solved.point, tolerance, cuts)) {
                break;
            }
        }
        Lifted lifted = Liftings.of(gdp, finish, effort);
        List<String> notes = new ArrayList<>(lifted.notes());
        Rows found = cuts.build();
        if (!Double.isNaN(first)) {
            double sense = gdp.objectiveFactor();
            notes.add("CuttingPlanes added " + found.count() + (separation.isPointwise() ? " pointwise" : " aggregated")
                    + (found.count() == 1 ? " cut in " : " cuts in ") + rounds + (rounds == 1 ? " round" : " rounds")
                    + ", moving the master's bound from " + Numbers.format(sense * first + 0.0) + " to "
                    + Numbers.format(sense * bound + 0.0) + ".");
        }
        return new Lifted(lifted.formulation().withCuts(found), lifted.exact(), List.copyOf(notes));
    }

    @Override
    public boolean readsOnlyDisjunctsAndBounds() {
        return false;
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "CuttingPlanes(", ")");
        if (tolerance != DEFAULT.tolerance) {
            text.add("tolerance: " + Numbers.format(tolerance));
        }
        if (maxIterations != DEFAULT.maxIterations) {
            text.add("maxIterations: " + maxIterations);
        }
        if (!finish.equals(DEFAULT.finish)) {
            text.add("finish: " + finish);
        }
        return (aggregated ? text.add("cuts: 'aggregated'") : text).toString();
    }
}
