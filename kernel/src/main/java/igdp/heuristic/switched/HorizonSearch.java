package igdp.heuristic.switched;

import igdp.chain.Chain;
import igdp.heuristic.ModeTrials;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.DesignSearch;
import igdp.search.Thresholds;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Dynamic programming over a long horizon, with a choice at every stage. Its paths are exact, so unlike a rounded
 * relaxation it does not suffer from fixed rates, weak bounds or nonconvex rows. It serves models with few states.
 */
public final class HorizonSearch {
    private static final int PRICING_WIDTH = 64;
    private static final int FIRST_WIDTH = 256;
    private static final int MOST_PRICINGS = 5;

    /** A size and a budget are states too, though they hardly widen the search. */
    private static final int MOST_STATES = 6;

    /** How far below its limit a budget is aimed at first, as a share of its size. It grows fourfold with each miss. */
    private static final double FIRST_MARGIN = 5e-4;

    private static final int MOST_MISSES = 3;
    private static final double FAR_BEHIND = 0.03;

    /** Controls at levels around those of the best solution. */
    private static final Way NEARBY = new Way(1, 0, 0.2);

    private final Chain chain;
    private final Context context;
    private final @Nullable Candidate rival;
    private final Budgets budgets;
    private Guide plain;
    private final ModeTrials trials;
    private final SplittableRandom random;

    private HorizonSearch(Chain chain, Context context) {
        this.chain = chain;
        this.context = context;
        rival = context.findings.best();
        budgets = new Budgets(chain);
        plain = designedAs(rival != null ? rival.point : context.exchange.relaxedPoint());
        trials = new ModeTrials(context, false);
        random = new SplittableRandom(context.request.seed());
    }

    /** Searches ever wider, for as long as that gains a fair part of the gap. */
    public static void run(Context context) {
        context.budget.begin("searching forward");
        Chain chain = context.problem.longChain();
        if (chain != null && chain.mostStates() <= MOST_STATES) {
            new HorizonSearch(chain, context).widen();
        }
    }

    /** A guide with each control in the middle of its range, and with the design of a point if there is one. */
    private Guide designedAs(double @Nullable [] design) {
        double[] point = context.gdp.typicalPoint();
        for (int column = 0; design != null && column < point.length; column++) {
            point[column] = chain.isDesign(column) ? design[column] : point[column];
        }
        return Guide.of(chain, point, null);
    }

    /** Tries other sizes by narrow searches, and keeps the best for the wider ones. */
    private void design() {
        DesignSearch search = new DesignSearch(context, Objects.requireNonNull(context.problem.time));
        Function<double[], @Nullable Candidate> trial = sized -> {
            double[] point = search(designedAs(sized), Way.BROAD, PRICING_WIDTH);
            return point == null || isFarBehind(point) ? null : trials.solutionAt(point);
        };
        Candidate first = search.sizes.length == 0 ? null : trial.apply(plain.point);
        if (first != null) {
            plain = designedAs(search.from(first, trial).point);
        }
    }

    private void widen() {
        double[] point = budgets.isEmpty() ? null : priceBudgets();
        if (point == null && !budgets.isEmpty()) {
            return;
        }
        if (point != null) {
            budgets.follow(point, FIRST_MARGIN);
        }
        design();
        int widest = Math.max(FIRST_WIDTH, 2 * Thresholds.MOST_LABELS / chain.length());
        double last = Double.POSITIVE_INFINITY;
        int misses = 0;
        for (int width = FIRST_WIDTH; context.isOpen(); width = Math.min(widest, 4 * width)) {
            boolean solved = false;
            while (!solved && misses < MOST_MISSES) {
                if (point != null) {
                    budgets.follow(point, FIRST_MARGIN * Math.pow(4, misses));
                }
                point = search(plain, Way.BROAD, width);
                if (point == null || isFarBehind(point)) {
                    return;
                }
                solved = offer(point, last);
                misses += solved ? 0 : budgets.isEmpty() ? MOST_MISSES : 1;
            }
            double found = chain.program.objectiveValue(Objects.requireNonNull(point));
            if (width == widest || (solved && !pays(last, found))) {
                break;
            }
            last = solved ? found : last;
            misses = Math.min(misses, MOST_MISSES - 1);
            if (solved && chain.freedom != Chain.Freedom.NONE && width == FIRST_WIDTH) {
                refine(found);
            }
        }
    }

    /** The point of the last narrow search under prices that nearly keep the budgets, or null. */
    private double @Nullable [] priceBudgets() {
        double[] point = null;
        for (int round = 0; round < MOST_PRICINGS; round++) {
            point = search(plain, Way.BROAD, PRICING_WIDTH);
            if (point == null || isFarBehind(point)) {
                return null;
            }
            context.findings.offer(point);
            if (round == 1) {
                budgets.release();
            } else if (round == 0 ? !budgets.force(point) : !budgets.reprice(point)) {
                break;
            }
        }
        return point;
    }

    /** Searches near the best solution, if the controls' levels have cost a fair part of the gap. */
    private void refine(double simulated) {
        Candidate best = context.findings.best();
        if (best == null || !pays(simulated, best.objective)) {
            return;
        }
        budgets.follow(best.point, FIRST_MARGIN);
        double[] point = search(Guide.of(chain, best.point, null), NEARBY, FIRST_WIDTH);
        if (point != null) {
            offer(point, best.objective);
        }
    }

    private double @Nullable [] search(Guide guide, Way way, int width) {
        Simulation simulation = new Simulation(chain, context, guide, way, Double.POSITIVE_INFINITY, budgets);
        Path<Drive> path = new Beam<>(chain, simulation, new Beam.Reach(width, way.greed(), 1), context, random).best();
        return path == null ? null : Drive.pointOf(chain, path.moves(), path.actions());
    }

    /** Offers a point, and solves for its continuous part if it is well below an earlier objective. False if it is no solution, nor gives one. */
    private boolean offer(double[] point, double earlier) {
        Candidate simulated = context.findings.offer(point);
        boolean promising = chain.freedom != Chain.Freedom.NONE && pays(earlier, chain.program.objectiveValue(point));
        return (promising && trials.solutionAt(point) != null) || simulated.verdict.passes();
    }

    /** Whether a solution from elsewhere shows that a few levels of each control do not suit the model. */
    private boolean isFarBehind(double[] point) {
        return rival != null
                && chain.program.objectiveValue(point) > rival.objective + FAR_BEHIND * Math.abs(rival.objective);
    }

    private boolean pays(double before, double after) {
        return before - after > Math.max(Thresholds.PAYING_GAIN, context.request.gap() / 4) * Math.abs(after);
    }
}
