package igdp.reformulation.bigm;

import igdp.Numbers;
import igdp.normalform.Gdp;
import igdp.program.Ints;
import igdp.program.Program;
import igdp.proof.DualBound;
import igdp.reformulation.Batches;
import igdp.reformulation.Effort;
import igdp.reformulation.Lifted;
import igdp.reformulation.Lifting;
import igdp.reformulation.Reformulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * MBM-GP: {@link MultipleBigM} with {@code M(d) = mean(d) + kappa * deviation(d)} of a Gaussian process at the supports
 * whose subproblems are not solved. Such an M is only probably valid. It is capped by the interval bound, and counts
 * toward a proof only once a certificate confirms it: a solved neighbour's duals, or a linear relaxation.
 *
 * @param fraction the share of each M(d)'s supports to solve, at most
 * @param adaptive whether to solve where the variance is largest, rather than at evenly spaced supports
 * @param tolerance the share of the prior variance below which adaptive selection stops early
 */
public record LearnedBigM(double kappa, double fraction, boolean adaptive, double tolerance) implements Reformulation {
    public static final LearnedBigM DEFAULT = new LearnedBigM(2.5, 0.25, true, 0);

    private static final int SEEDS = 3;

    /** A certificate this close to a prediction, as a share of the way to the interval bound, replaces it. */
    private static final double NEAR = 0.05;

    /** A predicted M, with a solved question of the same curve nearby. */
    private record Guess(int question, double m, int neighbour) {}

    @Override
    public Lifted lift(Gdp gdp, Effort effort) {
        Maxima maxima = new Maxima(gdp, effort);
        PairwiseRows rows = new PairwiseRows(gdp, maxima, "MBMGP");
        List<PairwiseRows.Curve> varying = new ArrayList<>();
        Ints few = new Ints();
        for (PairwiseRows.Curve curve : rows.curves()) {
            if (varies(curve, maxima)) {
                varying.add(curve);
            } else {
                IntStream.of(open(curve, maxima)).forEach(point -> few.add(curve.questions[point]));
            }
        }
        maxima.solve(IntStream.of(few.toArray()));
        List<Guess> guesses = new ArrayList<>();
        varying.forEach(curve -> guesses.addAll(learn(gdp, curve, maxima, effort)));
        int unconfirmed = confirm(guesses, maxima, effort);

        Lifting lifting = new Lifting(gdp);
        if (maxima.subproblemCount() > 0) {
            lifting.note("MBMGP solved " + maxima.solvedCount() + " of " + maxima.subproblemCount()
                    + " distinct subproblems and avoided " + (maxima.subproblemCount() - maxima.solvedCount()) + ".");
        }
        if (unconfirmed > 0) {
            lifting.disclaim(unconfirmed + " predicted M values could not be confirmed and may cut off solutions, so"
                    + " nothing is proven. MBM() solves them all.");
        }
        return rows.write(lifting);
    }

    private int budget(int supports) {
        return Math.min(supports, Math.max(SEEDS, (int) Math.ceil(fraction * supports)));
    }

    /** Whether a curve has more distinct subproblems than may be solved. */
    boolean varies(PairwiseRows.Curve curve, Maxima maxima) {
        int[] open = open(curve, maxima);
        return IntStream.of(open)
                        .map(point -> maxima.subproblemOf(curve.questions[point]))
                        .distinct()
                        .count()
                > budget(open.length);
    }

    static int[] open(PairwiseRows.Curve curve, Maxima maxima) {
        return IntStream.range(0, curve.questions.length)
                .filter(p -> curve.questions[p] != PairwiseRows.UNASKED && maxima.isOpen(curve.questions[p]))
                .toArray();
    }

    private List<Guess> learn(Gdp gdp, PairwiseRows.Curve curve, Maxima maxima, Effort effort) {
        int[] points = open(curve, maxima);
        int[] questions =
                IntStream.of(points).map(point -> curve.questions[point]).toArray();
        if (budget(points.length) == points.length) {
            maxima.solve(IntStream.of(questions));
            return List.of();
        }
        GaussianProcess process = fit(gdp, curve, points, maxima, effort);
        List<Guess> guesses = new ArrayList<>();
        double[] bounds = process.upperBounds(kappa);
        for (int i = 0; i < questions.length; i++) {
            if (maxima.isOpen(questions[i]) && bounds[i] < maxima.answer(questions[i])) {
                guesses.add(new Guess(questions[i], bounds[i], questions[process.nearestSelected(i)]));
            }
        }
        return guesses;
    }

