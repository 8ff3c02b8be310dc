package igdp.decomposition.blocks;

import igdp.program.Doubles;
import igdp.program.Guard;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.program.RowsBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the samples, as one program over the first stage: a relaxation of the model within the box of the
 * {@link CostCuts}. It has a column for the mean cost of each group, and binaries for what is given up. Samples that are
 * on the same steps of the ladders share one.
 */
final class Master {
    private static final int NONE = -1;

    /** Slopes that cancel in a sum to this share of its largest are moved to its height. */
    private static final double FAINT = 1e-7;

    final Program program;

    private final Samples samples;
    private final double @Nullable [][] plan;
    private final RowsBuilder rows = new RowsBuilder();
    private final RowsBuilder objective = new RowsBuilder();
    private final Doubles lower = new Doubles();
    private final Doubles upper = new Doubles();
    private final BitSet integer = new BitSet();
    private final int[] groupColumns;

    /** For each probability constraint and sample, the column that says whether it is given up, and the steps that it is on. */
    private final int[][] givenUp;

    private final List<Map<Integer, List<Integer>>> stepsOf = new ArrayList<>();
    private final Map<Ladder, int[]> ladderSteps = new LinkedHashMap<>();
    private final Map<Integer, Integer> wholeColumns = new LinkedHashMap<>();
    private double offset;

    /** With a plan, just what that gives up is given up. */
    Master(Lessons lessons, double @Nullable [][] plan) {
        this.plan = plan;
        samples = lessons.samples;
        Program first = samples.firstStage;
        IntStream.range(0, first.columnCount())
                .forEach(column -> column(first.lower[column], first.upper[column], first.integer[column]));
        for (int link = 0; link < samples.links.length; link++) {
            lower.set(samples.links[link], lessons.costs.lower[link]);
            upper.set(samples.links[link], lessons.costs.upper[link]);
        }
        rows.addAll(first.rows);
        objective.add(first.objective, 0, 1);
        offset = first.offset;
        givenUp = new int[samples.chances.size()][samples.count];
        for (int[] columns : givenUp) {
            Arrays.fill(columns, NONE);
            stepsOf.add(new LinkedHashMap<>());
        }
        lessons.wholes.forEach(this::addWhole);
        lessons.conditions.forEach(cut -> addSum(List.of(cut), NONE, Set.of()));
        groupColumns = addGroups(lessons.costs, wholeColumns.keySet());
        addTotal(lessons.costs, groupColumns, objective);
        lessons.limits.forEach(this::addLimit);
        lessons.ladders.all().stream()
                .filter(ladder -> Double.isFinite(ladder.floor))
                .forEach(this::addLadder);
        for (int chance = 0; plan == null && chance < givenUp.length; chance++) {
            addBudget(chance);
        }
        boolean[] whole = new boolean[lower.size()];
        integer.stream().forEach(column -> whole[column] = true);
        program = new Program(
                lower.toArray(),
                upper.toArray(),
                whole,
                rows.build(),
                objective.endRow(0, 0, Guard.NONE).build(),
                offset);
    }

    /** Whether every group's cost has a cut, so that the objective is a bound. */
    boolean isComplete() {
        return IntStream.of(groupColumns).noneMatch(column -> column == NONE);
    }

    private int column(double low, double high, boolean whole) {
        integer.set(lower.size(), whole);
        lower.add(low);
        upper.add(high);
        return lower.size() - 1;
    }

    /** Adds a multiple of whether a sample is given up to the open row, and gives the part of that which is constant. */
    private double addGivenUp(int chance, int sample, double factor) {
        if (plan != null) {
            return factor * plan[chance][sample];
        }
        if (givenUp[chance][sample] == NONE) {
            givenUp[chance][sample] = column(0, 1, true);
        }
        rows.add(givenUp[chance][sample], factor);
        return 0;
    }

    /** Adds that a column, or else zero, is at least the mean of some cuts, in which some samples count as zero. */
    private void addSum(List<Cut> cuts, int column, Set<Integer> leftOut) {
        double[] slope = new double[samples.links.length];
        double height = 0;
        for (Cut cut : cuts) {
            if (!leftOut.contains(cut.sample)) {
                height += cut.height / cuts.size();
                for (int link = 0; link < slope.length; link++) {
                    slope[link] += cut.slope[link] / cuts.size();
                }
                for (int chance : cut.events.stream().toArray()) {
                    height += addGivenUp(chance, cut.sample, -cut.drop / cuts.size());
                }
            }
        }
        double faint = FAINT * Math.max(1, Ladders.largest(slope));
        for (int link = 0; link < slope.length; link++) {
            double least = slope[link] * (slope[link] > 0 ? lower : upper).get(samples.links[link]);
            if (Math.abs(slope[link]) < faint && Double.isFinite(least)) {
                height += least;
            } else {
                rows.add(samples.links[link], slope[link]);
            }
        }
        if (column != NONE) {
            rows.add(column, -1);
        }
        rows.endRow(Double.NEGATIVE_INFINITY, -height, Guard.NONE);
    }

