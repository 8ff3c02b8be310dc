package igdp.normalform;

import igdp.expression.Interval;
import igdp.model.Model;
import igdp.model.Variable;
import igdp.program.Tolerances;
import igdp.scaling.Sizes;
import igdp.transcription.Evaluator;
import igdp.transcription.Grid;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the units in which a model is solved. Sizes are fitted to its numbers, and bounds are derived in the units that
 * result. If those bounds call for other sizes, for {@link Logarithms} or for {@link LocalArguments}, that is done
 * again.
 */
public final class UnitSearch {
    private static final int MOST_PASSES = 5;

    /** A solution with a dimensionless value beyond this shows that its variable's size was misjudged. */
    private static final double MISJUDGED = 0x1p17;

    private final Model model;
    private final Evaluator data;
    private final Reuse reuse;

    /** For some variables, the least and the greatest size to give them. */
    private final Map<Variable, Interval> limits = new HashMap<>();

    private UnitSearch(Model model, Evaluator data, Reuse reuse) {
        this.model = model;
        this.data = data;
        this.reuse = reuse;
    }

    /** The model in units that suit the solvers. */
    public static Gdp forSolving(Model model, Grid grid, Reuse reuse) {
        Evaluator data = new Evaluator(grid);
        NormalForm own = reuse.own != null && reuse.own.holdsFor(model, grid)
                ? reuse.own
                : Normalizer.of(model, data, new AuxiliaryFactory(reuse.auxiliaries));
        reuse.own = own;
        return new UnitSearch(model, data, reuse).search(own, reuse.sizes);
    }

    /**
     * The same model in the units that an attempt to solve it has shown to be better, or null if it has shown none.
     *
     * @param point where that attempt ended, if anywhere
     * @param nearPole whether a pole cost it its proof
     */
    public static @Nullable Gdp refitted(Gdp gdp, double @Nullable [] point, boolean nearPole) {
        UnitSearch search = new UnitSearch(gdp.model(), gdp.data(), Reuse.none());
        NormalForm own = Objects.requireNonNull(gdp.reuse().repaired);
        NormalForm logarithmic = nearPole ? Logarithms.takenIn(own, gdp, true) : null;
        if (logarithmic != null) {
            return search.search(logarithmic, null);
        }
        boolean misjudged = false;
        for (int column = 0; point != null && column < gdp.program().columnCount(); column++) {
            double size = Math.abs(point[column]);
            if (size > 0x1p6 && size < Tolerances.HUGE && !gdp.program().integer[column]) {
                Variable variable = gdp.layout().variableOf(column);
                double least = Sizes.of(size * gdp.normal().units().of(variable).factor());
                search.limits.merge(variable, new Interval(least, Double.POSITIVE_INFINITY), Interval::intersect);
                misjudged |= size > MISJUDGED;
            }
        }
        return misjudged ? search.search(own, null) : null;
    }

    /** Starts from the sizes of an earlier solve, if there are any, since its work can be reused while they fit. */
    private Gdp search(NormalForm own, @Nullable Sizes earlier) {
        AuxiliaryFactory factory = new AuxiliaryFactory(reuse.auxiliaries);
        Dimensionless form = new Dimensionless(own, data, Map.of());
        Sizes sizes = earlier != null && form.isCoveredBy(earlier) ? earlier : form.fit(Map.of(), limits);
        // A later solve starts without logarithms or derived origins, so sizes that rest on them are of no use to it.
        boolean reusable = true;
        for (int pass = 1; ; pass++) {
            Derivation before = reuse.derivation;
            Gdp gdp = new Gdp(model, data, form.in(sizes, reuse.rescaledRows), reuse);
            reuse.repaired = form.own;
            reuse.sizes = reusable ? sizes : null;
            if (gdp.conflict() != null || pass == MOST_PASSES) {
                return gdp;
            }
            NormalForm repaired = Logarithms.takenIn(form.own, gdp, false);
            if (repaired != null) {
                reusable = false;
                form = new Dimensionless(repaired, data, Map.of());
                sizes = form.fit(Map.of(), limits);
                continue;
            }
            repaired = LocalArguments.addedTo(form.own, gdp, factory);
            if (repaired == null && Objects.equals(before, reuse.derivation)) {
                return gdp;
            }
            Map<Variable, Interval> ranges = form.rangesIn(gdp);
            boolean centred = form.isCentredFor(ranges);
            reusable &= centred;
            boolean same = repaired == null && centred;
            form = same ? form : new Dimensionless(repaired == null ? form.own : repaired, data, ranges);
            Sizes better = form.fit(ranges, limits);
            if (same && better.isNear(sizes)) {
                return gdp;
            }
            sizes = better;
        }
    }
}
