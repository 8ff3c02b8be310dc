package igdp.normalform;

import igdp.model.Derivative;
import igdp.model.Model;
import igdp.model.Symbol;
import igdp.model.Variable;
import igdp.transcription.Block;
import igdp.transcription.Family;
import igdp.transcription.Formulation;
import igdp.transcription.Grid;
import igdp.transcription.Literal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A model as {@link Normalizer} leaves it.
 *
 * @param definitions rows that auxiliaries may be taken to satisfy. They serve to derive bounds, and no solver sees
 *     them.
 * @param owners auxiliaries that matter only where a literal is true
 * @param subjects by their numbers, the families that state a constraint or tie a derivative, and which one
 */
public record NormalForm(
        Formulation formulation,
        List<Family> definitions,
        List<Choice> choices,
        Map<Derivative, Variable> derivatives,
        Map<Variable, Literal> owners,
        Map<Integer, Object> subjects,
        Units units,
        Source source) {

    /**
     * All that a normal form is made from.
     *
     * @param read the data that have decided a bound, a sign or a domain
     */
    record Source(List<?> contents, Grid grid, List<Symbol> read) {
        static List<?> contentsOf(Model model) {
            List<Variable> declared = model.decisions();
            return List.of(
                    declared,
                    declared.stream()
                            .map(one -> Arrays.asList(one.lower(), one.upper(), one.fixed()))
                            .toList(),
                    model.parts(),
                    model.objective());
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

    /** Whether these are the bounds of an auxiliary at a support where no row uses it. */
    boolean isIdle(Variable variable, double lower, double upper) {
        return lower == DomainGuards.SAFE && upper == lower && owners.containsKey(variable);
    }

    /** The same model written otherwise. Its families keep their numbers. */
    NormalForm with(Formulation rows, List<Family> newDefinitions, Map<Variable, Literal> newOwners, Units newUnits) {
        return new NormalForm(rows, newDefinitions, choices, derivatives, newOwners, subjects, newUnits, source);
    }
}
