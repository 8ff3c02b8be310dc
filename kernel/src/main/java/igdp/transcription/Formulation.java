package igdp.transcription;

import igdp.expression.Expression;
import igdp.model.Part;
import igdp.program.Rows;
import java.util.List;

/**
 * An infinite mixed-integer model, ready to transcribe. Its expressions hold no logic and no derivative, and an
 * operator along an axis appears in them only linearly.
 *
 * @param minimand the objective to minimise, which is the negated one of a model that maximises
 * @param cuts rows that exist only on the grid, which follow the families' in the program
 */
public record Formulation(
        Evaluator data,
        List<Block> blocks,
        List<Family> families,
        Expression minimand,
        Part.Objective objective,
        Rows cuts) {
    public Formulation with(List<Block> newBlocks, List<Family> newFamilies) {
        return new Formulation(data, List.copyOf(newBlocks), List.copyOf(newFamilies), minimand, objective, cuts);
    }

    public Formulation withData(Evaluator newData) {
        return new Formulation(newData, blocks, families, minimand, objective, cuts);
    }

    public Formulation withCuts(Rows newCuts) {
        return new Formulation(data, blocks, families, minimand, objective, newCuts);
    }
}
