package igdp.reformulation;

import igdp.analysis.Alternatives;
import igdp.analysis.Bounds;
import igdp.analysis.Shaving;
import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Interval;
import igdp.model.AlongAxis;
import igdp.model.InfiniteParameter;
import igdp.model.Model;
import igdp.model.Part;
import igdp.model.Restriction;
import igdp.model.Variable;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.transcription.Block;
import igdp.transcription.Evaluator;
import igdp.transcription.Family;
import igdp.transcription.Formulation;
import igdp.transcription.Grid;
import igdp.transcription.Layout;
import igdp.transcription.Literal;
import igdp.transcription.Memo;
import igdp.transcription.Table;
import igdp.transcription.Transcription;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model made ready for any method: its normal form, that form transcribed with guards on the rows of disjuncts, and
 * the bounds that follow. Its columns are the first columns of every reformulation.
 */
public final class Gdp {
    final List<GuardedRow> guarded = new ArrayList<>();
    final List<Fork> forks;

    private final Model model;
    private final NormalForm normal;
    private final Transcription transcription;
    private final Program defined;
    private final Reuse reuse;
    private final Derivation derivation;
    private Bounds bounds;

    /** Whether the bounds have been tightened by rows that {@link Derivation} does not watch. */
    private boolean shaved;

    /** The model in its own units, as it is printed and exported. */
    public Gdp(Model model) {
        this(model, new Evaluator(new Grid(model)), null, Reuse.none());
    }

    /** The model in units that suit the solvers. */
    public static Gdp forSolving(Model model, Grid grid, Reuse reuse) {
        Derivation earlier = reuse.derivation;
        NormalForm known = reuse.normal != null && reuse.normal.holdsFor(model, grid) ? reuse.normal : null;
        Gdp gdp = new Gdp(model, new Evaluator(grid), known, reuse);
        if (gdp.conflict() != null || gdp.derivation.equals(earlier)) {
            return gdp;
        }
        Map<Variable, Double> units = Units.of(gdp.normal, gdp.defined, gdp.bounds);
        return units.isEmpty() ? gdp : new Gdp(model, gdp.data(), gdp.normal.rescaled(units), reuse);
    }

