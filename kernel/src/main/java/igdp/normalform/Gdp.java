package igdp.normalform;

import igdp.analysis.Alternatives;
import igdp.analysis.Bounds;
import igdp.expression.Interval;
import igdp.model.Model;
import igdp.model.Variable;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.transcription.Evaluator;
import igdp.transcription.Family;
import igdp.transcription.Formulation;
import igdp.transcription.Grid;
import igdp.transcription.Layout;
import igdp.transcription.Memo;
import igdp.transcription.Transcription;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model made ready for any method: its normal form, that form transcribed with guards on the rows of disjuncts, and
 * the bounds that follow. Its columns are the first columns of every reformulation.
 */
public final class Gdp {
    public final List<GuardedRow> guarded;
    public final List<Disjunction> disjunctions;

    private final Model model;
    private final NormalForm normal;
    private final Transcription transcription;
    private final Program defined;
    private final Reuse reuse;
    private final Derivation derivation;
    private final Bounds bounds;
    private final boolean shaved;

    /** The model in its own units, as it is printed and exported. {@link UnitSearch} gives the one to solve. */
    public Gdp(Model model) {
        this(model, new Evaluator(new Grid(model)), Reuse.none());
    }

    private Gdp(Model model, Evaluator data, Reuse reuse) {
        this(model, data, Normalizer.of(model, data, new AuxiliaryFactory(reuse.auxiliaries)), reuse);
    }

    Gdp(Model model, Evaluator data, NormalForm normal, Reuse reuse) {
        this.model = model;
        this.reuse = reuse;
        this.normal = normal;
        Formulation formulation = normal.formulation().withData(data);
        transcription = new Transcription(formulation, reuse.normalRows);
        guarded = new ArrayList<>();
        for (int number = 0; number < formulation.families().size(); number++) {
            Family family = formulation.families().get(number);
            if (family.guard() != null) {
                guarded.add(new GuardedRow(number, family, family.guard()));
            }
        }
        DisjunctionTree tree = new DisjunctionTree(guarded, normal.choices());
        disjunctions = tree.roots;

        Transcription defined = normal.definitions().isEmpty()
                ? transcription
                : new Transcription(
                        formulation.with(
                                formulation.blocks(),
                                Stream.concat(formulation.families().stream(), normal.definitions().stream())
                                        .toList()),
                        reuse.normalRows);
        List<Choice> choices =
                Stream.concat(normal.choices().stream(), tree.implicit.stream()).toList();
        Derivation earlier = reuse.derivation;
        boolean sameBounds = earlier != null && earlier.holdsFor(normal, defined.program(), choices);
        derivation = earlier != null && sameBounds ? earlier : new Derivation(normal, defined, choices);
        this.defined = defined.program();
        bounds = derivation.bounds();
        shaved = false;

        boolean sameDisjuncts = sameBounds
                && reuse.normal != null
                && reuse.normal.formulation().families().equals(formulation.families())
                && guarded.stream().allMatch(row -> transcription.isCopied(row.number()));
        if (!sameDisjuncts) {
            reuse.liftings = new Memo<>(reuse.liftings.keeps());
        }
        reuse.normal = normal;
        reuse.derivation = derivation;
    }

    private Gdp(Gdp original, Bounds bounds, boolean shaved, Reuse reuse) {
        guarded = original.guarded;
        disjunctions = original.disjunctions;
        model = original.model;
        normal = original.normal;
        transcription = original.transcription;
        defined = original.defined;
        derivation = original.derivation;
        this.bounds = bounds.copy();
        this.shaved = shaved;
        this.reuse = reuse;
    }

    /** The same with bounds of its own, which a reformulation may narrow, and with nothing kept for a later solve. */
    public Gdp detached() {
        return new Gdp(this, bounds, shaved, Reuse.none());
    }

    /** The same with a copy of these bounds, which are its own or tighter. */
    public Gdp within(Bounds tighter) {
        return new Gdp(this, tighter, shaved || !tighter.equals(bounds), reuse);
    }

