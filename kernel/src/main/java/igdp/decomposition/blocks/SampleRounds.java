package igdp.decomposition.blocks;

import igdp.model.InfiniteParameter;
import igdp.program.Program;
import igdp.search.Problem;
import igdp.search.Thresholds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves many samples in groups. A group that stands for all proposes the first stage, and each sample is then solved alone
 * under it. Groups that each choose their own first stage give a bound, which tightens as they grow and become alike.
 * Rows over all samples are priced by the proposing group's relaxation. {@link CutRounds} works beside the groups, and alone
 * where there are probability constraints.
 */
final class SampleRounds {
    /** With few integers, a solver does as well with the whole up to this many columns, in all or in each sample. */
    private static final int FEWEST_COLUMNS = 10_000;

    private static final int FEWEST_PER_SAMPLE = 10;

    /** Cuts need more rounds the larger the first stage is, and groups do not. */
    private static final int MOST_SHARED_FOR_CUTS_FIRST = 80;

    /** A relaxation with this many columns takes about a second. */
    private static final int COLUMNS_OF_MEANS = 20_000;

    private static final int FEWEST_IN_MEAN = 3;

    /** A bound within this many times the gap may do for a better solution. */
    private static final double NEAR_GAPS = 2;

    /** With so many samples of so many columns, searching each would delay the first solution by seconds. */
    private static final int FEWEST_TO_FOLLOW = 200;

    private static final int FEWEST_COLUMNS_TO_FOLLOW = 200;
    private static final int FOLLOWERS = 10;

    private static final int FIRST_GROUP_COLUMNS = 3000;
    private static final int FEWEST_IN_GROUP = 3;
    private static final int MOST_IN_FIRST_GROUP = 16;
    private static final int GROWTH = 3;

    /** Rounds in a row that may leave more than {@link #STALLED} of the gap. */
    private static final int PATIENCE = 3;

    private static final double STALLED = 0.9;
    private static final double NEAR_RELAXATION = 0.05;
    /** A first stage is paid for in every sample, so from the third on it may use only this share of the slack. */
    private static final double PROPOSAL_SLACK = 0.3;

    private static final int GROUPS_FOR_THOROUGH = 40;
    private static final int MOST_REPAIRS = 6;

    private final Work work;
    private final Places places;
    private final double[] weights;
    private final double[] multipliers;
    private final Set<List<Double>> tried = new HashSet<>();

    /** The samples that some first stage has failed. Every later group must serve them. */
    private final Set<Integer> hard = new TreeSet<>();

    /** The samples, at first at random and then by their cost, so that every so many of them make a fair group. */
    private int[] order;

    /** How many first stages have served all samples. */
    private int served;

    SampleRounds(Work work, double[] weights) {
        this.work = work;
        this.weights = weights;
        places = work.places;
        multipliers = new double[work.program.rows.count()];
        List<Integer> shuffled =
                IntStream.range(0, places.count).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(shuffled, new Random(work.context.request.seed()));
        order = shuffled.stream().mapToInt(sample -> sample).toArray();
    }

    /** Whether groups pay. No price makes just the right count of samples meet a row: that is for {@link ChanceSearch}. */
    static boolean suits(Problem problem, InfiniteParameter parameter) {
        Program program = problem.program;
        int[] nodes = problem.gdp.columns().nodesAlong(parameter);
        int count = problem.gdp.grid().axis(parameter).size();
        IntPredicate countsSamples =
                row -> program.rows.start[row + 1] - program.rows.start[row] >= Thresholds.FEWEST_SCENARIOS
                        && program.isLogic(row)
                        && IntStream.of(program.rows.columnsOf(row))
                                        .map(column -> nodes[column])
                                        .filter(node -> node >= 0)
                                        .distinct()
                                        .count()
                                > 1;
        boolean large = problem.freeIntegers >= Thresholds.FEWEST_INTEGERS_FOR_BLOCKS
                || (problem.freeIntegers > 0
                        && program.isLinear()
                        && program.columnCount() >= Math.max(FEWEST_COLUMNS, FEWEST_PER_SAMPLE * count));
        return large
                && !hasChances(problem, parameter)
                && IntStream.range(0, program.rows.count()).noneMatch(countsSamples);
    }

