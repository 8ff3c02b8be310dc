package igdp.decomposition;

import igdp.analysis.EventStructure;
import igdp.program.Doubles;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A relaxation of an event-constrained model with its first stage and one binary for each scenario, which is 1 where the
 * scenario is given up. Scenarios are known to it through cuts on the design, or as whole blocks.
 */
final class EventMaster {
    private final EventStructure structure;
    private final Program firstStage;
    private final RowsBuilder rows = new RowsBuilder();
    private final RowsBuilder modelCuts = new RowsBuilder();
    private final Doubles lower = new Doubles();
    private final Doubles upper = new Doubles();
    private final BitSet integer = new BitSet();

    /** How low a design that serves a scenario can lie in a cut's direction. */
    record Level(int scenario, double height) {}

    EventMaster(EventStructure structure, Program firstStage) {
        this.structure = structure;
        this.firstStage = firstStage;
        IntStream.range(0, firstStage.columnCount())
                .forEach(c -> addColumn(firstStage.lower[c], firstStage.upper[c], firstStage.integer[c]));
        rows.addAll(firstStage.rows);
        double heaviest = Arrays.stream(structure.weights).max().orElseThrow();
        for (double weight : structure.weights) {
            rows.add(addColumn(0, 1, true), weight / heaviest);
        }
        rows.endRow(Double.NEGATIVE_INFINITY, structure.budget / heaviest + 1e-9, Guard.NONE);
    }

    private int addColumn(double low, double high, boolean whole) {
        integer.set(lower.size(), whole);
        lower.add(low);
        upper.add(high);
        return lower.size() - 1;
    }

    /** The column that is 1 where a scenario is given up. */
    int givenUp(int scenario) {
        return firstStage.columnCount() + scenario;
    }

    /**
     * Adds that the design lies at least as high in a direction as every scenario that is served needs. Not all of the
     * listed scenarios and the next can be given up, so it lies at least at the {@code floor}. The steps above that are
     * the extended form of the mixing inequalities (Luedtke, Mathematical Programming 146, 2014).
     *
     * @param levels the scenarios that need more than the floor, highest first
     */
    void addCut(double[] direction, List<Level> levels, double floor) {
        List<Level> finite =
                levels.stream().filter(level -> Double.isFinite(level.height)).toList();
        levels.stream().filter(level -> Double.isInfinite(level.height)).forEach(level -> giveUp(level.scenario));
        int first = lower.size();
        for (int i = 0; i < finite.size(); i++) {
            // The step is taken only if this scenario and all higher ones are given up.
            int step = addColumn(0, 1, false);
            rows.add(step, 1).add(givenUp(finite.get(i).scenario), -1).endRow(Double.NEGATIVE_INFINITY, 0, Guard.NONE);
            if (i > 0) {
                rows.add(step, 1).add(step - 1, -1).endRow(Double.NEGATIVE_INFINITY, 0, Guard.NONE);
            }
        }
        for (int i = 0; i < finite.size(); i++) {
            rows.add(first + i, finite.get(i).height - (i + 1 < finite.size() ? finite.get(i + 1).height : floor));
        }
        IntStream.range(0, direction.length).forEach(link -> rows.add(link, direction[link]));
        rows.endRow(finite.isEmpty() ? floor : finite.get(0).height, Double.POSITIVE_INFINITY, Guard.NONE);
        IntStream.range(0, direction.length)
                .forEach(link -> modelCuts.add(structure.firstStage[link], direction[link]));
        modelCuts.endRow(floor, Double.POSITIVE_INFINITY, Guard.NONE);
    }

    void giveUp(int scenario) {
        lower.set(givenUp(scenario), 1);
    }

    /** Adds a scenario whole, and returns its first own column. */
    int addBlock(int number, Scenario scenario) {
        Program block = scenario.open;
        int links = structure.linkCount;
        int first = lower.size();
        IntStream.range(links, block.columnCount())
                .forEach(c -> addColumn(block.lower[c], block.upper[c], block.integer[c]));
        IntUnaryOperator place = column -> column < links ? column : first + column - links;
        for (int row = 0; row < block.rows.count(); row++) {
            rows.add(block.rows, row, 1, place).endRow(block.rows.lower[row], block.rows.upper[row], Guard.NONE);
        }
        int truth = Guard.value(scenario.event);
        rows.add(place.applyAsInt(Guard.column(scenario.event)), 1)
                .add(givenUp(number), 2 * truth - 1)
                .endRow(truth, truth, Guard.NONE);
        return first;
    }

    Program program() {
        boolean[] whole = new boolean[lower.size()];
        integer.stream().forEach(column -> whole[column] = true);
        return new Program(
                lower.toArray(), upper.toArray(), whole, rows.build(), firstStage.objective, firstStage.offset);
    }

    /** What the cuts say of the design alone, on the columns of the model's program. */
    Rows modelCuts() {
        return modelCuts.build();
    }
}
