package igdp.algorithm;

import igdp.analysis.Cover;
import igdp.analysis.Scaling;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.reformulation.BigM;
import igdp.reformulation.Effort;
import igdp.reformulation.Hull;
import igdp.reformulation.Indicator;
import igdp.reformulation.Reformulation;
import igdp.solver.Solvers;
import igdp.solver.Supervisor;
import igdp.transcription.Transcription;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds solutions of a nonlinear model, which SCIP alone hardly can. A {@link Rounder} chooses disjuncts from a relaxed
 * point, and Ipopt solves with those fixed. If they leave no solution, the chosen rows are made {@link Elastic}, and the
 * choice is redone where they stretch. If that fails too it dives, fixing the surest choices in the hull relaxation and
 * backing up when that has no solution. Local search then moves the switches.
 */
final class RelaxRoundRepair {
    private static final int MOST_DIVES = 10;
    private static final int MOST_MOVES = 12;

    /** The price of stretching in each round. After the first rounds, a disjunct that still stretches is given up. */
    private static final double[] PRICES = {10, 100, 2000, 2e4, 2e4, 2e4, 2e4};

    private static final int GENTLE_ROUNDS = 2;

    /** A share this close to 1 is a choice already made. */
    private static final double SURE = 1e-3;

    private static final Reformulation TIGHTEST =
            new FirstUsable(List.of(new Hull(Hull.DEFAULT_EPSILON), new BigM(null), new Indicator()));

    private final Run run;
    private final Effort effort;
    private final Rounder rounder;
    private final FixedModes fixedModes;
    private final Set<List<Double>> tried = new HashSet<>();
    private final boolean hasIpopt = Solvers.ipopt().availability().available();

    RelaxRoundRepair(Run run, Effort effort) {
        this.run = run;
        this.effort = effort;
        rounder = new Rounder(run);
        fixedModes = FixedModes.forPoints(run);
    }

    /** Looks for a solution from a point that is nearly one. */
    void fromNearbySolution(double[] point) {
        double[] rounded = rounder.round(point, rounder.largest(point));
        if (rounded != null && !byLinearPart(rounded)) {
            attempt(rounded);
        }
    }

    /** Keeps the nonlinear factors too where they are, since on a fine grid a linear program is far quicker. */
    private boolean byLinearPart(double[] rounded) {
        Program fixed = run.gdp.program().withIntegersFixed(rounded);
        Program linear = Cover.at(fixed, fixed.snapped(rounded));
        double[] point = linear == null ? null : Kelley.solveLinear(linear, effort).point;
        return point != null && run.findings.offer(point).verdict.passes();
    }

    /** Looks for a solution from Ipopt's point of the hull relaxation, starting near a point if one is given. */
    void fromHullRelaxation(double @Nullable [] near) {
        if (!hasIpopt || effort.isExhausted()) {
            return;
        }
        Transcription hull = new Transcription(TIGHTEST.lift(run.gdp, effort).formulation());
        Program relaxation = hull.program().relaxed();
        double[] point =
                relax(relaxation, near == null ? run.gdp.start(relaxation.columnCount()) : hull.completed(near));
        double share = 0.5;
        for (int dive = 0;
                point != null && !roundAll(point, dive == 0) && dive < MOST_DIVES && !effort.isExhausted();
                dive++) {
            Program deeper = withSurestFixed(relaxation, point, share);
            double[] next = relax(deeper, point);
            if (next != null && holds(deeper, next)) {
                relaxation = deeper;
                point = next;
            } else {
                share /= 4;
            }
        }
    }

    /** Ipopt's last point: even one that has not converged may round well. */
    private double @Nullable [] relax(Program relaxation, double @Nullable [] start) {
        return Supervisor.solve(
                        Solvers.ipopt(),
                        new Scaling(relaxation).program(),
                        Polish.brief(run.clock.settings().withStart(start).rough(), relaxation),
                        effort.monitor())
                .point;
    }

    private static boolean holds(Program program, double[] point) {
        return IntStream.range(0, program.rows.count())
                .allMatch(
                        row -> program.rows.violation(row, point) <= 1e-4 * (1 + program.rows.largestTerm(row, point)));
    }