    static boolean hasChances(Problem problem, InfiniteParameter parameter) {
        int[] nodes = problem.gdp.columns().nodesAlong(parameter);
        return !Chance.in(
                        problem.program,
                        nodes,
                        problem.gdp.grid().axis(parameter).size())
                .isEmpty();
    }

    void run() {
        int perSample = Math.max(1, work.program.columnCount() / places.count);
        int small = Math.max(FEWEST_IN_GROUP, Math.min(MOST_IN_FIRST_GROUP, FIRST_GROUP_COLUMNS / perSample));
        List<Chance> chances = Chance.in(work.program, places.place, places.count);
        if (!chances.isEmpty()) {
            if (places.spanning.length > chances.size()) {
                proposal(group(GROWTH * small, 0), false, BlockTask.Goal.RELAXATION);
            }
            cut(chances);
            return;
        }
        tryFirstStage(group(small, 0), false, BlockTask.Goal.SOLUTION);
        int bounding = GROWTH * small;
        // The groups' quick bound relaxes the first stage's integers, and the master does not.
        boolean hasCut = places.freeShared().length <= MOST_SHARED_FOR_CUTS_FIRST
                && IntStream.of(places.freeShared()).anyMatch(column -> work.program.integer[column]);
        if (hasCut) {
            cut(chances);
        } else {
            boundByMeans(perSample);
        }
        // The groups' own bound takes far longer, so it waits if that one is near.
        boolean waits = work.gap() < NEAR_GAPS * work.context.request.gap();
        if (!waits) {
            bound(bounding, BlockTask.Goal.RELAXATION);
        }
        // Where the relaxation is weak, the samples' own integers matter to the first stage.
        boolean whole = !(work.gap() < NEAR_RELAXATION);
        int size = whole ? small : bounding;
        for (int round = 0, stalls = 0; stalls < PATIENCE && work.isOpen(); round++) {
            double before = work.gap();
            // A thorough proposal costs about as much as solving some dozens of such groups sample by sample.
            boolean thorough = whole || round > 0 || groups(size) >= GROUPS_FOR_THOROUGH;
            tryFirstStage(
                    group(size, groups(size) / 2 + round),
                    whole,
                    thorough ? BlockTask.Goal.OPTIMUM : BlockTask.Goal.SOLUTION);
            if (waits && round == 0) {
                bound(bounding, BlockTask.Goal.RELAXATION);
            }
            stalls = work.gap() < STALLED * before ? 0 : stalls + 1;
            if (stalls == 1) {
                double[] best = work.best;
                work.polish();
                if (best != null && work.isOpen()) {
                    serve(best.clone(), BlockTask.Goal.OPTIMUM);
                }
                if (whole) {
                    bound(size, BlockTask.Goal.BOUND);
                } else if (bounding < places.count) {
                    bounding *= GROWTH;
                    bound(bounding, BlockTask.Goal.RELAXATION);
                }
                stalls = work.gap() < STALLED * before ? 0 : stalls;
            } else if (stalls == 2 && !whole) {
                bound(size, BlockTask.Goal.BOUND);
            }
            if (stalls > 0 && !hasCut) {
                hasCut = true;
                cut(chances);
            }
            size = Math.min(places.count, size + size / 3);
        }
    }

    /** Where the samples are many, proves the bound of the relaxation in which like ones are replaced by their mean. One mean is tried first, to see whether that can come near. */
    private void boundByMeans(int perSample) {
        int means = Integer.highestOneBit(Math.min(COLUMNS_OF_MEANS / perSample, places.count / FEWEST_IN_MEAN));
        double[] best = work.best;
        if (means < 2 || best == null || !work.isOpen()) {
            return;
        }
        work.context.budget.begin("bounding by mean samples");
        Samples samples = Samples.of(work, weights, List.of(), multipliers);
        int[] alike = Likeness.order(places, means);
        double loss = samples.lossOfMean(Arrays.copyOf(alike, alike.length / means), best);
        if (loss < NEAR_GAPS * work.context.request.gap() * Math.abs(work.program.objectiveValue(best))) {
            Master master = new Master(new Lessons(samples, new CostCuts(samples, alike, means, means)), null);
            if (master.isComplete()) {
                work.prove(work.relaxation(master.program).bound);
            }
        }
    }

