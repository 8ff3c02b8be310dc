package igdp.reformulation;

import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.expression.Terms;
import igdp.model.Derivative;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Symbol;
import igdp.model.Variable;
import igdp.transcription.Block;
import igdp.transcription.Family;
import igdp.transcription.Formulation;
import igdp.transcription.Grid;
import igdp.transcription.Literal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A model as {@link Normalizer} leaves it.
 *
 * @param definitions rows that auxiliaries may be taken to satisfy. They serve to derive bounds, and no solver sees them.
 * @param owners auxiliaries that matter only where a literal is true
 * @param units for each variable whose columns do not hold its own value, what a 1 in them stands for
 */
record NormalForm(
        Formulation formulation,
        List<Family> definitions,
        List<Choice> choices,
        Map<Derivative, Variable> derivatives,
        Map<Variable, Literal> owners,
        Map<Variable, Double> units,
        Source source) {

    /**
     * All that a normal form is made from.
     *
     * @param read the data that have decided a bound, a sign or a domain
     */
    record Source(List<?> contents, Grid grid, List<Symbol> read) {
        static List<?> contentsOf(Model model) {
            List<Variable> declared = Stream.concat(
                            model.variables().stream(),
                            model.logicals().stream().map(Logical::variable))
                    .toList();
            return List.of(declared, declared.stream().map(Variable::fixed).toList(), model.parts(), model.objective());
        }
    }

    /** Whether a model has this normal form on a grid with the same axes. Its rows may hold other numbers there. */
    boolean holdsFor(Model model, Grid grid) {
        return source.contents.equals(Source.contentsOf(model))
                && source.read.stream().allMatch(symbol -> grid.state(symbol).equals(source.grid.state(symbol)));
    }

    /** The variables in the order of their columns. */
    List<Variable> variables() {
        return formulation.blocks().stream().map(Block::variable).toList();
    }

    double unit(Variable variable) {
        return units.getOrDefault(variable, 1.0);
    }

    /** The same model with some variables in other units than their own. */
    NormalForm inUnits(Map<Variable, Double> factors) {
        List<Block> blocks = formulation.blocks().stream()
                .map(block -> {
                    double factor = factors.getOrDefault(block.variable(), 1.0);
                    return new Block(
                            block.variable(),
                            block.lower().map(bound -> bound / factor),
                            block.upper().map(bound -> bound / factor));
                })
                .toList();
        Formulation scaled = new Formulation(
                formulation.data(),
                blocks,
                rescaled(formulation.families(), factors),
                rescaled(formulation.minimand(), factors),
                formulation.objective(),
                formulation.cuts());
        return new NormalForm(scaled, rescaled(definitions, factors), choices, derivatives, owners, factors, source);
    }

    private static List<Family> rescaled(List<Family> families, Map<Variable, Double> factors) {
        return families.stream()
                .map(family -> family.withBody(rescaled(family.body(), factors)))
                .toList();
    }

    private static Expression rescaled(Expression expression, Map<Variable, Double> factors) {
        return Terms.flattened(Graph.substitute(expression, node -> {
            Double factor = node instanceof Variable variable ? factors.get(variable) : null;
            return factor == null ? null : node.times(factor);
        }));
    }
}