    /** Whether the bounds rest on more rows than those that show when an earlier solve's work still holds. */
    public boolean isShaved() {
        return shaved;
    }

    public NormalForm normal() {
        return normal;
    }

    /** The factor, with its sign, that turns a value of the program's objective into the model's. */
    public double objectiveFactor() {
        return (model.objective().maximize() ? -1 : 1) * normal.units().objective();
    }

    /** How large the program's objective typically is. */
    public double objectiveSize() {
        return normal.units().objectiveSize();
    }

    /** How large a variable, a constraint or a derivative's tie typically is, in the user's units. */
    public double sizeOf(Object subject) {
        return normal.units().sizes().getOrDefault(subject, 1.0);
    }

    /** The range of a variable's columns within the derived bounds, at the supports where it is used. */
    Interval rangeOf(Variable variable) {
        Interval range = Interval.EMPTY;
        int first = layout().offset(variable);
        for (int column = first, end = first + grid().size(variable.domain()); column < end; column++) {
            Interval one = bounds.of(column, Guard.NONE);
            range = normal.isIdle(variable, one.lower(), one.upper()) ? range : range.hull(one);
        }
        return range;
    }

    /** Every disjunction at every support, the inclusive and the implicit ones too. */
    public List<Alternatives> alternatives() {
        return derivation.alternatives;
    }

    public Reuse reuse() {
        return reuse;
    }

    public Columns columns() {
        return new Columns(model, normal, transcription);
    }

    public Model model() {
        return model;
    }

    public Transcription transcription() {
        return transcription;
    }

    /** The normal form with guards on the rows of disjuncts, within the declared bounds. */
    public Program program() {
        return transcription.program();
    }

    public Bounds bounds() {
        return bounds;
    }

    /** The tightened program with the definitions of its auxiliaries, from which more bounds follow. */
    public Program withDefinitions() {
        return defined.withBounds(bounds.lower.clone(), bounds.upper.clone());
    }

    /** The same within the derived bounds, as they stand. */
    public Program tightened() {
        return program().withBounds(bounds.lower.clone(), bounds.upper.clone());
    }

    /** Every guard's disjunction, support by support, in which exactly one member is true where the parent is. */
    public List<List<Alternatives>> exclusiveDisjunctions() {
        return DisjunctionTree.instances(disjunctions, data(), layout());
    }

    /** The same, in one list. */
    public List<Alternatives> exclusiveAlternatives() {
        return exclusiveDisjunctions().stream().flatMap(List::stream).toList();
    }

    /** Why the bounds alone prove that there is no solution; null if they do not. */
    public @Nullable String conflict() {
        return derivation.conflict;
    }

    public Grid grid() {
        return data().grid();
    }

    public Evaluator data() {
        return transcription.formulation().data();
    }

    public Layout layout() {
        return transcription.layout();
    }

    /** The most that {@code sign * body} can be for a row where a guard is true, or anywhere for {@link Guard#NONE}. */
    public double supremum(int row, int sign, int guard) {
        return bounds.range(program().rows, row, guard)
                .minus(Interval.point(program().rows.upper[row]))
                .times(sign)
                .upper();
    }

    /** Whether the bounds alone keep a side of a row. A nonlinear row must stay to keep its functions defined. */
    public boolean isImplied(int row, int sign, int guard) {
        return program().rows.isLinear(row) && supremum(row, sign, guard) <= 0;
    }

    /** The user's start values, and the middle of each range that has none. */
    public double[] typicalPoint() {
        double[] given = columns().start(bounds.lower.length);
        double[] point = new double[bounds.lower.length];
        for (int c = 0; c < point.length; c++) {
            double middle = (bounds.lower[c] + bounds.upper[c]) / 2;
            double value = given != null && !Double.isNaN(given[c]) ? given[c] : Double.isFinite(middle) ? middle : 1;
            point[c] = Math.max(bounds.lower[c], Math.min(bounds.upper[c], value));
        }
        return point;
    }
}
