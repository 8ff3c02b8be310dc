package igdp.decomposition.blocks;

import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Ladder} of each direction in which a sample refuses a design, and judges proposals by them. */
final class Ladders {
    /** Directions that agree to this many parts are the same. */
    private static final double GRAIN = 1e8;

    private static final int PER_ROUND = 16;

    /** Samples of one row need no solves, so they get ladders until a round has found this many heights. */
    private static final int HEIGHTS_PER_ROUND = 100_000;

    /** Where ladders take many solves, a sample gets none of its own while another shows this share of its distance from the design. */
    private static final double EXPLAINED = 0.3;

    /** A level is missed if it is given up by this much less than it needs. */
    private static final double MISSED = 0.02;

    private final Samples samples;
    private final Map<List<Long>, Ladder> all = new LinkedHashMap<>();

    /** Grows whenever a ladder is added or raised. */
    int changes;

    /** The programs that have been solved for heights. */
    private int solves;

    Ladders(Samples samples) {
        this.samples = samples;
    }

    Collection<Ladder> all() {
        return all.values();
    }

    /** A direction with its largest entry 1 or -1, and without noise. */
    static double[] normalized(double[] direction) {
        double largest = largest(direction);
        return Arrays.stream(direction)
                .map(slope -> Math.abs(slope) * GRAIN <= largest ? 0 : slope / largest)
                .toArray();
    }

    static double largest(double[] direction) {
        return Arrays.stream(direction).map(Math::abs).max().orElse(0);
    }

    /** What equal directions for the same probability constraint have in common. */
    static List<Long> key(int chance, double[] direction) {
        List<Long> key = new ArrayList<>(List.of((long) chance));
        for (int link = 0; link < direction.length; link++) {
            if (direction[link] != 0) {
                key.add((long) link);
                key.add(Math.round(direction[link] * GRAIN));
            }
        }
        return key;
    }

    /** Learns from refusals of single events, the most distant first. False if they tell nothing new. */
    boolean learn(List<Refusal> refusals, double[] design) {
        Map<Ladder, double[]> raised = new LinkedHashMap<>();
        double[][] explained = new double[samples.chances.size()][samples.count];
        int before = all.size();
        int room = Math.max(PER_ROUND, HEIGHTS_PER_ROUND / samples.count);
        boolean higher = false;
        for (Refusal refusal : refusals) {
            int chance = refusal.events.nextSetBit(0);
            List<Long> key = key(chance, refusal.direction);
            Ladder ladder = all.get(key);
            if (ladder != null) {
                double[] heights = raised.computeIfAbsent(ladder, this::heightsSoFar);
                if (heights[refusal.sample] < Cut.dot(ladder.direction, design) + 2 * Recourse.NEAR) {
                    double height = refusal.height(refusal.recourse, ladder.direction);
                    higher |= height > Math.max(heights[refusal.sample], ladder.floor) + Recourse.NEAR / 2;
                    heights[refusal.sample] = Math.max(heights[refusal.sample], height);
                }
            } else if (all.size() < before + (refusal.recourse.isOneRow() ? room : PER_ROUND)
                    && explained[chance][refusal.sample] < EXPLAINED * refusal.distance
                    && samples.work.isOpen()) {
                ladder = new Ladder(
                        chance, refusal.direction, Cut.least(refusal.direction, samples.lower, samples.upper));
                all.put(key, ladder);
                int solved = solves;
                double[] heights = heights(ladder, refusal);
                if (refusal.recourse.isOneRow()) {
                    // The others' own rows say more of them than their levels here, which only raise the floor.
                    ladder.raise(heights, samples.chances.get(chance));
                    ladder.levels.removeIf(level -> !refusal.isLike(samples.recourse(level.sample, refusal.events)));
                    Ladder.show(ladder.levels);
                } else {
                    raised.put(ladder, heights);
                }
                if (solves > solved + PER_ROUND) {
                    double reached = Cut.dot(ladder.direction, design);
                    double length =
                            Arrays.stream(ladder.direction).map(Math::abs).sum();
                    double[] own = explained[chance];
                    Arrays.setAll(own, sample -> Math.max(own[sample], (heights[sample] - reached) / length));
                }
            }
        }
        raised.forEach((ladder, heights) -> ladder.raise(heights, samples.chances.get(ladder.chance)));
        changes += higher || all.size() > before ? 1 : 0;
        return higher || all.size() > before;
    }

    private double[] heightsSoFar(Ladder ladder) {
        double[] heights = new double[samples.count];
        Arrays.fill(heights, Double.NEGATIVE_INFINITY);
        ladder.levels.forEach(level -> heights[level.sample] = level.height);
        return heights;
    }

    /** Adds the ladder along the first stage's cost, by searching the samples' choices. False if that has been done. */
    boolean addAlongCost(int chance) {
        double[] direction = normalized(samples.design(samples.firstStage.costs()));
        List<Long> key = key(-1 - chance, direction);
        if (largest(direction) == 0 || all.containsKey(key)) {
            return false;
        }
        Ladder ladder = new Ladder(chance, direction, Cut.least(direction, samples.lower, samples.upper));
        all.put(key, ladder);
        changes++;
        ladder.raise(heights(ladder, null), samples.chances.get(chance));
        return true;
    }

