package igdp.decomposition;

import igdp.analysis.EventStructure;
import igdp.program.Program;
import igdp.reformulation.Batches;
import igdp.reformulation.Effort;
import igdp.solver.LinearSession;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the direction in which one scenario refuses a design into a cut for all: it asks each how low a serving design
 * can lie that way, and since only so much weight may be given up, the design lies no lower than that quantile.
 */
final class EventCuts {
    private static final int MOST_PER_ROUND = 16;

    /** Directions that agree to this many parts are the same. */
    private static final double GRAIN = 1e8;

    private final EventStructure structure;
    private final List<Scenario> scenarios;
    private final EventMaster master;
    private final Program firstStage;
    private final Effort effort;
    private final Set<List<Long>> known = new HashSet<>();

    private record Lifted(List<EventMaster.Level> levels, double floor) {}

    EventCuts(
            EventStructure structure, List<Scenario> scenarios, EventMaster master, Program firstStage, Effort effort) {
        this.structure = structure;
        this.scenarios = scenarios;
        this.master = master;
        this.firstStage = firstStage;
        this.effort = effort;
    }

    int count() {
        return known.size();
    }

    /** Adds cuts for the new directions of the scenarios that a master's point counts on most wrongly, and counts them. */
    int separate(List<Scenario.Verdict> verdicts, double[] point) {
        List<double[]> directions = new ArrayList<>();
        IntStream.range(0, verdicts.size())
                .filter(s -> point[master.givenUp(s)] < 0.99)
                .boxed()
                .sorted(Comparator.comparingDouble(s -> verdicts.get(s).distance * (point[master.givenUp(s)] - 1)))
                .forEachOrdered(s -> {
                    double[] direction = directions.size() < MOST_PER_ROUND ? fresh(verdicts.get(s).direction) : null;
                    if (direction != null) {
                        directions.add(direction);
                    }
                });
        return add(directions);
    }

    /** Adds the cut in the direction of the cost, which holds even where choices leave no other. False if it is there. */
    boolean alongObjective() {
        double[] direction = fresh(Arrays.copyOf(firstStage.costs(), structure.linkCount));
        return direction != null && add(List.of(direction)) > 0;
    }

    private double @Nullable [] fresh(double @Nullable [] direction) {
        double largest = direction == null
                ? 0
                : Arrays.stream(direction).map(Math::abs).max().orElse(0);
        if (direction == null || largest == 0) {
            return null;
        }
        List<Long> grains = Arrays.stream(direction)
                .mapToObj(slope -> Math.round(slope / largest * GRAIN))
                .toList();
        return known.add(grains)
                ? Arrays.stream(direction)
                        .map(slope -> Math.abs(slope) * GRAIN < largest ? 0 : slope / largest)
                        .toArray()
                : null;
    }

    private int add(List<double[]> directions) {
        List<@Nullable Lifted> lifted =
                Batches.run(directions.size(), any -> false, effort, (i, session) -> lift(directions.get(i), session));
        int added = 0;
        for (int i = 0; i < lifted.size(); i++) {
            Lifted cut = lifted.get(i);
            if (cut != null && Double.isFinite(cut.floor)) {
                master.addCut(directions.get(i), cut.levels, cut.floor);
                added++;
            } else if (cut != null && cut.floor > 0) {
                // More weight can never be served than may be given up, and the master will find that.
                IntStream.range(0, scenarios.size()).forEach(master::giveUp);
                added++;
            }
        }
        return added;
    }

    /** Scenarios are asked from the highest that they can be, and no further once none of the rest can matter. */
    private @Nullable Lifted lift(double[] direction, LinearSession session) {
        double[] ceilings =
                scenarios.stream().mapToDouble(s -> s.lowestAtMost(direction)).toArray();
        double floor = IntStream.range(0, direction.length)
                .filter(link -> direction[link] != 0)
                .mapToDouble(
                        link -> direction[link] * (direction[link] > 0 ? firstStage.lower : firstStage.upper)[link])
                .sum();
        PriorityQueue<EventMaster.Level> above =
                new PriorityQueue<>(Comparator.comparingDouble(EventMaster.Level::height));
        double weight = 0;
        for (int s : IntStream.range(0, ceilings.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -ceilings[i]))
                .toList()) {
            if (ceilings[s] <= floor + 1e-9 && floor < Double.POSITIVE_INFINITY) {
                break;
            }
            if (effort.isExhausted()) {
                return null;
            }
            double height = scenarios.get(s).lowest(direction, session);
            if (height > floor) {
                above.add(new EventMaster.Level(s, height));
                weight += structure.weights[s];
            }
            while (!above.isEmpty() && weight > structure.budget + 1e-9) {
                floor = above.element().height();
                weight -= structure.weights[above.remove().scenario()];
            }
        }
        double quantile = floor;
        return new Lifted(
                above.stream()
                        .filter(level -> level.height() > quantile + 1e-9)
                        .sorted(Comparator.comparingDouble((EventMaster.Level level) -> -level.height())
                                .thenComparingInt(EventMaster.Level::scenario))
                        .toList(),
                floor);
    }
}
