package igdp.reformulation;

import igdp.transcription.Formulation;
import java.util.List;

/**
 * A reformulated model, still infinite. Each of its solutions solves the original model.
 *
 * @param exact whether it is proven that no solution of the original has been lost, without which nothing that a solver
 *     proves about it says anything of the original
 */
public record Lifted(Formulation formulation, boolean exact, List<String> notes) {
    /** The same variables and rows, with the data and the objective of another normal form. */
    Lifted within(Formulation normal) {
        return new Lifted(normal.with(formulation.blocks(), formulation.families()), exact, notes);
    }
}
