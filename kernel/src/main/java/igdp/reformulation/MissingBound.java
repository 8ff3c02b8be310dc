package igdp.reformulation;

import igdp.ModelException;
import igdp.Numbers;
import igdp.expression.Domain;
import igdp.expression.Interval;
import igdp.model.Variable;
import igdp.normalform.Gdp;
import igdp.normalform.GuardedRow;
import igdp.normalform.Instances;
import igdp.program.Guard;
import igdp.program.Rows;
import igdp.program.Tolerances;
import java.util.stream.IntStream;

/** The error for a bound that a method needs and that does not follow from the model. There is no default M. */
public final class MissingBound {
    private MissingBound() {}

    public static boolean isUsable(double bound) {
        return Math.abs(bound) < Tolerances.HUGE;
    }

    /** A side of a row has no usable supremum where a guard is true. Names the variable to blame, if one is. */
    public static ModelException inRow(String method, Gdp gdp, GuardedRow family, int row, int sign, int guard) {
        Rows rows = gdp.program().rows;
        int[] columns = rows.columnsOf(row);
        int linear = rows.start[row + 1] - rows.start[row];
        for (int i = 0; i < columns.length; i++) {
            Interval box = gdp.bounds().of(columns[i], guard);
            double direction = i < linear ? sign * rows.coefficient[rows.start[row] + i] : 0;
            if (direction >= 0 && !isUsable(box.upper())) {
                return onColumn(method, gdp, family, columns[i], true);
            }
            if (direction <= 0 && !isUsable(box.lower())) {
                return onColumn(method, gdp, family, columns[i], false);
            }
        }
        return new ModelException(
                method + " needs to know by how much " + family.source() + " can be violated, and the bounds allow "
                        + Numbers.format(Tolerances.HUGE) + " or more"
                        + gdp.transcription().at(row) + ".",
                "Tighten the bounds of its variables, or use BigM(value) or Indicator().",
                family.source().origin());
    }

    /** Some term of a family has no usable range. */
    public static ModelException inAnyRow(String method, Gdp gdp, GuardedRow family) {
        int[] rows = IntStream.of(new Instances(gdp, family, Domain.FINITE).rows)
                .filter(row -> row >= 0)
                .toArray();
        int worst = IntStream.of(rows)
                .filter(row -> !isUsable(
                        gdp.bounds().range(gdp.program().rows, row, Guard.NONE).magnitude()))
                .findFirst()
                .orElse(rows[0]);
        return inRow(method, gdp, family, worst, 0, Guard.NONE);
    }

    public static ModelException onColumn(String method, Gdp gdp, GuardedRow family, int column, boolean upper) {
        Variable variable = gdp.layout().variableOf(column);
        Interval everywhere = gdp.layout()
                .table(variable, upper ? gdp.bounds().upper : gdp.bounds().lower)
                .range();
        boolean nowhere = !isUsable(everywhere.lower()) && !isUsable(everywhere.upper());
        String over = variable.parameters().size() == 1
                ? ", over: " + variable.domain()
                : variable.parameters().isEmpty() ? "" : ", over: " + variable.parameters();
        String name = variable.name().replaceAll("[{}]", "");
        String example = gdp.model().variables().contains(variable)
                ? "variable(0..100" + over + ")"
                : "constraint " + name + (upper ? " <= 100" : " >= -100");
        return new ModelException(
                method + " needs " + (upper ? "an upper" : "a lower") + " bound on " + name
                        + (nowhere ? "" : gdp.layout().at(column)) + ", and none follows from the model.",
                "Give one, as in " + example + ", or use BigM(value) or Indicator().",
                family.source().origin());
    }
}