    private void addLadder(Ladder ladder) {
        List<Ladder.Step> steps = plan == null ? ladder.steps() : List.of();
        int[] columns = new int[steps.size()];
        for (int i = 0; i < columns.length; i++) {
            int step = column(0, 1, false);
            columns[i] = step;
            if (i > 0) {
                addAtMost(step, columns[i - 1]);
            }
            steps.get(i)
                    .samples()
                    .forEach(sample -> stepsOf.get(ladder.chance)
                            .computeIfAbsent(sample, any -> new ArrayList<>())
                            .add(step));
        }
        for (int i = 0; i < columns.length; i++) {
            double below = i + 1 < columns.length ? steps.get(i + 1).height() : ladder.floor;
            rows.add(columns[i], steps.get(i).height() - below);
        }
        IntStream.range(0, samples.links.length).forEach(link -> rows.add(samples.links[link], ladder.direction[link]));
        double top = plan != null
                ? ladder.highest(plan[ladder.chance])
                : steps.isEmpty() ? ladder.floor : steps.get(0).height();
        rows.endRow(top, Double.POSITIVE_INFINITY, Guard.NONE);
        ladderSteps.put(ladder, columns);
    }

    private void addAtMost(int column, int other) {
        rows.add(column, 1).add(other, -1).endRow(Double.NEGATIVE_INFINITY, 0, Guard.NONE);
    }

    private void addBudget(int chance) {
        int[] columns = givenUp[chance];
        Map<List<Integer>, Integer> alike = new HashMap<>();
        stepsOf.get(chance).forEach((sample, steps) -> {
            Integer known = columns[sample] == NONE ? alike.get(steps) : null;
            if (known != null) {
                columns[sample] = known;
            } else if (columns[sample] == NONE && steps.size() == 1) {
                columns[sample] = steps.get(0);
                integer.set(steps.get(0));
            } else {
                if (columns[sample] == NONE) {
                    columns[sample] = column(0, 1, true);
                    alike.put(steps, columns[sample]);
                }
                steps.forEach(step -> addAtMost(step, columns[sample]));
            }
        });
        Chance row = samples.chances.get(chance);
        for (int sample = 0; sample < samples.count; sample++) {
            if (columns[sample] != NONE) {
                rows.add(columns[sample], row.weights[sample]);
            }
        }
        rows.endRow(Double.NEGATIVE_INFINITY, row.budget, Guard.NONE);
    }

    /** Adds a column for the mean cost of each group of which something is known, and gives those. */
    private int[] addGroups(CostCuts costs, Set<Integer> leftOut) {
        int[] columns = new int[costs.groups];
        Arrays.fill(columns, NONE);
        IntUnaryOperator columnOf = group -> {
            if (columns[group] == NONE) {
                columns[group] = column(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);
            }
            return columns[group];
        };
        for (CostCuts.Cluster cluster : costs.clusters) {
            int[] members = costs.members(cluster.firstGroup(), cluster.endGroup());
            if (IntStream.of(members).noneMatch(leftOut::contains)) {
                Ints numbers = addCopy(cluster.mean());
                for (int group = cluster.firstGroup(); group < cluster.endGroup(); group++) {
                    rows.add(
                            columnOf.applyAsInt(group),
                            -(double) costs.members(group, group + 1).length / members.length);
                }
                rows.add(cluster.mean().objective, 0, 1, numbers::get)
                        .endRow(Double.NEGATIVE_INFINITY, -cluster.mean().offset, Guard.NONE);
            }
        }
        costs.sums.forEach(sum -> addSum(sum.cuts(), columnOf.applyAsInt(sum.group()), leftOut));
        return columns;
    }

    private void addTotal(CostCuts costs, int[] columns, RowsBuilder target) {
        IntStream.range(0, columns.length)
                .filter(group -> columns[group] != NONE)
                .forEach(group ->
                        target.add(columns[group], (double) costs.members(group, group + 1).length / samples.count));
    }

