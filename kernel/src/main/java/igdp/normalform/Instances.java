package igdp.normalform;

import igdp.expression.Domain;
import igdp.model.Restriction;
import igdp.transcription.Points;
import igdp.transcription.Table;
import igdp.transcription.Tabulated;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A guarded family over a domain that covers its own: the program's row and guard at each point. */
public final class Instances {
    public final Domain domain;
    public final Points points;
    public final int[] rows;
    public final int[] guards;

    private final Gdp gdp;
    private final GuardedRow family;

    public Instances(Gdp gdp, GuardedRow family, Domain around) {
        this.gdp = gdp;
        this.family = family;
        domain = family.family().domain().union(around);
        points = gdp.grid().points(domain);
        rows = gdp.transcription().rows(family.number(), points);
        guards = gdp.layout().guards(family.guard(), points);
    }

    /** Whether there is a row at a point, and its disjunct has not been ruled out there. */
    public boolean isLive(int point) {
        return rows[point] >= 0 && gdp.bounds().isPossible(guards[point]);
    }

    /** The points that are live and pass a test. */
    public boolean[] liveAnd(IntPredicate test) {
        boolean[] picked = new boolean[rows.length];
        for (int point = 0; point < picked.length; point++) {
            picked[point] = isLive(point) && test.test(point);
        }
        return picked;
    }

    /** The family's restriction narrowed to the picked points; null if there are none. */
    @Nullable
    public Restriction where(boolean[] picked) {
        double[] flags = new double[picked.length];
        boolean any = false;
        boolean all = true;
        for (int point = 0; point < picked.length; point++) {
            flags[point] = picked[point] ? 1 : 0;
            any |= picked[point];
            all &= picked[point] || rows[point] < 0;
        }
        Restriction own = family.family().where();
        if (!any || all) {
            return any ? own : null;
        }
        return own.and(Tabulated.of("needed", new Table(domain, flags)), 1, Double.POSITIVE_INFINITY);
    }

    /** Data that matter only at the picked points. The others repeat a picked value, so that uniform data stay so. */
    public Table table(boolean[] picked, IntToDoubleFunction value) {
        double[] values = new double[picked.length];
        int last = -1;
        for (int point = 0; point < values.length; point++) {
            if (picked[point]) {
                values[point] = value.applyAsDouble(point);
                last = point;
            }
        }
        double filler = last < 0 ? 0 : values[last];
        Arrays.setAll(values, point -> picked[point] ? values[point] : filler);
        return new Table(domain, values);
    }
}