    private void cut(List<Chance> chances) {
        if (work.isOpen() && work.isRelaxation()) {
            new CutRounds(Samples.of(work, weights, chances, multipliers), order).run();
        }
    }

    /** One of the groups of about a size into which the samples are dealt. */
    private int[] group(int size, int number) {
        int groups = groups(size);
        return IntStream.range(0, places.count)
                // Dealing back and forth gives no group the cheaper sample each time.
                .filter(i -> (i / groups % 2 == 0 ? i % groups : groups - 1 - i % groups) == number % groups)
                .map(i -> order[i])
                .sorted()
                .toArray();
    }

    private int[] withHard(int[] group) {
        return IntStream.concat(IntStream.of(group), hard.stream().mapToInt(sample -> sample))
                .distinct()
                .sorted()
                .toArray();
    }

    private int groups(int size) {
        return Math.max(1, Math.round((float) places.count / size));
    }

    private double share(int[] samples) {
        return IntStream.of(samples).mapToDouble(sample -> weights[sample]).sum();
    }

    private void tryFirstStage(int[] group, boolean whole, BlockTask.Goal goal) {
        for (int repair = 0; repair < MOST_REPAIRS && work.isOpen(); repair++) {
            double[] point = proposal(group, whole || repair > MOST_REPAIRS / 2, goal);
            if (point == null
                    || !tried.add(IntStream.of(places.freeShared())
                            .mapToObj(column -> point[column] + 0.0)
                            .toList())
                    || serve(point, BlockTask.Goal.SOLUTION)) {
                return;
            }
        }
    }

    /**
     * A point with the first stage that suits a group, and serves the hard samples too; or null.
     *
     * @param whole whether the samples' own integers must be whole too
     */
    private double @Nullable [] proposal(int[] group, boolean whole, BlockTask.Goal wanted) {
        double share = share(group);
        int[] all = withHard(group);
        Function<BlockTask.Goal, Work.Job> job = goal -> {
            Block block = Block.alone(places, all).standingForAll(share(all));
            Program program = block.program(
                    column -> {
                        int place = places.place[column];
                        return places.costs[column]
                                * (place == Places.SHARED || Arrays.binarySearch(group, place) < 0 ? 1 : 1 / share);
                    },
                    place -> whole || place == Places.SHARED);
            return new Work.Job(block, new BlockTask(program, goal, work.slack(served < 2 ? 1 : PROPOSAL_SLACK)));
        };
        if (places.spanning.length > 0 || work.best == null) {
            Work.Solved relaxed = work.solve("pricing the samples", 1, any -> job.apply(BlockTask.Goal.RELAXATION))
                    .get(0);
            relaxed.copyMultipliers(multipliers, row -> Arrays.binarySearch(places.spanning, row) >= 0);
            work.expect(relaxed.answer().bound + work.program.offset);
        }
        double[] point = new double[work.program.columnCount()];
        return work.solve("proposing a first stage", 1, any -> job.apply(wanted))
                        .get(0)
                        .copyTo(point)
                ? point
                : null;
    }

    /** Solves each sample under a point's first stage, and offers the whole. False if some have no solution. */
    private boolean serve(double[] point, BlockTask.Goal goal) {
        double[] costs = places.costsWith(multipliers, places.spanning);
        Work.Solved[] solved = new Work.Solved[places.count];
        if (work.best == null
                && places.count >= FEWEST_TO_FOLLOW
                && work.program.columnCount() / places.count >= FEWEST_COLUMNS_TO_FOLLOW) {
            follow(point, costs, solved);
        }
        int[] rest = IntStream.range(0, places.count)
                .filter(sample -> solved[sample] == null)
                .toArray();
        List<Work.Solved> found = solveAlone(rest, point, costs, goal, any -> null);
        IntStream.range(0, rest.length).forEach(i -> solved[rest[i]] = found.get(i));
        int[] failed = IntStream.range(0, places.count)
                .filter(sample -> !solved[sample].copyTo(point))
                .toArray();
        if (failed.length > 0) {
            IntStream.range(0, Math.min(failed.length, FEWEST_IN_GROUP))
                    .forEach(i -> hard.add(failed[i * failed.length / Math.min(failed.length, FEWEST_IN_GROUP)]));
            return false;
        }
        order = IntStream.range(0, places.count)
                .boxed()
                .sorted(Comparator.comparingDouble(sample -> solved[sample].answer().bound))
                .mapToInt(sample -> sample)
                .toArray();
        work.offer(point);
        served++;
        return true;
    }

