package igdp.reformulation;

import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.model.Variable;
import igdp.normalform.AuxiliaryFactory;
import igdp.normalform.Disjunction;
import igdp.normalform.Gdp;
import igdp.transcription.Block;
import igdp.transcription.Family;
import igdp.transcription.Formulation;
import igdp.transcription.Table;
import igdp.transcription.Tabulated;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Collects what a method writes in place of the guarded rows, and joins it to the rest of the normal form. */
public final class Lifting {
    private final Gdp gdp;
    private final AuxiliaryFactory factory;
    private final List<Block> added = new ArrayList<>();
    private final List<Family> families = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private boolean exact = true;
    private int tables;

    public Lifting(Gdp gdp) {
        this.gdp = gdp;
        factory = new AuxiliaryFactory(gdp.reuse().shares);
        gdp.transcription().formulation().families().stream()
                .filter(family -> family.guard() == null)
                .forEach(families::add);
    }

    public void add(Family family) {
        families.add(family);
    }

    /** Adds a variable, which at a solution of the model has this value. */
    public Variable variable(String name, Table lower, Table upper, Expression value) {
        Variable variable = factory.variable(name, lower.domain(), false);
        added.add(new Block(variable, lower, upper, value));
        return variable;
    }

    /** The stem with a number that makes it unique in this model. */
    public String uniqueName(String stem) {
        return stem + ++tables;
    }

    public Expression tabulate(String stem, Table table) {
        return table.isUniform() ? Tabulated.of(stem, table) : Tabulated.of(uniqueName(stem), table);
    }

    public void note(String note) {
        notes.add(note);
    }

    /** Records that solutions may have been cut off. */
    public void disclaim(String note) {
        exact = false;
        note(note);
    }

    /** The lifted model, in which the variables of disjuncts have their derived bounds, since its rows rely on them. */
    public Lifted finish() {
        Set<Variable> inDisjuncts = new HashSet<>();
        gdp.guarded.forEach(row -> inDisjuncts.addAll(Graph.find(row.family().body(), Variable.class)));
        return finish(inDisjuncts);
    }

    /** The lifted model, with derived bounds on these variables, the guards and the auxiliaries in disjuncts. */
    public Lifted finish(Set<Variable> tightened) {
        Set<Variable> derived = new HashSet<>(tightened);
        derived.addAll(gdp.normal().owners().keySet());
        gdp.disjunctions.forEach(disjunction -> addGuards(disjunction, derived));
        Formulation normal = gdp.transcription().formulation();
        List<Block> blocks = new ArrayList<>();
        for (Block block : normal.blocks()) {
            Variable variable = block.variable();
            blocks.add(
                    derived.contains(variable)
                            ? new Block(
                                    variable,
                                    gdp.layout().table(variable, gdp.bounds().lower),
                                    gdp.layout().table(variable, gdp.bounds().upper))
                            : block);
        }
        blocks.addAll(added);
        return new Lifted(normal.with(blocks, families), exact, List.copyOf(notes));
    }

    private static void addGuards(Disjunction disjunction, Set<Variable> guards) {
        for (Disjunction.Branch branch : disjunction.branches()) {
            guards.add(branch.literal().binary());
            branch.nested().forEach(nested -> addGuards(nested, guards));
        }
    }
}
