package igdp.normalform;

import igdp.analysis.Alternatives;
import igdp.analysis.Bounds;
import igdp.analysis.FreeEnds;
import igdp.analysis.Propagation;
import igdp.expression.Interval;
import igdp.model.Variable;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.transcription.Evaluator;
import igdp.transcription.Layout;
import igdp.transcription.Literal;
import igdp.transcription.Points;
import igdp.transcription.Transcription;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The bounds that follow from a normal form, or the conflict that it holds; and which rows they rest on. */
final class Derivation {
    /** The normal form's program, with the definitions of its auxiliaries. */
    final Program program;

    final List<Alternatives> alternatives;
    final @Nullable String conflict;

    private final NormalForm normal;
    private final List<Choice> choices;
    private final Bounds bounds;

    /** The unguarded rows that moved a bound. */
    private final BitSet used;

    /** The columns that may have been bounded because no row and no cost wants them far out. */
    private final BitSet clipped = new BitSet();

    Derivation(NormalForm normal, Transcription defined, List<Choice> choices) {
        this.normal = normal;
        this.choices = choices;
        program = defined.program();
        Evaluator data = defined.formulation().data();
        Layout layout = defined.layout();
        alternatives = choices.stream()
                .flatMap(choice -> choice.alternatives(data, layout))
                .toList();
        Propagation propagation = new Propagation(program, alternatives);
        bounds = propagation.runAll();
        used = propagation.usedRows();
        Bounds.Conflict found = bounds.conflict();
        if (found != null) {
            conflict = found.row() >= 0
                    ? defined.describe(found.row()) + " cannot hold"
                    : describe(data, alternatives.indexOf(found.disjunction()));
            return;
        }
        conflict = null;
        normal.derivatives().values().stream()
                .flatMapToInt(variable ->
                        IntStream.of(layout.columns(variable, data.grid().points(variable.domain()))))
                .filter(column -> !Double.isFinite(bounds.upper[column] - bounds.lower[column]))
                .forEach(clipped::set);
        FreeEnds.clip(program, bounds, clipped.stream());
        normal.owners().forEach((variable, owner) -> confine(variable, owner, layout, data));
    }

    /** A copy, which a solve may tighten. */
    Bounds bounds() {
        return bounds.copy();
    }

    /** Whether the same bounds follow from another normal form: it differs only in rows that move no bound. */
    boolean holdsFor(NormalForm otherNormal, Program other, List<Choice> otherChoices) {
        boolean sameFrame = conflict == null
                && program.rows.count() == other.rows.count()
                && normal.variables().equals(otherNormal.variables())
                && normal.owners().equals(otherNormal.owners())
                && normal.units().variables().equals(otherNormal.units().variables())
                && choices.equals(otherChoices)
                && Arrays.equals(program.lower, other.lower)
                && Arrays.equals(program.upper, other.upper)
                && (clipped.isEmpty() || Arrays.equals(program.objective.columnsOf(0), other.objective.columnsOf(0)));
        if (!sameFrame) {
            return false;
        }
        int[] changed = program.rows.differences(other.rows);
        return IntStream.of(changed)
                        .allMatch(row -> !used.get(row) && isAside(program.rows, row) && isAside(other.rows, row))
                && Propagation.leavesAlone(other.withBounds(bounds.lower, bounds.upper), changed);
    }

    private boolean isAside(Rows rows, int row) {
        return rows.guard[row] == Guard.NONE
                && IntStream.of(rows.columnsOf(row)).noneMatch(clipped::get);
    }

    private String describe(Evaluator data, int alternative) {
        int rest = alternative;
        for (Choice choice : choices) {
            int[] supports = data.picked(choice.where(), data.grid().points(choice.domain()));
            if (rest < supports.length) {
                return "none of " + choice.members() + " can hold" + data.grid().at(choice.domain(), supports[rest])
                        + (choice.source().origin() == null
                                ? ""
                                : " (" + choice.source().origin() + ")");
            }
            rest -= supports.length;
        }
        throw new IllegalArgumentException("no disjunction has the number " + alternative);
    }

    /** Gives an auxiliary that matters only where its owner is true the bounds that it has there. */
    private void confine(Variable variable, Literal owner, Layout layout, Evaluator data) {
        Points points = data.grid().points(variable.domain());
        int[] columns = layout.columns(variable, points);
        int[] guards = layout.guards(owner, points);
        for (int point = 0; point < columns.length; point++) {
            Interval box = bounds.isPossible(guards[point])
                    ? bounds.of(columns[point], guards[point])
                    : Interval.point(DomainGuards.SAFE);
            bounds.lower[columns[point]] = box.lower();
            bounds.upper[columns[point]] = box.upper();
        }
    }
}
