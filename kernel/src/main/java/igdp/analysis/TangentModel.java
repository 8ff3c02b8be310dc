package igdp.analysis;

import igdp.expression.Interval;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.RowsBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A program with choices as a mixed-integer linear one, near a point. It serves to choose integers, and proves nothing. */
public final class TangentModel {
    /** Tangents to a convex row are laid at this many places across the region. */
    private static final int TANGENTS = 8;

    private TangentModel() {}

    /** The mixed-integer linear program around a point; null if a function has no tangent there, or a row no M. */
    public static @Nullable Program of(Program model, List<Alternatives> disjunctions, double[] point, double radius) {
        Convexity convexity = new Convexity(model);
        RowsBuilder rows = new RowsBuilder();
        for (int row = 0; row < model.rows.count(); row++) {
            if (model.rows.isLinear(row) || convexity.isConvex(row)) {
                rows.add(model.rows, row, 1)
                        .endRow(model.rows.lower[row], model.rows.upper[row], model.rows.guard[row]);
                continue;
            }
            Tangent plane = Tangent.of(model.rows, row, 1, point, model);
            if (plane == null) {
                return null;
            }
            plane.addTo(rows)
                    .endRow(
                            plane.limit() - (model.rows.upper[row] - model.rows.lower[row]),
                            plane.limit(),
                            model.rows.guard[row]);
        }
        Program near = within(model, point, radius).withRows(rows.build());
        if (!convexity.hasConvexObjective()) {
            Tangent cost = Tangent.of(model.objective, 0, 1, point, model);
            if (cost == null) {
                return null;
            }
            near = near.withObjective(
                    cost.addTo(new RowsBuilder()).endRow(0, 0, Guard.NONE).build(), model.offset - cost.limit());
        }
        Bounds bounds = Propagation.of(near, disjunctions);
        if (bounds.conflict() != null) {
            return null;
        }
        LinearRelaxation relaxation = new LinearRelaxation(near.withBounds(bounds.lower, bounds.upper), bounds::of);
        for (int place = 0; place <= TANGENTS; place++) {
            double share = (double) place / TANGENTS;
            relaxation.refine(
                    (column, guard) -> {
                        Interval box = relaxation.boxes().of(column, guard);
                        return Double.isFinite(box.upper() - box.lower())
                                ? box.lower() + share * (box.upper() - box.lower())
                                : column < point.length ? point[column] : 0;
                    },
                    Double.NEGATIVE_INFINITY);
        }
        return Gating.withoutGuards(relaxation.program());
    }

    /** The model with each continuous column of a nonlinear term kept near a point. */
    private static Program within(Program model, double[] point, double radius) {
        int[] curved = Stream.concat(Arrays.stream(model.rows.terms), Arrays.stream(model.objective.terms))
                .flatMapToInt(term -> IntStream.of(term.columns))
                .filter(column -> !model.integer[column])
                .distinct()
                .toArray();
        double typical = IntStream.of(curved)
                .mapToDouble(column -> Math.abs(point[column]))
                .average()
                .orElse(0);
        double[] lower = model.lower.clone();
        double[] upper = model.upper.clone();
        for (int column : curved) {
            double reach = radius * (Math.abs(point[column]) + typical);
            lower[column] = Math.max(lower[column], point[column] - reach);
            upper[column] = Math.min(upper[column], point[column] + reach);
        }
        return model.withBounds(lower, upper);
    }
}
