package igdp.decomposition.blocks;

import igdp.chain.Chain;
import igdp.model.InfiniteParameter;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Term;
import igdp.search.Problem;
import igdp.search.Thresholds;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the parameter along which a model repeats enough for blocks to pay. */
final class Repetition {
    private static final double NOISE = 1e-9;

    private final Problem problem;
    private final int fewestNodes;

    /** Takes any interval from this many nodes on, and a shorter one if it is a long horizon. */
    Repetition(Problem problem, int fewestNodes) {
        this.problem = problem;
        this.fewestNodes = fewestNodes;
    }

    /** The parameter that has the most blocks in it, or null. */
    @Nullable
    InfiniteParameter parameter() {
        return problem.gdp.model().parameters().stream()
                .filter(own -> repeats(own)
                        && (own.supports().isInterval()
                                ? isLong(own)
                                : length(own) >= 1 && SampleRounds.suits(problem, own)))
                .max(Comparator.comparingDouble(this::length))
                .orElse(null);
    }

    /** Whether most columns vary with a parameter. */
    private boolean repeats(InfiniteParameter parameter) {
        int[] nodes = problem.gdp.columns().nodesAlong(parameter);
        return 2 * IntStream.of(nodes).filter(node -> node >= 0).count() > nodes.length;
    }

    /** A parameter's nodes, in units of the fewest for which blocks pay. */
    private double length(InfiniteParameter parameter) {
        return (double) problem.gdp.grid().axis(parameter).size()
                / (parameter.supports().isInterval() ? fewestNodes : Thresholds.FEWEST_SAMPLES_FOR_BLOCKS);
    }

    private boolean isLong(InfiniteParameter time) {
        int nodes = problem.gdp.grid().axis(time).size();
        if (problem.freeIntegers < Thresholds.FEWEST_INTEGERS_FOR_BLOCKS
                || nodes < Thresholds.FEWEST_NODES_OF_HORIZON) {
            return false;
        }
        if (nodes >= fewestNodes
                && (problem.program.isLinear() || (problem.isConvex() && !isSimulated(problem.chain())))) {
            return true;
        }
        return (!problem.program.isLinear() || problem.program.columnCount() >= Thresholds.FEWEST_COLUMNS_OF_HORIZON)
                && turns(
                                problem.program,
                                problem.gdp.columns().nodesAlong(time),
                                time.scheme().nodesPerStep())
                        >= (problem.isConvex() ? Thresholds.FEWEST_TURNS : Thresholds.FEWEST_TURNS_IF_NONCONVEX);
    }

    /** Where the modes determine the states of a fine grid, the steps along the chain do better. */
    private static boolean isSimulated(@Nullable Chain chain) {
        return chain != null && chain.freedom != Chain.Freedom.THROUGHOUT;
    }

    /** How often a program's numbers turn from rising to falling along its nodes, or back. That tells a long horizon from a fine grid, which adds no turns. */
    private static int turns(Program program, int[] nodes, int nodesPerStep) {
        double[] sums = new double[IntStream.of(nodes).max().orElse(0) / nodesPerStep + 2];
        for (Rows rows : List.of(program.rows, program.objective)) {
            boolean isObjective = rows.equals(program.objective);
            for (int row = 0; row < rows.count(); row++) {
                int last = -1;
                for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
                    last = Math.max(last, nodes[rows.column[entry]]);
                    add(sums, nodes[rows.column[entry]], nodesPerStep, rows.coefficient[entry]);
                }
                for (int index = rows.termStart[row]; index < rows.termStart[row + 1]; index++) {
                    Term term = rows.terms[index];
                    int own = IntStream.of(term.columns)
                            .map(column -> nodes[column])
                            .max()
                            .orElse(-1);
                    last = Math.max(last, own);
                    add(
                            sums,
                            own,
                            nodesPerStep,
                            term.scale + Arrays.stream(term.data).sum());
                }
                add(sums, last, nodesPerStep, isObjective ? 0 : rows.upper[row]);
            }
        }
        int turns = 0;
        double trend = 0;
        for (int step = 1; step < sums.length; step++) {
            double change = sums[step] - sums[step - 1];
            if (Math.abs(change) > NOISE * Math.abs(sums[step])) {
                turns += change * trend < 0 ? 1 : 0;
                trend = change;
            }
        }
        return turns;
    }

    private static void add(double[] sums, int node, int nodesPerStep, double value) {
        if (node >= 0 && Double.isFinite(value)) {
            sums[(node + nodesPerStep - 1) / nodesPerStep] += value;
        }
    }
}
