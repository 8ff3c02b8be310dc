package igdp.decomposition.blocks;

import igdp.program.Program;
import igdp.program.Tolerances;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Dives on the relaxation of a large program, until the integers that all its places share are whole. */
final class SharedIntegers {
    /** An interior point leaves an integer this far from the bound that it belongs at. */
    private static final double NEARLY_WHOLE = 0.01;

    private SharedIntegers() {}

    /** The relaxation with those integers fixed. It has no point if the dive fails, and its bound is not the program's. */
    static BlockAnswer madeWhole(Places places, BlockAnswer root, Function<Program, BlockAnswer> relax) {
        Program program = places.program;
        BlockAnswer answer = root;
        for (double[] point = answer.point; point != null; point = answer.point) {
            int[] open = open(places, program);
            int farthest = -1;
            for (int column : open) {
                farthest = farthest < 0 || fraction(point[column]) > fraction(point[farthest]) ? column : farthest;
            }
            if (farthest < 0 || fraction(point[farthest]) < Tolerances.FEASIBILITY / 10) {
                break;
            }
            double[] lower = program.lower.clone();
            double[] upper = program.upper.clone();
            if (fraction(point[farthest]) < NEARLY_WHOLE) {
                for (int column : open) {
                    lower[column] = Math.rint(point[column]);
                    upper[column] = lower[column];
                }
                return relax.apply(program.withBounds(lower, upper));
            }
            upper[farthest] = Math.floor(point[farthest]);
            lower[farthest] = Math.ceil(point[farthest]);
            Program down = program.withBounds(program.lower, upper);
            Program up = program.withBounds(lower, program.upper);
            BlockAnswer below = relax.apply(down);
            BlockAnswer above = relax.apply(up);
            boolean rises = objective(up, above) < objective(down, below);
            program = rises ? up : down;
            answer = rises ? above : below;
        }
        return answer;
    }

    private static int[] open(Places places, Program program) {
        return IntStream.of(places.freeShared())
                .filter(column -> program.integer[column] && program.lower[column] < program.upper[column])
                .toArray();
    }

    private static double fraction(double value) {
        return Math.abs(value - Math.rint(value));
    }

    private static double objective(Program program, BlockAnswer answer) {
        return answer.point == null ? Double.POSITIVE_INFINITY : program.objectiveValue(answer.point);
    }
}
