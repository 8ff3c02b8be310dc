package igdp.transcription;

import igdp.expression.Expression;
import igdp.model.Variable;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Slice;
import igdp.program.Template;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A formulation as a finite program, with the way from each to the other. */
public final class Transcription {
    private final Formulation formulation;
    private final Layout layout;
    private final Program program;
    private final int[] firstRow;

    /** For each family, the points of its domain that have rows, ascending. */
    private final int[][] transcribed;

    /** The families whose rows were copied from an earlier transcription. */
    private final BitSet copied = new BitSet();

    public Transcription(Formulation formulation) {
        this(formulation, new Memo<>(false));
    }

    /** Copies the rows of each family that has been transcribed before with the same data. */
    public Transcription(Formulation formulation, Memo<Family, Transcript> memo) {
        this.formulation = formulation;
        Evaluator data = formulation.data();
        List<Family> families = formulation.families();
        layout = new Layout(data.grid(), formulation.blocks());
        firstRow = new int[families.size() + 1];
        transcribed = new int[families.size()][];
        Map<Template, Template> templates = new HashMap<>();
        Rows rows = rows(memo, templates);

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
        program = new Program(lower, upper, integer, rows, objective.build(), offset);
    }

    private Rows rows(Memo<Family, Transcript> memo, Map<Template, Template> templates) {
        List<Family> families = formulation.families();
        Grid grid = formulation.data().grid();
        Transcript[] earlier = new Transcript[families.size()];
        RowsBuilder builder = new RowsBuilder();
        for (int f = 0; f < families.size(); f++) {
            Transcript known = memo.find(families.get(f));
            if (known != null && known.holdsFor(layout, grid)) {
                earlier[f] = known;
                copied.set(f);
            }
            transcribed[f] = copied.get(f) ? earlier[f].points : write(families.get(f), templates, builder);
            firstRow[f + 1] = firstRow[f] + transcribed[f].length;
        }
        Rows written = builder.addAll(formulation.cuts()).build();
        if (!memo.keeps()) {
            return written;
        }
        List<Slice> slices = new ArrayList<>();
        int next = 0;
        for (int f = 0; f < families.size(); f++) {
            slices.add(copied.get(f) ? earlier[f].rows : new Slice(written, next, next + transcribed[f].length));
            next += copied.get(f) ? 0 : transcribed[f].length;
        }
        slices.add(new Slice(written, next, written.count()));
        Rows rows = copied.isEmpty() ? written : Slice.join(slices);
        for (int f = 0; f < families.size(); f++) {
            Slice own = new Slice(rows, firstRow[f], firstRow[f + 1]);
            memo.keep(
                    families.get(f),
                    copied.get(f)
                            ? earlier[f].movedTo(own)
                            : Transcript.of(families.get(f), transcribed[f], own, layout, grid));
        }
        return rows;
    }

    /** Writes a family's rows, and gives the points of its domain that have one. */
    private int[] write(Family family, Map<Template, Template> templates, RowsBuilder rows) {
        Evaluator data = formulation.data();
        Points all = data.grid().points(family.domain());
        int[] picked = data.picked(family.where(), all);
        Points points = all.select(picked);
        Expansion expansion = new Expansion(data, layout, templates, family.source(), points, family.domain());
        double[] constants = expansion.expand(family.body());
        Literal guard = family.guard();
        int[] guards = guard == null ? new int[points.count()] : layout.guards(guard, points);
        expansion.write(
                rows,
                p -> rows.endRow(
                        family.equality() ? -constants[p] : Double.NEGATIVE_INFINITY, -constants[p], guards[p]));
        return picked;
    }

    /** Whether a family's rows are those of an earlier transcription. */
    public boolean isCopied(int family) {
        return copied.get(family);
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