    private Gdp(Model model, Evaluator data, @Nullable NormalForm known, Reuse reuse) {
        this.model = model;
        this.reuse = reuse;
        normal = known == null ? Normalizer.of(model, data, new StandIns(reuse.auxiliaries)) : known;
        Formulation formulation = normal.formulation().withData(data);
        transcription = new Transcription(formulation, reuse.normalRows);
        for (int number = 0; number < formulation.families().size(); number++) {
            Family family = formulation.families().get(number);
            if (family.guard() != null) {
                guarded.add(new GuardedRow(number, family, family.guard()));
            }
        }
        Forest forest = new Forest(guarded, normal.choices());
        forks = forest.roots;

        Transcription defined = normal.definitions().isEmpty()
                ? transcription
                : new Transcription(
                        formulation.with(
                                formulation.blocks(),
                                Stream.concat(formulation.families().stream(), normal.definitions().stream())
                                        .toList()),
                        reuse.normalRows);
        List<Choice> choices = Stream.concat(normal.choices().stream(), forest.implicit.stream())
                .toList();
        Derivation earlier = reuse.derivation;
        boolean sameBounds = earlier != null && earlier.holdsFor(normal, defined.program(), choices);
        derivation = earlier != null && sameBounds ? earlier : new Derivation(normal, defined, choices);
        this.defined = defined.program();
        bounds = derivation.bounds();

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

    /** Lifts the model, or takes an earlier solve's lifting where the disjuncts and the bounds are the same. */
    public Lifted lift(Reformulation reformulation, Effort effort) {
        if (shaved || !reformulation.readsOnlyDisjunctsAndBounds()) {
            return reformulation.lift(this, effort);
        }
        Object key = List.of(reformulation, effort.plain());
        Lifted known = reuse.liftings.find(key);
        Lifted lifted = known == null ? reformulation.lift(this, effort) : known.within(transcription.formulation());
        if (!effort.isExhausted()) {
            reuse.liftings.keep(key, lifted);
        }
        return lifted;
    }

    /** Transcribes a lifting of this model. */
    public Transcription transcribe(Formulation lifted) {
        return new Transcription(lifted, reuse.liftedRows);
    }

    public Reuse reuse() {
        return reuse;
    }

    /** The variables in the order of their columns. */
    public List<Variable> variables() {
        return normal.variables();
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

    /** The work of shaving the states' bounds as they now stand. It shares nothing, so it may run on any thread. */
    public Supplier<Bounds> shaving(BooleanSupplier stop) {
        Program within = defined.withBounds(bounds.lower.clone(), bounds.upper.clone());
        List<Shaving.State> states = normal.formulation().families().stream()
                .flatMap(family -> Graph.find(family.body(), AlongAxis.class).stream())
                .filter(along -> along.operator().keepsParameter())
                .flatMap(along -> Graph.find(along, Variable.class).stream())
                .filter(variable -> !variable.isInteger())
                .distinct()
                .map(variable -> new Shaving.State(layout().offset(variable), grid().size(variable.domain())))
                .toList();
        return () -> Shaving.of(within, derivation.alternatives, states, stop);
    }

    /** A point of the same model on a coarser grid, carried over to this one; null if their variables differ. */
    public double @Nullable [] refine(double[] point, Gdp coarse) {
        List<Block> own = normal.formulation().blocks();
        List<Block> theirs = coarse.normal.formulation().blocks();
        double[] refined = new double[layout().columnCount()];
        for (int b = 0; b < own.size(); b++) {
            Variable variable = own.get(b).variable();
            if (own.size() != theirs.size()
                    || !theirs.get(b).variable().domain().equals(variable.domain())) {
                return null;
            }
            double[] values = grid().refine(coarse.layout().table(theirs.get(b).variable(), point), coarse.grid());
            double factor = coarse.normal.unit(theirs.get(b).variable()) / normal.unit(variable);
            Arrays.setAll(values, node -> factor * values[node]);
            System.arraycopy(values, 0, refined, layout().offset(variable), values.length);
        }
        return refined;
    }

    /** Takes tighter bounds, for every later reformulation. */
    public void adopt(Bounds tighter) {
        bounds = tighter;
        shaved = true;
    }

    /** Each column's node along a parameter; -1 if its variable does not vary with that. */
    public int[] nodesAlong(InfiniteParameter parameter) {
        int[] nodes = new int[layout().columnCount()];
        Arrays.fill(nodes, -1);
        for (Block block : normal.formulation().blocks()) {
            if (block.variable().domain().contains(parameter)) {
                int[] own = grid().points(block.variable().domain()).indices(parameter.domain());
                System.arraycopy(own, 0, nodes, layout().offset(block.variable()), own.length);
            }
        }
        return nodes;
    }

    /** The same within the derived bounds, as they stand. */
    public Program tightened() {
        return program().withBounds(bounds.lower.clone(), bounds.upper.clone());
    }

    /** Every guard's disjunction, support by support, in which exactly one member is true where the parent is. */
    public List<List<Alternatives>> exclusiveDisjunctions() {
        List<List<Alternatives>> all = new ArrayList<>();
        forks.forEach(fork -> list(fork, null, all));
        return all;
    }

    private void list(Fork fork, @Nullable Literal parent, List<List<Alternatives>> all) {
        List<Literal> members =
                fork.branches().stream().map(Fork.Branch::literal).toList();
        List<Alternatives> instances = new Choice(members, parent, true, fork.where(), fork.source())
                .alternatives(data(), layout())
                .toList();
        if (!instances.isEmpty()) {
            all.add(instances);
        }
        fork.branches().forEach(branch -> branch.nested().forEach(nested -> list(nested, branch.literal(), all)));
    }

    /** Each column's weight in the mean over its variable's domain. */
    public double[] quadratureWeights() {
        double[] weights = new double[layout().columnCount()];
        for (Block block : normal.formulation().blocks()) {
            double[] own = grid().weights(block.variable().domain());
            System.arraycopy(own, 0, weights, layout().offset(block.variable()), own.length);
        }
        return weights;
    }

    /** What the user should know of how the model met its grid. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(grid().notes());
        Map<Restriction, Part> restricted = new LinkedHashMap<>();
        model.parts().forEach(part -> restricted.putIfAbsent(part.scope().where(), part));
        restricted.forEach((where, part) -> {
            if (data().picked(where, grid().points(where.domain())).length == 0) {
                notes.add("No support has " + where + ", so " + part.located() + " holds nowhere.");
            }
        });
        return notes;
    }

    /** Why the bounds alone prove that there is no solution; null if they do not. */
    public @Nullable String conflict() {
        return derivation.conflict;
    }

    public Grid grid() {
        return data().grid();
    }

    Evaluator data() {
        return transcription.formulation().data();
    }

    /** The variables whose declared bounds would not do in a reformulation. */
    Set<Variable> needingDerivedBounds() {
        Set<Variable> variables = new HashSet<>(normal.owners().keySet());
        variables.addAll(normal.units().keySet());
        return variables;
    }

    /** How many of the first columns are those of the model's own variables. */
    public int declaredColumns() {
        return model.variables().stream()
                .mapToInt(variable -> grid().size(variable.domain()))
                .sum();
    }

    /** A column by its variable's name and its support, for a note. */
    public String describeColumn(int column) {
        return column < layout().columnCount()
                ? layout().variableOf(column) + layout().at(column)
                : "a variable of the reformulation";
    }

    Layout layout() {
        return transcription.layout();
    }

    /** The values of the model's variables, logicals and derivatives at a point of any reformulation. */
    public Evaluator values(double[] point) {
        Map<Expression, Table> tables = new LinkedHashMap<>();
        model.variables().forEach(variable -> tables.put(variable, valueOf(variable, point)));
        model.logicals().forEach(logical -> tables.put(logical.variable(), layout().table(logical.variable(), point)));
        normal.derivatives().forEach((derivative, variable) -> tables.put(derivative, valueOf(variable, point)));
        return data().with(tables);
    }

    private Table valueOf(Variable variable, double[] point) {
        Table columns = layout().table(variable, point);
        double unit = normal.unit(variable);
        return unit == 1 ? columns : columns.map(value -> value * unit);
    }

    /** The user's start values for a program with this many columns, NaN where there is none; null if there are none. */
    public double @Nullable [] start(int columnCount) {
        double[] start = new double[columnCount];
        Arrays.fill(start, Double.NaN);
        for (Variable variable : model.variables()) {
            Expression given = variable.start();
            if (given != null) {
                double[] values = data().at(given, grid().points(variable.domain()));
                Arrays.setAll(values, point -> values[point] / normal.unit(variable));
                System.arraycopy(values, 0, start, layout().offset(variable), values.length);
            }
        }
        Arrays.setAll(start, column -> Double.isFinite(start[column]) ? start[column] : Double.NaN);
        return Arrays.stream(start).allMatch(Double::isNaN) ? null : start;
    }

    /** The most that {@code sign * body} can be for a row where a guard is true, or anywhere for {@link Guard#NONE}. */
    double supremum(int row, int sign, int guard) {
        return bounds.range(program().rows, row, guard)
                .minus(Interval.point(program().rows.upper[row]))
                .times(sign)
                .upper();
    }

    /** Whether the bounds alone keep a side of a row. A nonlinear row must stay to keep its functions defined. */
    boolean isImplied(int row, int sign, int guard) {
        return program().rows.isLinear(row) && supremum(row, sign, guard) <= 0;
    }
}