    /** Solves some of a curve's open points, and fits a process to them. */
    GaussianProcess fit(Gdp gdp, PairwiseRows.Curve curve, int[] points, Maxima maxima, Effort effort) {
        int[] questions =
                IntStream.of(points).map(point -> curve.questions[point]).toArray();
        int budget = budget(points.length);
        double[][] coordinates = gdp.grid().coordinates(curve.domain);
        GaussianProcess process = new GaussianProcess(
                IntStream.of(points).mapToObj(point -> coordinates[point]).toArray(double[][]::new));
        int first = adaptive ? SEEDS : budget;
        int[] batch = IntStream.range(0, first)
                .map(i -> (int) Math.round((points.length - 1.0) * i / (first - 1)))
                .toArray();
        IntStream.of(batch).forEach(process::select);
        // The variance depends on the values only through the length scale, so supports are picked and solved in
        // batches that double, with a new fit after each.
        for (int done = 0; batch.length > 0 && !effort.isExhausted(); ) {
            maxima.solve(IntStream.of(batch).map(i -> questions[i]));
            IntStream.of(batch).forEach(i -> process.observe(i, maxima.answer(questions[i])));
            process.fit();
            done += batch.length;
            batch = process.selectMostUncertain(Math.min(done, budget - done), done > SEEDS ? tolerance : 0);
        }
        return process;
    }

    /** Enters the guesses as answers, and counts those that no certificate confirms. */
    private static int confirm(List<Guess> guesses, Maxima maxima, Effort effort) {
        List<@Nullable Double> certificates = Batches.run(guesses.size(), any -> true, effort, (i, session) -> {
            Guess guess = guesses.get(i);
            Program program = maxima.program(guess.question);
            return maxima.fromMinimum(
                    guess.question,
                    program.isLinear()
                            ? byDuals(program, maxima.solved(guess.neighbour))
                            : Subproblems.relaxedBound(program, maxima.fromMinimum(guess.question, guess.m), session));
        });
        Ints cheap = new Ints();
        int unconfirmed = 0;
        for (int i = 0; i < guesses.size(); i++) {
            Guess guess = guesses.get(i);
            Double certificate = certificates.get(i);
            double room = effort.plain() ? 0 : NEAR * (maxima.answer(guess.question) - guess.m);
            if (!maxima.isOpen(guess.question)) {
                continue;
            }
            if (certificate != null && certificate <= guess.m + room) {
                maxima.assume(guess.question, Math.max(guess.m, certificate));
            } else if (!effort.plain() && maxima.program(guess.question).isLinear()) {
                // A warm-started linear program costs less than the proof that it would forfeit is worth.
                cheap.add(guess.question);
            } else {
                maxima.assume(guess.question, guess.m);
                unconfirmed++;
            }
        }
        maxima.solve(IntStream.of(cheap.toArray()));
        return unconfirmed;
    }

    /** Any multipliers bound a linear program whose columns are bounded; a neighbour's usually do it closely. */
    private static double byDuals(Program program, Subproblems.@Nullable Solved neighbour) {
        double[] multipliers = neighbour == null ? null : neighbour.multipliers;
        boolean bounded = Arrays.stream(program.lower).allMatch(Double::isFinite)
                && Arrays.stream(program.upper).allMatch(Double::isFinite);
        return multipliers == null || multipliers.length != program.rows.count() || !bounded
                ? Double.NEGATIVE_INFINITY
                : DualBound.of(program, program.lower, multipliers);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "MBMGP(", ")");
        if (kappa != DEFAULT.kappa) {
            text.add("kappa: " + Numbers.format(kappa));
        }
        if (fraction != DEFAULT.fraction) {
            text.add("fraction: " + Numbers.format(fraction));
        }
        if (!adaptive) {
            text.add("selection: 'uniform'");
        }
        return (tolerance == DEFAULT.tolerance ? text : text.add("tolerance: " + Numbers.format(tolerance))).toString();
    }
}
