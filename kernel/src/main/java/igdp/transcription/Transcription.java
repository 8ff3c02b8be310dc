package igdp.transcription;

import igdp.expression.Expression;
import igdp.model.Variable;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.RowsBuilder;
import igdp.program.Template;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A formulation as a finite program, with the way from each to the other. */
public final class Transcription {
    private final Formulation formulation;
    private final Layout layout;
    private final Program program;
    private final int[] firstRow;

    /** For each family, the points of its domain that have rows, ascending. */
    private final int[][] transcribed;

    public Transcription(Formulation formulation) {
        this.formulation = formulation;
        Evaluator data = formulation.data();
        layout = new Layout(data.grid(), formulation.blocks());
        int familyCount = formulation.families().size();
        firstRow = new int[familyCount + 1];
        transcribed = new int[familyCount][];
        Map<Template, Template> templates = new HashMap<>();
        RowsBuilder rows = new RowsBuilder();
        for (int f = 0; f < familyCount; f++) {
            Family family = formulation.families().get(f);
            Points all = data.grid().points(family.domain());
            boolean[] picked = data.picks(family.where(), all);
            transcribed[f] =
                    IntStream.range(0, all.count()).filter(p -> picked[p]).toArray();
            Points points = all.select(transcribed[f]);
            Expansion expansion = new Expansion(data, layout, templates, family.source(), points, family.domain());
            double[] constants = expansion.expand(family.body());
            Literal guard = family.guard();
            int[] guards = guard == null ? new int[points.count()] : layout.guards(guard, points);
            expansion.write(
                    rows,
                    p -> rows.endRow(
                            family.equality() ? -constants[p] : Double.NEGATIVE_INFINITY, -constants[p], guards[p]));
            firstRow[f + 1] = rows.count();
        }
        rows.addAll(formulation.cuts());
        Points one = data.grid().points(formulation.minimand().domain());
        Expansion expansion = new Expansion(
                data,
                layout,
                templates,
                formulation.objective(),
                one,
                formulation.minimand().domain());
        double offset = expansion.expand(formulation.minimand())[0];
        RowsBuilder objective = new RowsBuilder();
        expansion.write(objective, p -> objective.endRow(0, 0, Guard.NONE));

        double[] lower = new double[layout.columnCount()];
        double[] upper = new double[lower.length];
        boolean[] integer = new boolean[lower.length];
        for (Block block : formulation.blocks()) {
            int first = layout.offset(block.variable());
            block.lower().copyTo(lower, first);
            block.upper().copyTo(upper, first);
            Arrays.fill(
                    integer,
                    first,
                    first + block.lower().size(),
                    block.variable().isInteger());
        }
        program = new Program(lower, upper, integer, rows.build(), objective.build(), offset);
    }

    public Formulation formulation() {
        return formulation;
    }

    public Layout layout() {
        return layout;
    }

    public Program program() {
        return program;
    }

    /** A point of the model, given on the first columns, extended to all the columns of this program. */
    public double[] completed(double[] solution) {
        double[] point = Arrays.copyOf(solution, layout.columnCount());
        Map<Expression, Table> known = new HashMap<>();
        Evaluator values = formulation.data().with(known);
        for (Block block : formulation.blocks()) {
            Variable variable = block.variable();
            if (block.value() != null) {
                double[] own = values.at(block.value(), values.grid().points(variable.domain()));
                Arrays.setAll(own, i -> Double.isFinite(own[i]) ? own[i] : 0);
                System.arraycopy(own, 0, point, layout.offset(variable), own.length);
            }
            known.put(variable, layout.table(variable, point));
        }
        return point;
    }

    /** A family's row at each of these points, or -1 where it has none. */
    public int[] rows(int family, Points points) {
        int[] rows = points.indices(formulation.families().get(family).domain());
        int[] present = transcribed[family];
        for (int point = 0; point < rows.length; point++) {
            int index = rows[point];
            int place = index < present.length && present[index] == index ? index : Arrays.binarySearch(present, index);
            rows[point] = place < 0 ? -1 : firstRow[family] + place;
        }
        return rows;
    }

    public Family familyOf(int row) {
        return formulation.families().get(familyNumber(row));
    }

    /** The support of a row for a message, such as " at t = 3". */
    public String at(int row) {
        int family = familyNumber(row);
        return formulation.data().grid().at(familyOf(row).domain(), transcribed[family][row - firstRow[family]]);
    }

    /** The statement behind a row, with its place and support, for a note. */
    public String describe(int row) {
        return row < firstRow[transcribed.length] ? familyOf(row).source().located() + at(row) : "a cut";
    }

    private int familyNumber(int row) {
        int family = 0;
        while (firstRow[family + 1] <= row) {
            family++;
        }
        return family;
    }
}
