package igdp.program;

import igdp.expression.Call;
import igdp.expression.Expression;
import igdp.expression.Product;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Finds which slots of a template meet in a product or a call; all other second derivatives are zero. */
final class HessianPattern {
    private HessianPattern() {}

    static int[][] of(Template template) {
        BitSet[] partners = new BitSet[template.slotCount];
        Arrays.setAll(partners, slot -> new BitSet());
        BitSet[] reached = new BitSet[template.steps.length];
        for (int step = 0; step < reached.length; step++) {
            Expression node = template.steps[step];
            int[] inputs = template.operands[step];
            reached[step] = new BitSet();
            for (int input : inputs) {
                reached[step].or(reached[input]);
            }
            if (node instanceof Template.Slot slot && !slot.isData()) {
                reached[step].set(slot.index());
            } else if (node instanceof Product) {
                pair(partners, reached[inputs[0]], reached[inputs[1]]);
                pair(partners, reached[inputs[1]], reached[inputs[0]]);
            } else if (node instanceof Call) {
                pair(partners, reached[step], reached[step]);
            }
        }
        List<int[]> pattern = new ArrayList<>();
        for (int j = 0; j < partners.length; j++) {
            for (int i = partners[j].nextSetBit(j); i >= 0; i = partners[j].nextSetBit(i + 1)) {
                pattern.add(new int[] {i, j});
            }
        }
        return pattern.toArray(new int[0][]);
    }

    private static void pair(BitSet[] partners, BitSet first, BitSet second) {
        first.stream().forEach(slot -> partners[slot].or(second));
    }
}
