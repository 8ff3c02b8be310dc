package igdp.chain;

import igdp.expression.Interval;
import igdp.expression.Rounding;
import igdp.normalform.Gdp;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Term;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A program as a sequence of steps. At each stage a {@link Move} of the automaton picks a {@link Mode}, whose
 * {@link StageStep} takes the states on. Steps are compiled as they are needed. Any thread may use it.
 */
public final class Chain {
    /** With more states or columns than these, a stage is better left to a solver with sparse matrices. */
    private static final int MOST_STATES = 32;

    private static final int MOST_COLUMNS = 200;

    /** The first stages differ from the rest, and these many reach past them. */
    private static final int SAMPLED_STAGES = 4;

    private static final int SAMPLED_MODES = 8;

    public final Program program;
    public final Stages stages;
    public final Automaton automaton;
    public final Freedom freedom;
    final Gdp gdp;
    final Links links;
    final BitSet decisions;

    private final Map<StageShape, StageCode> codes = new HashMap<>();
    private final double[] typical;
    private final double[] costs;

    /** What is left to decide once the modes are chosen. */
    public enum Freedom {
        NONE,
        /** Finite variables, or initial states such as those of a periodic orbit. */
        AT_START,
        /** Continuous controls. */
        THROUGHOUT
    }

    private Chain(Gdp gdp, Program program, Stages stages, Links links) {
        this.gdp = gdp;
        this.program = program;
        this.stages = stages;
        this.links = links;
        decisions = gdp.columns().ofDecisions();
        automaton = new Automaton(program, stages, links, decisions);
        typical = gdp.typicalPoint();
        costs = program.costs();
        freedom = sampleFreedom();
    }

    /** The chain of a model; null if nothing switches along it, or its stages are too large or have too many modes. */
    public static @Nullable Chain of(Gdp gdp, Stages stages) {
        if (IntStream.range(0, stages.count()).anyMatch(stage -> stages.columns(stage).length > MOST_COLUMNS)) {
            return null;
        }
        Program program = gdp.tightened();
        Links links = Links.of(gdp.program(), stages, MOST_STATES);
        Chain chain = links == null ? null : new Chain(gdp, program, stages, links);
        boolean switches = chain != null
                && Arrays.stream(chain.automaton.decisionsOf(0)).anyMatch(column -> !stages.isFinite(column));
        return chain != null && (switches || !program.isDiscrete()) && !chain.automaton.isOverrun() ? chain : null;
    }

    public int length() {
        return stages.count();
    }

    /** How many states a stage hands on. There are none before the first or after the last. */
    public int statesAfter(int stage) {
        return links.statesAfter(stage).length;
    }

    /** Whether a column is a size, or a state that is free at the start: a choice that shapes all the rest. */
    public boolean isDesign(int column) {
        return stages.isFinite(column)
                || (stages.ofColumn(column) == 0 && Arrays.binarySearch(links.statesAfter(0), column) >= 0);
    }

    /** The row whose sum so far a state is, if that row sums over much of the horizon; otherwise -1. */
    public int budgetOf(int stage, int state) {
        int row = ~links.statesAfter(stage)[state];
        return row >= 0 && links.isBudget(row) ? row : -1;
    }

    public synchronized StageStep step(Mode mode) {
        if (mode.step == null) {
            StageReader stage = new StageReader(this, mode);
            double[] data = stage.data.toArray();
            StageCode code =
                    codes.computeIfAbsent(stage.shape, shape -> new StageCode(shape, data, stage.valuesAt(typical)));
            mode.step = new StageStep(code, data, stage.columns);
        }
        return mode.step;
    }

    /** Whether the model states a row once, and not at each support. */
    public boolean isStatedOnce(int row) {
        return gdp.transcription().familyOf(row).domain().isFinite();
    }

    /** The moves that a solution takes; null if the automaton is overrun. */
    public Move @Nullable [] movesOf(double[] solution) {
        Move[] path = new Move[length()];
        for (int stage = 0; stage < path.length; stage++) {
            Move taken = Arrays.stream(automaton.moves(stage, stage == 0 ? 0 : path[stage - 1].next))
                    .filter(move -> move.isTakenIn(solution))
                    .findAny()
                    .orElse(null);
            if (taken == null) {
                return null;
            }
            path[stage] = taken;
        }
        return path;
    }

    /** For each stage, the least that those after it can cost within the bounds. */
    public double[] leastRest() {
        Rows objective = program.objective;
        double[] rest = new double[length()];
        for (int entry = 0; entry < objective.start[1]; entry++) {
            int column = objective.column[entry];
            Interval range = new Interval(program.lower[column], program.upper[column]);
            addBefore(rest, stages.ofColumn(column), range.times(objective.coefficient[entry]));
        }
        for (Term term : objective.terms) {
            addBefore(rest, stages.latest(term.columns), term.range(program.lower, program.upper));
        }
        for (int stage = rest.length - 2; stage >= 0; stage--) {
            rest[stage] = Rounding.addDown(rest[stage], rest[stage + 1]);
        }
        return rest;
    }

    private static void addBefore(double[] rest, int stage, Interval cost) {
        if (stage > 0) {
            rest[stage - 1] = Rounding.addDown(rest[stage - 1], cost.lower());
        }
    }

    /** Looks at the first few stages. Later ones may differ, so this guides a search and proves nothing. */
    private Freedom sampleFreedom() {
        Freedom found = Freedom.NONE;
        Move[] moves = automaton.moves(0, 0);
        for (int stage = 0; moves.length > 0; stage++) {
            Move[] all = moves;
            if (IntStream.iterate(all.length - 1, i -> i >= 0, i -> i - 1 - all.length / SAMPLED_MODES)
                    .anyMatch(i -> step(all[i].mode).freeControls().length > 0)) {
                found = stage == 0 ? Freedom.AT_START : Freedom.THROUGHOUT;
            }
            moves = stage + 1 < Math.min(length(), SAMPLED_STAGES)
                    ? automaton.moves(stage + 1, moves[0].next)
                    : new Move[0];
        }
        return found;
    }

    /** The least that the integer columns of a stage can add to the objective by themselves. */
    public double leastCostOfMoves(int stage) {
        return Arrays.stream(stages.columns(stage))
                .filter(column -> program.integer[column] && costs[column] != 0)
                .mapToDouble(column ->
                        Math.min(costs[column] * program.lower[column], costs[column] * program.upper[column]))
                .sum();
    }

    /** The most states that any stage hands on. */
    public int mostStates() {
        return IntStream.range(0, length()).map(this::statesAfter).max().orElse(0);
    }
}