    private void addLimit(Limit limit) {
        int[] columns = addGroups(limit.usage.costs, Set.of());
        if (IntStream.of(columns).noneMatch(column -> column == NONE)) {
            Program first = limit.usage.samples.firstStage;
            addTotal(limit.usage.costs, columns, rows);
            rows.add(first.objective, 0, 1)
                    .endRow(Double.NEGATIVE_INFINITY, -first.offset - (plan == null ? 0 : limit.margin), Guard.NONE);
        }
    }

    /** Adds the own columns and the rows of a program on the links, and gives the number here of each of its columns. */
    private Ints addCopy(Program own) {
        Ints numbers = new Ints();
        IntStream.of(samples.links).forEach(numbers::add);
        IntStream.range(samples.links.length, own.columnCount())
                .forEach(column -> numbers.add(column(own.lower[column], own.upper[column], own.integer[column])));
        for (int row = 0; row < own.rows.count(); row++) {
            rows.add(own.rows, row, 1, numbers::get).endRow(own.rows.lower[row], own.rows.upper[row], Guard.NONE);
        }
        return numbers;
    }

    private void addWhole(int sample) {
        Recourse recourse = samples.recourse(sample, Samples.OPEN);
        Program own = recourse.program;
        wholeColumns.put(sample, lower.size());
        Ints numbers = addCopy(own);
        objective.add(own.objective, 0, 1.0 / samples.count, numbers::get);
        offset += own.offset / samples.count;
        for (int chance = 0; chance < givenUp.length; chance++) {
            int event = samples.chances.get(chance).events[sample];
            if (event != Guard.NONE) {
                // The event is true, or the sample is given up.
                double constant = addGivenUp(chance, sample, 1) + 1 - Guard.value(event);
                int local = recourse.local(Guard.column(event));
                if (local < 0) {
                    constant += Integer.signum(event) * recourse.decided(Guard.column(event));
                } else {
                    rows.add(numbers.get(local), Integer.signum(event));
                }
                rows.endRow(1 - constant, Double.POSITIVE_INFINITY, Guard.NONE);
            }
        }
    }

    /** The program with only the first stage's integers. */
    Program withFirstIntegersOnly() {
        boolean[] whole = Arrays.copyOf(samples.firstStage.integer, program.columnCount());
        return new Program(program.lower, program.upper, whole, program.rows, program.objective, program.offset);
    }

    /** The linear program that is left with the integers of a solution of the model. */
    Program heldAt(double[] solution) {
        double[] whole = Arrays.copyOf(solution, samples.work.program.columnCount());
        double[] point = Arrays.copyOf(samples.first(whole), program.columnCount());
        Arrays.fill(point, samples.firstStage.columnCount(), point.length, 1);
        for (int chance = 0; chance < givenUp.length; chance++) {
            for (int sample = 0; sample < samples.count; sample++) {
                if (givenUp[chance][sample] != NONE
                        && Guard.share(samples.chances.get(chance).events[sample], whole) > 0.5) {
                    point[givenUp[chance][sample]] = 0;
                }
            }
        }
        wholeColumns.forEach((sample, from) -> {
            double[] own = samples.recourse(sample, Samples.OPEN).own(whole);
            System.arraycopy(own, samples.links.length, point, from, own.length - samples.links.length);
        });
        return program.withIntegersFixed(point);
    }

    /** What a point of a form of the program proposes. */
    Proposal read(double[] point, Program form) {
        double[][] shares = plan != null ? plan : new double[givenUp.length][samples.count];
        for (int chance = 0; plan == null && chance < givenUp.length; chance++) {
            int[] columns = givenUp[chance];
            Arrays.setAll(shares[chance], sample -> columns[sample] == NONE ? 0 : point[columns[sample]]);
        }
        double[] first = Arrays.copyOf(point, samples.firstStage.columnCount());
        Proposal proposal = new Proposal(
                first,
                samples.design(first),
                shares,
                isComplete() ? program.objectiveValue(point) : Double.NEGATIVE_INFINITY,
                IntStream.of(groupColumns)
                        .mapToDouble(column -> column == NONE ? Double.NEGATIVE_INFINITY : point[column])
                        .toArray());
        proposal.isPlanned = plan != null;
        proposal.isWhole = Arrays.equals(form.integer, program.integer);
        ladderSteps.forEach((ladder, columns) -> proposal.steps.put(
                ladder, IntStream.of(columns).mapToDouble(step -> point[step]).toArray()));
        wholeColumns.forEach((sample, from) -> {
            int links = samples.links.length;
            double[] own = Arrays.copyOf(
                    proposal.design,
                    samples.recourse(sample, Samples.OPEN).program.columnCount());
            System.arraycopy(point, from, own, links, own.length - links);
            proposal.wholes.put(sample, own);
        });
        return proposal;
    }
}
