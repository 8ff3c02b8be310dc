package igdp.search;

import igdp.Halt;
import igdp.analysis.Convexity;
import igdp.chain.Chain;
import igdp.chain.Stages;
import igdp.model.InfiniteParameter;
import igdp.model.Part;
import igdp.normalform.Gdp;
import igdp.program.Program;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A model in normal form, with what is known of its structure. No step changes it. */
public final class Problem {
    public final Gdp gdp;

    /** The normal form's program within the derived bounds. */
    public final Program program;

    /** A solution of the model under other values of its finite parameters, or null. */
    public final double @Nullable [] earlierSolution;

    public final int freeIntegers;
    /** The interval along which the model's stages run; null without disjunctions or integers, or if nothing ties its supports together. */
    public final @Nullable InfiniteParameter time;

    private @Nullable Boolean convex;
    private @Nullable Stages stages;
    private @Nullable Chain chain;
    private boolean chainSought;

    public Problem(Gdp gdp, double @Nullable [] earlierSolution) {
        this.gdp = gdp;
        this.earlierSolution = earlierSolution;
        program = gdp.tightened();
        freeIntegers = program.freeIntegerCount();
        time = freeIntegers == 0 && !isDecided() ? null : Stages.timeOf(gdp);
    }

    /** Whether the model is nonlinear, and its bounds decide every disjunction, so that it needs no reformulation. */
    public boolean isDecided() {
        return freeIntegers == 0 && !program.isLinear() && program.hasGuards();
    }

    /** Whether the model is nonlinear and has choices left to make. */
    public boolean isNonlinearWithChoices() {
        return !program.isLinear() && freeIntegers > 0;
    }

    /** The fit of a step that is made for nonlinear models whose many choices repeat along a parameter. */
    public Step.Fit fitForManyChoices(Request request) {
        if (!isNonlinearWithChoices()) {
            return Step.Fit.NONE;
        }
        return freeIntegers >= Thresholds.FEW_INTEGERS && hasRepeatedChoices()
                ? Step.Fit.SUITED
                : fitForGeneralHelp(request);
    }

    /** Whether some logical or integer varies with a parameter. */
    public boolean hasRepeatedChoices() {
        return gdp.model().decisions().stream()
                .anyMatch(variable -> variable.isInteger() && !variable.domain().isFinite());
    }

    /** The fit of a step that may help on any model, unless the user insists on a solver or its options. */
    public Step.Fit fitForGeneralHelp(Request request) {
        return request.leavesSolverFree() ? Step.Fit.GENERAL : Step.Fit.NONE;
    }

    /** The order of the columns and rows in {@link #time}; null if there is none. */
    public synchronized @Nullable Stages stages() {
        if (stages == null && time != null) {
            stages = Halt.never(() -> Stages.along(time, gdp));
        }
        return stages;
    }

    /** The model as a chain of steps; null if it has no stages, or they are too many or too large, or have too many modes. Nor has a linear model with controls one: HiGHS does better there than a few levels of each. */
    public synchronized @Nullable Chain chain() {
        int most = Thresholds.MOST_ENTRIES_FOR_CHAIN / (program.isLinear() ? Thresholds.LINEAR_CHAIN_DIVISOR : 1);
        Chain found = program.rows.column.length > most ? null : longChain();
        return found != null && program.isLinear() && found.freedom == Chain.Freedom.THROUGHOUT ? null : found;
    }

    /** The chain of a long horizon, which is worth more time to find, and serves a linear model with controls too; or null. */
    public synchronized @Nullable Chain longChain() {
        Stages own =
                chainSought || program.rows.column.length > 2 * Thresholds.MOST_ENTRIES_FOR_CHAIN ? null : stages();
        if (own != null) {
            chain = Halt.never(() -> Chain.of(gdp, own));
        }
        chainSought = true;
        return chain;
    }

    /** The fit of a step that goes along a chain with this property. A linear model's is not looked at until it is needed. */
    public Step.Fit fitForChain(Request request, Predicate<Chain> suits) {
        if (time == null || freeIntegers == 0 || !hasRepeatedChoices()) {
            return Step.Fit.NONE;
        }
        if (fitForManyChoices(request) != Step.Fit.SUITED) {
            return fitForGeneralHelp(request);
        }
        Chain found = chain();
        if (found == null) {
            return Step.Fit.NONE;
        }
        boolean hullFirst = found.freedom == Chain.Freedom.THROUGHOUT
                && program.columnCount() <= Thresholds.MOST_COLUMNS_FOR_HULL_FIRST;
        return suits.test(found) && !hullFirst ? Step.Fit.SUITED : fitForGeneralHelp(request);
    }

    /** Whether the modes are all given and determine the states, so that one pass along the chain finds the only solution. */
    public boolean isSimulation(Request request) {
        Chain found = isDecided() && hasRepeatedChoices() && request.leavesSolverFree() ? chain() : null;
        return found != null && found.freedom == Chain.Freedom.NONE;
    }

    public synchronized boolean isConvex() {
        if (convex == null) {
            convex = Halt.never(() -> nonconvexity(program) == null);
        }
        return convex;
    }

    /**
     * The first part of the model that is not shown convex within a reformulation's bounds, or null. Every method keeps
     * convex rows convex, though not always in a form that composition rules can see, so the model's own rows are
     * asked.
     */
    public @Nullable String nonconvexity(Program within) {
        int columns = gdp.program().columnCount();
        Convexity convexity = new Convexity(
                gdp.program().withBounds(Arrays.copyOf(within.lower, columns), Arrays.copyOf(within.upper, columns)));
        int row = convexity.firstNonconvexRow();
        if (row >= 0) {
            Part source = gdp.transcription().familyOf(row).source();
            boolean linear = source.expressions().stream().allMatch(expression -> expression.degree() <= 1);
            return source.located() + (linear ? ", written in the logarithm of a variable near a pole," : "");
        }
        return convexity.hasConvexObjective() ? null : gdp.model().objective().located();
    }
}
