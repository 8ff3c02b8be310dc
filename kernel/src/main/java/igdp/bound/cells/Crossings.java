package igdp.bound.cells;

import igdp.Pace;
import igdp.chain.Chain;
import igdp.chain.Mode;
import igdp.chain.Move;
import igdp.chain.StepImage;
import igdp.program.Ints;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Goes through every way from the cells before a stage: by each move, and each branch of its equations. */
final class Crossings {
    /** The nominal seconds of one operation of an enclosure, and of the lookups that follow one. */
    private static final double OPERATION = 1e-9;

    private static final double LOOKUPS = 3e-7;

    /** The box of states after the crossing at hand. */
    final double[] least;

    final double[] most;

    private final Chain chain;
    private final StepImage.Store images;
    private final int stage;
    private final Planes before;
    private final double mostCost;
    private final int parts;
    private final Map<Mode, List<double[]>> branches = new HashMap<>();

    /** What is done with one crossing. */
    @FunctionalInterface
    interface Visitor {
        void visit(int cell, Move move, StepImage image);
    }

    /** The crossings of a stage that may cost this much at most, with its controls cut into so many parts. */
    Crossings(Chain chain, StepImage.Store images, int stage, Planes before, double mostCost, int parts) {
        this.parts = parts;
        this.chain = chain;
        this.images = images;
        this.stage = stage;
        this.before = before;
        this.mostCost = mostCost;
        least = new double[chain.statesAfter(stage)];
        most = new double[least.length];
    }

    /** Visits them, mode by mode. */
    void forEach(Visitor visitor) {
        Map<Integer, Ints> cellsByState = new TreeMap<>();
        for (int cell = 0; cell < before.count; cell++) {
            cellsByState.computeIfAbsent(before.logic[cell], any -> new Ints()).add(cell);
        }
        cellsByState.forEach((state, cells) -> {
            for (Move move : chain.automaton.moves(stage, state)) {
                StepImage image = images.of(chain.step(move.mode));
                for (double[] branch : branches.computeIfAbsent(
                        move.mode, any -> image.branches(before.corner(false), before.corner(true), mostCost, parts))) {
                    for (int i = 0; i < cells.size(); i++) {
                        if (image.enclose(before.lower, before.upper, cells.get(i) * before.dimension, branch)) {
                            image.range(least, most);
                            visitor.visit(cells.get(i), move, image);
                        }
                    }
                    Pace.current().point(cells.size() * (LOOKUPS + OPERATION * image.work()));
                }
            }
        });
    }
}
