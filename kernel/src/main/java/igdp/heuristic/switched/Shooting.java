package igdp.heuristic.switched;

import igdp.chain.Move;
import igdp.program.Program;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;

/** Changes designs so that their schedules meet the end conditions, by Newton's method with one schedule's Jacobian. */
final class Shooting {
    private static final double PROBE = 1e-6;

    private final Replay replay;
    private final Program program;

    /** The least change of a design that undoes a unit of each condition; null where there is nothing to change. */
    private @Nullable RealMatrix inverse;

    Shooting(Replay replay, Program program) {
        this.replay = replay;
        this.program = program;
    }

    /** Takes the Jacobian of a schedule at a design, by differences. */
    void linearize(Move[] schedule, double[] design) {
        int conditions = replay.unmet[0].length;
        if (conditions == 0 || design.length == 0) {
            return;
        }
        for (int lane = 0; lane <= design.length; lane++) {
            System.arraycopy(design, 0, replay.designs[lane], 0, design.length);
        }
        IntStream.range(0, design.length).forEach(place -> replay.designs[place][place] += PROBE);
        replay.run(Collections.nCopies(design.length + 1, schedule));
        double[][] jacobian = new double[conditions][design.length];
        for (int condition = 0; condition < conditions; condition++) {
            for (int place = 0; place < design.length; place++) {
                double slope = (replay.unmet[place][condition] - replay.unmet[design.length][condition]) / PROBE;
                jacobian[condition][place] = Double.isFinite(slope) ? slope : 0;
            }
        }
        inverse = new SingularValueDecomposition(new Array2DRowRealMatrix(jacobian, false))
                .getSolver()
                .getInverse();
    }

    /** Simulates schedules from a design, and then again after each of some corrections. */
    void run(List<Move[]> schedules, double[] design, int corrections) {
        for (int lane = 0; lane < schedules.size(); lane++) {
            System.arraycopy(design, 0, replay.designs[lane], 0, design.length);
        }
        replay.run(schedules);
        for (int round = 0; inverse != null && round < corrections; round++) {
            for (int lane = 0; lane < schedules.size(); lane++) {
                double[] change = inverse.operate(replay.unmet[lane]);
                for (int place = 0; place < design.length; place++) {
                    int column = replay.designed[place];
                    replay.designs[lane][place] = Math.max(
                            program.lower[column],
                            Math.min(program.upper[column], replay.designs[lane][place] - change[place]));
                }
            }
            replay.run(schedules);
        }
    }

    /** All that a lane has missed. */
    double missed(int lane) {
        return replay.missed[lane]
                + Arrays.stream(replay.unmet[lane]).map(Math::abs).sum();
    }
}