    /** Fixes this share of the choices that are still open, the surest first. */
    private Program withSurestFixed(Program relaxation, double[] point, double share) {
        List<Integer> favourites = rounder.disjunctions.stream()
                .flatMap(List::stream)
                .map(one -> IntStream.range(0, one.size())
                        .mapToObj(one::member)
                        .max(Comparator.comparingDouble(guard -> Rounder.share(guard, point)))
                        .orElseThrow())
                .filter(guard -> Rounder.share(guard, point) > SURE && Rounder.share(guard, point) < 1 - SURE)
                .sorted(Comparator.comparingDouble(guard -> -Rounder.share(guard, point)))
                .toList();
        double[] lower = relaxation.lower.clone();
        double[] upper = relaxation.upper.clone();
        for (int guard : favourites.subList(0, (int) Math.ceil(share * favourites.size()))) {
            lower[Guard.column(guard)] = Guard.value(guard);
            upper[Guard.column(guard)] = Guard.value(guard);
        }
        return relaxation.withBounds(lower, upper);
    }

    /** Tries each rule on a relaxed point, and says whether one gave a solution. */
    private boolean roundAll(double[] point, boolean mayStretch) {
        boolean found = roundOnce(point) || (mayStretch && stretch(point));
        for (Rounder.Rule rule : List.of(rounder.largest(point), rounder.summedUp(point))) {
            found |= !run.findings.isSettled() && attempt(rounder.round(point, rule));
        }
        return found;
    }

    /** Takes the disjuncts nearest to a relaxed point, such as that of a node in SCIP's tree. True if that works. */
    boolean roundOnce(double[] point) {
        return attempt(rounder.round(point, rounder.nearest(point)));
    }

    /** Lets the chosen rows stretch at a rising price, and chooses again from where that leads. True if that works. */
    private boolean stretch(double[] relaxed) {
        double[] point = rounder.round(relaxed, rounder.nearest(relaxed));
        for (int round = 0; hasIpopt && point != null && round < PRICES.length && !effort.isExhausted(); round++) {
            Program elastic = Elastic.of(run.gdp, point, PRICES[round]);
            double[] stretched = relax(elastic, Arrays.copyOf(point, elastic.columnCount()));
            if (stretched == null) {
                return false;
            }
            point = rounder.round(
                    stretched,
                    round < GENTLE_ROUNDS ? rounder.nearest(stretched) : rounder.awayFromViolated(stretched));
            if (point != null && (rounder.violatedCount(point) == 0 || round == PRICES.length - 1) && attempt(point)) {
                return true;
            }
        }
        return false;
    }

    /** Moves from the best solution while some move improves it. */
    void improve() {
        List<Function<double[], Rounder.Rule>> moves = List.of(
                rounder::acrossBorders,
                rounder::smoothed,
                best -> rounder.delayed(best, 1),
                best -> rounder.delayed(best, -1));
        for (int made = 0, failed = 0, move = 0; made < MOST_MOVES && failed < moves.size(); made++) {
            Candidate best = run.findings.best();
            if (best == null || run.findings.isSettled() || effort.isExhausted()) {
                return;
            }
            attempt(rounder.round(best.point, moves.get(move).apply(best.point)));
            Candidate now = run.findings.best();
            boolean gained = now != null && now.objective < best.objective - 1e-6 * Math.abs(best.objective);
            failed = gained ? 0 : failed + 1;
            move = gained ? move : (move + 1) % moves.size();
        }
    }

    /** Solves with a point's integers fixed, unless those were tried before. True if that gives a solution. */
    private boolean attempt(double @Nullable [] rounded) {
        boolean[] integer = run.gdp.program().integer;
        if (rounded == null
                || effort.isExhausted()
                || !tried.add(IntStream.range(0, integer.length)
                        .filter(c -> integer[c])
                        .mapToObj(c -> rounded[c])
                        .toList())) {
            return false;
        }
        FixedModes.Solved solved = fixedModes.solve(rounded);
        return solved.feasible && run.findings.offer(solved.point).verdict.passes();
    }
}