    /**
     * How low a design that serves each sample can lie. The multipliers of the sample that refused certify that for all
     * that have its coefficients. The others are solved, from the highest that they can be until the rest cannot matter.
     */
    private double[] heights(Ladder ladder, @Nullable Refusal refusal) {
        BitSet event = Samples.only(ladder.chance);
        double[] heights = heightsSoFar(ladder);
        double[] ceilings = new double[samples.count];
        List<Integer> unknown = new ArrayList<>();
        for (int sample = 0; sample < samples.count; sample++) {
            Recourse recourse = samples.recourse(sample, event);
            double[] witness = recourse.witness;
            ceilings[sample] = witness == null ? Double.POSITIVE_INFINITY : Cut.dot(ladder.direction, witness);
            if (!recourse.possible) {
                heights[sample] = Double.POSITIVE_INFINITY;
            } else if (ceilings[sample] > ladder.floor + Recourse.NEAR) {
                if (refusal != null && refusal.isLike(recourse)) {
                    heights[sample] = refusal.height(recourse, ladder.direction);
                } else if (recourse.isOneRow()) {
                    heights[sample] = recourse.lowestOnOnlyRow(ladder.direction);
                } else {
                    unknown.add(sample);
                }
            }
        }
        unknown.sort(Comparator.comparingDouble(sample -> -ceilings[sample]));
        BlockTask.Goal goal = refusal == null ? BlockTask.Goal.OPTIMUM : BlockTask.Goal.RELAXATION;
        Chance row = samples.chances.get(ladder.chance);
        int wave = Math.max(PER_ROUND, 2 * (int) Math.ceil(row.budget));
        for (int done = 0; done < unknown.size() && samples.work.isOpen(); done += wave) {
            ladder.raise(heights, row);
            int[] asked = unknown.subList(done, Math.min(unknown.size(), done + wave)).stream()
                    .mapToInt(sample -> sample)
                    .filter(sample -> ceilings[sample] > ladder.floor + Recourse.NEAR)
                    .toArray();
            solves += asked.length;
            List<BlockAnswer> answers = samples.solve("asking the samples for a quantile", asked, sample -> {
                Program program = samples.recourse(sample, event).along(ladder.direction);
                return new BlockTask(program, goal, 0);
            });
            for (int i = 0; i < asked.length; i++) {
                heights[asked[i]] = answers.get(i).bound;
            }
        }
        return heights;
    }

    /** By how much a design falls short of each sample's levels: negative if it serves them, and infinitely so if there are none. */
    double[][] shortfalls(double[] design) {
        double[][] shortfalls = new double[samples.chances.size()][samples.count];
        Arrays.stream(shortfalls).forEach(row -> Arrays.fill(row, Double.NEGATIVE_INFINITY));
        for (Ladder ladder : all()) {
            double reached = Cut.dot(ladder.direction, design);
            double[] own = shortfalls[ladder.chance];
            ladder.levels.forEach(level -> own[level.sample] = Math.max(own[level.sample], level.height - reached));
        }
        return shortfalls;
    }

    /**
     * Shows the master the level that a proposal misses most for each sample.
     *
     * @return the largest share of a budget that the proposal has saved by missing them
     */
    double refine(Proposal proposal) {
        double saved = 0;
        for (int chance = 0; chance < samples.chances.size(); chance++) {
            Ladder.Level[] worst = new Ladder.Level[samples.count];
            double[] scores = new double[samples.count];
            double[] missed = new double[samples.count];
            List<Ladder> own = new ArrayList<>();
            for (Ladder ladder : all()) {
                if (ladder.chance == chance) {
                    own.add(ladder);
                    double[] needs = ladder.needs(proposal);
                    for (int i = 0; i < needs.length; i++) {
                        Ladder.Level level = ladder.levels.get(i);
                        double lack = needs[i] - proposal.givenUp[chance][level.sample];
                        double score = lack * (level.height - ladder.floor);
                        boolean helps = Double.isFinite(score) && !(level.known && level.rung);
                        if (lack > MISSED && helps && score > scores[level.sample]) {
                            scores[level.sample] = score;
                            missed[level.sample] = lack;
                            worst[level.sample] = level;
                        }
                    }
                }
            }
            own.forEach(ladder -> Ladder.show(ladder.levels.stream()
                    .filter(level -> level.equals(worst[level.sample]))
                    .toList()));
            Chance row = samples.chances.get(chance);
            double weight = IntStream.range(0, samples.count)
                    .mapToDouble(sample -> missed[sample] * row.weights[sample])
                    .sum();
            saved = Math.max(saved, weight / Math.max(1, row.budget));
        }
        return saved;
    }

    /** What the floors say of the design, on those of the whole program's columns that are among its first. */
    Rows floors(int columns) {
        RowsBuilder rows = new RowsBuilder();
        for (Ladder ladder : all()) {
            int[] used = IntStream.range(0, samples.links.length)
                    .filter(link -> ladder.direction[link] != 0)
                    .toArray();
            if (Double.isFinite(ladder.floor) && IntStream.of(used).allMatch(link -> samples.column(link) < columns)) {
                IntStream.of(used).forEach(link -> rows.add(samples.column(link), ladder.direction[link]));
                rows.endRow(ladder.floor, Double.POSITIVE_INFINITY, Guard.NONE);
            }
        }
        return rows.build();
    }
}
