package igdp.reformulation;

import igdp.analysis.Alternatives;
import igdp.analysis.Bounds;
import igdp.analysis.FreeEnds;
import igdp.analysis.Propagation;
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
import igdp.transcription.Points;
import igdp.transcription.Table;
import igdp.transcription.Transcription;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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
    private final Normalizer normal;
    private final Transcription transcription;
    private final Program defined;
    private final List<Alternatives> alternatives;
    private Bounds bounds;
    private final @Nullable String conflict;

    public Gdp(Model model) {
        this(model, new Grid(model));
    }

    public Gdp(Model model, Grid grid) {
        this.model = model;
        normal = new Normalizer(model, new Evaluator(grid));
        Formulation formulation = normal.formulation;
        transcription = new Transcription(formulation);
        for (int number = 0; number < formulation.families().size(); number++) {
            Family family = formulation.families().get(number);
            if (family.guard() != null) {
                guarded.add(new GuardedRow(number, family, family.guard()));
            }
        }
        Forest forest = new Forest(guarded, normal.choices);
        forks = forest.roots;

        Transcription withDefinitions = normal.draft.definitions.isEmpty()
                ? transcription
                : new Transcription(formulation.with(
                        formulation.blocks(),
                        Stream.concat(formulation.families().stream(), normal.draft.definitions.stream())
                                .toList()));
        List<Choice> choices =
                Stream.concat(normal.choices.stream(), forest.implicit.stream()).toList();
        defined = withDefinitions.program();
        alternatives = choices.stream().flatMap(this::alternatives).toList();
        bounds = Propagation.of(defined, alternatives);
        Bounds.Conflict found = bounds.conflict();
        if (found == null) {
            conflict = null;
            FreeEnds.clip(defined, bounds, normal.derivatives.values().stream().flatMapToInt(this::columns));
            normal.draft.owners.forEach(this::confine);
        } else {
            conflict = found.row() >= 0
                    ? withDefinitions.describe(found.row()) + " cannot hold"
                    : describe(choices, alternatives.indexOf(found.disjunction()));
        }
    }

    private int[] supports(Restriction where, Points points) {
        boolean[] picked = data().picks(where, points);
        return IntStream.range(0, picked.length).filter(point -> picked[point]).toArray();
    }

    private Stream<Alternatives> alternatives(Choice choice) {
        Points points = grid().points(choice.domain());
        int[] parents = choice.parent() == null ? new int[points.count()] : layout().guards(choice.parent(), points);
        List<int[]> members =
                choice.members().stream().map(m -> layout().guards(m, points)).toList();
        return IntStream.of(supports(choice.where(), points)).mapToObj(point -> {
            int[] guards = new int[members.size()];
            Arrays.setAll(guards, member -> members.get(member)[point]);
            return new Alternatives(parents[point], guards);
        });
    }

    private String describe(List<Choice> choices, int alternative) {
        int rest = alternative;
        for (Choice choice : choices) {
            int[] supports = supports(choice.where(), grid().points(choice.domain()));
            if (rest < supports.length) {
                return "none of " + choice.members() + " can hold" + grid().at(choice.domain(), supports[rest])
                        + (choice.source().origin() == null
                                ? ""
                                : " (" + choice.source().origin() + ")");
            }
            rest -= supports.length;
        }
        throw new IllegalArgumentException("no disjunction has the number " + alternative);
    }

    private IntStream columns(Variable variable) {
        int offset = layout().offset(variable);
        return IntStream.range(offset, offset + grid().size(variable.domain()));
    }

    /** Gives an auxiliary that matters only where its owner is true the bounds that it has there. */
    private void confine(Variable variable, Literal owner) {
        Points points = grid().points(variable.domain());
        int[] columns = layout().columns(variable, points);
        int[] guards = layout().guards(owner, points);
        for (int point = 0; point < columns.length; point++) {
            Interval box = bounds.isPossible(guards[point])
                    ? bounds.of(columns[point], guards[point])
                    : Interval.point(DomainGuards.SAFE);
            bounds.lower[columns[point]] = box.lower();
            bounds.upper[columns[point]] = box.upper();
        }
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
        List<Shaving.State> states = normal.formulation.families().stream()
                .flatMap(family -> Graph.find(family.body(), AlongAxis.class).stream())
                .filter(along -> along.operator().keepsParameter())
                .flatMap(along -> Graph.find(along, Variable.class).stream())
                .filter(variable -> !variable.isInteger())
                .distinct()
                .map(variable -> new Shaving.State(layout().offset(variable), grid().size(variable.domain())))
                .toList();
        return () -> Shaving.of(within, alternatives, states, stop);
    }

    /** A point of the same model on a coarser grid, carried over to this one; null if their variables differ. */
    public double @Nullable [] refine(double[] point, Gdp coarse) {
        List<Block> own = normal.formulation.blocks();
        List<Block> theirs = coarse.normal.formulation.blocks();
        double[] refined = new double[layout().columnCount()];
        for (int b = 0; b < own.size(); b++) {
            Variable variable = own.get(b).variable();
            if (own.size() != theirs.size()
                    || !theirs.get(b).variable().domain().equals(variable.domain())) {
                return null;
            }
            double[] values = grid().refine(coarse.layout().table(theirs.get(b).variable(), point), coarse.grid());
            System.arraycopy(values, 0, refined, layout().offset(variable), values.length);
        }
        return refined;
    }

    /** Takes tighter bounds, for every later reformulation. */
    public void adopt(Bounds tighter) {
        bounds = tighter;
    }

    /** Each column's node along a parameter; -1 if its variable does not vary with that. */
    public int[] nodesAlong(InfiniteParameter parameter) {
        int[] nodes = new int[layout().columnCount()];
        Arrays.fill(nodes, -1);
        for (Block block : normal.formulation.blocks()) {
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
        List<Alternatives> instances = alternatives(new Choice(members, parent, true, fork.where(), fork.source()))
                .toList();
        if (!instances.isEmpty()) {
            all.add(instances);
        }
        fork.branches().forEach(branch -> branch.nested().forEach(nested -> list(nested, branch.literal(), all)));
    }

    /** Each column's weight in the mean over its variable's domain. */
    public double[] quadratureWeights() {
        double[] weights = new double[layout().columnCount()];
        for (Block block : normal.formulation.blocks()) {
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
            if (supports(where, grid().points(where.domain())).length == 0) {
                notes.add("No support has " + where + ", so " + part.located() + " holds nowhere.");
            }
        });
        return notes;
    }

    /** Why the bounds alone prove that there is no solution; null if they do not. */
    public @Nullable String conflict() {
        return conflict;
    }

    public Grid grid() {
        return data().grid();
    }

    Evaluator data() {
        return normal.formulation.data();
    }

    Set<Variable> ownedAuxiliaries() {
        return normal.draft.owners.keySet();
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
        model.variables().forEach(variable -> tables.put(variable, layout().table(variable, point)));
        model.logicals().forEach(logical -> tables.put(logical.variable(), layout().table(logical.variable(), point)));
        normal.derivatives.forEach((derivative, variable) -> tables.put(derivative, layout().table(variable, point)));
        return data().with(tables);
    }

    /** The user's start values for a program with this many columns, NaN where there is none; null if there are none. */
    public double @Nullable [] start(int columnCount) {
        double[] start = new double[columnCount];
        Arrays.fill(start, Double.NaN);
        for (Variable variable : model.variables()) {
            Expression given = variable.start();
            if (given != null) {
                double[] values = data().at(given, grid().points(variable.domain()));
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