    /** Solves samples under a point's first stage, each with the integers of a pattern if it is given one. */
    private List<Work.Solved> solveAlone(
            int[] some,
            double[] point,
            double[] costs,
            BlockTask.Goal goal,
            IntFunction<double @Nullable []> patterns) {
        return work.solve("solving sample by sample", some.length, index -> {
            int sample = some[index];
            Block block = Block.held(places, new int[] {sample}, point);
            double scale = 1 / Math.max(weights[sample], 1e-3 / places.count);
            Program program = block.program(column -> scale * costs[column]);
            double[] pattern = patterns.apply(index);
            if (pattern != null && pattern.length == program.columnCount()) {
                program = program.withIntegersFixed(program.snapped(pattern));
            }
            return new Work.Job(block, new BlockTask(program, goal, work.slack(1)));
        });
    }

    /** For a quick first solution, only some samples are searched. The rest take the better choices of the two most like them. */
    private void follow(double[] point, double[] costs, Work.Solved[] solved) {
        int[] alike = Likeness.order(places, places.count / 2);
        int[] leaders = IntStream.iterate(0, i -> i < alike.length, i -> i + FOLLOWERS)
                .map(i -> alike[i])
                .toArray();
        List<Work.Solved> led = solveAlone(leaders, point, costs, BlockTask.Goal.SOLUTION, any -> null);
        IntStream.range(0, leaders.length).forEach(i -> solved[leaders[i]] = led.get(i));
        int[] positions =
                IntStream.range(0, alike.length).filter(i -> i % FOLLOWERS != 0).toArray();
        int[] followers = IntStream.of(positions).map(i -> alike[i]).toArray();
        for (int ahead : new int[] {0, 1}) {
            List<Work.Solved> found = solveAlone(
                    followers,
                    point,
                    costs,
                    BlockTask.Goal.SOLUTION,
                    i -> led.get(Math.min(led.size() - 1, positions[i] / FOLLOWERS + ahead))
                            .answer()
                            .point);
            for (int i = 0; i < followers.length; i++) {
                Work.Solved known = solved[followers[i]];
                BlockAnswer answer = found.get(i).answer();
                if (answer.point != null && (known == null || answer.bound < known.answer().bound)) {
                    solved[followers[i]] = found.get(i);
                }
            }
        }
    }

    private void bound(int size, BlockTask.Goal goal) {
        if (!work.isOpen()) {
            return;
        }
        if (groups(size) == 1 && goal == BlockTask.Goal.RELAXATION) {
            work.prove(work.relaxation(work.program).bound);
            return;
        }
        double[] costs = places.costsWith(multipliers, places.spanning);
        IntFunction<Work.Job> jobs = number -> {
            int[] group = group(size, number);
            double share = share(group);
            // A hard sample of another group costs nothing here, and keeps this group's first stage to one that serves
            // it.
            Block block = Block.alone(places, withHard(group));
            Program program = block.program(
                    column -> costs[column]
                            * (places.place[column] == Places.SHARED
                                    ? share
                                    : Arrays.binarySearch(group, places.place[column]) < 0 ? 0 : 1),
                    place -> place == Places.SHARED || Arrays.binarySearch(group, place) >= 0);
            return new Work.Job(block, new BlockTask(program, BlockTask.Goal.RELAXATION, work.slack(share)));
        };
        List<Work.Solved> solved = work.solve("bounding group by group", groups(size), jobs);
        double offset = places.offsetWith(multipliers, places.spanning);
        work.prove(solved, offset);
        if (goal == BlockTask.Goal.BOUND) {
            work.tighten(jobs, solved, offset);
        }
    }
}
