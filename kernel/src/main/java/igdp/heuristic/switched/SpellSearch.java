package igdp.heuristic.switched;

import igdp.chain.Chain;
import igdp.chain.Lanes;
import igdp.chain.Move;
import igdp.search.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Local search on a schedule by simulation. Each round tries a few hundred edits, and takes the best even if it is
 * worse. A violation has a price, which rises while the schedule is no solution and falls while it is one, so the search
 * keeps to the border where the best schedules lie.
 */
final class SpellSearch {
    private static final double PRICE_STEP = 1.2;

    /** A schedule that misses less than this is worth a solver's mending. */
    private static final double NEARLY = 1e-4;

    /** So many of a round's best edits are tried again in the next, alone and in pairs. */
    private static final int CARRIED = 12;

    private static final int CLOSING_ROUNDS = 4;
    private static final int ROUNDS_PER_JACOBIAN = 8;

    private final Chain chain;
    private final Context context;
    private final SplittableRandom random;
    private final Replay replay;
    private final Shooting shooting;
    private final Set<Integer> visited = new HashSet<>();
    private List<Spells.Edit> promising = List.of();
    private Move[] schedule;
    private double[] design;
    private double price;

    SpellSearch(Chain chain, Context context, Move[] start, double[] point, SplittableRandom random) {
        this.chain = chain;
        this.context = context;
        this.random = random;
        replay = new Replay(chain, start, point);
        shooting = new Shooting(replay, chain.program);
        schedule = start;
        design = Arrays.stream(replay.designed)
                .mapToDouble(column -> point[column])
                .toArray();
        price = context.gdp.objectiveSize();
    }

    /** Searches until so many rounds in a row have not gained a share of the cost. It gives the best point that misses next to nothing, or null. */
    double @Nullable [] run(int patience, double gain) {
        double[] best = null;
        double leastMissed = Double.POSITIVE_INFINITY;
        double leastCost = Double.POSITIVE_INFINITY;
        for (int idle = 0, round = 0; idle < patience && context.isOpen(); idle++, round++) {
            if (round % ROUNDS_PER_JACOBIAN == 0) {
                shooting.linearize(schedule, design);
            }
            shooting.run(List.<Move[]>of(schedule), design, round == 0 ? CLOSING_ROUNDS : 1);
            design = replay.designs[0].clone();
            double missed = shooting.missed(0) < NEARLY ? 0 : shooting.missed(0);

            if (missed == 0 && replay.costs[0] < leastCost) {
                idle = replay.costs[0] < leastCost - gain * Math.abs(replay.costs[0]) ? 0 : idle;
                leastCost = replay.costs[0];
                shooting.run(List.<Move[]>of(schedule), design, CLOSING_ROUNDS);
                best = replay.pointOf(schedule, replay.designs[0]);
                context.findings.offer(best);
            }
            idle = missed < leastMissed / PRICE_STEP ? 0 : idle;
            leastMissed = Math.min(leastMissed, missed);
            price = Math.max(1e-6, Math.min(1e6, missed > 0 ? price * PRICE_STEP : price / PRICE_STEP));
            visited.add(keyOf(schedule));
            step();
        }
        return best;
    }

    private static int keyOf(Move[] moves) {
        return Arrays.stream(moves)
                .mapToInt(move -> move.mode.number)
                .reduce(0, (hash, mode) -> 1_000_003 * hash + mode);
    }

    private void step() {
        Spells spells = new Spells(chain, schedule, random);
        List<Spells.Edit> edits = new ArrayList<>();
        List<Move[]> schedules = new ArrayList<>();
        Set<Integer> met = new HashSet<>();
        for (int trial = 0; trial < 3 * Lanes.MOST && schedules.size() < Lanes.MOST; trial++) {
            Spells.Edit edit = trial < promising.size()
                    ? promising.get(trial)
                    : trial < 4 * promising.size()
                            ? anyPromising().and(trial % 2 == 0 ? anyPromising() : spells.edit())
                            : spells.edit();
            Move[] changed = spells.following(edit);
            if (changed != null && !visited.contains(keyOf(changed)) && met.add(keyOf(changed))) {
                edits.add(edit);
                schedules.add(changed);
            }
        }
        shooting.run(schedules, design, 1);
        double[] merits = IntStream.range(0, schedules.size())
                .mapToDouble(lane -> replay.costs[lane] + price * shooting.missed(lane))
                .toArray();
        List<Integer> best = IntStream.range(0, merits.length)
                .filter(lane -> Double.isFinite(merits[lane]))
                .boxed()
                .sorted(Comparator.comparingDouble(lane -> merits[lane]))
                .limit(1 + CARRIED)
                .toList();
        if (!best.isEmpty()) {
            schedule = schedules.get(best.get(0));
            design = replay.designs[best.get(0)].clone();
        }
        promising = best.stream().skip(1).map(edits::get).toList();
    }

    private Spells.Edit anyPromising() {
        return promising.get(random.nextInt(promising.size()));
    }
}
