package igdp.decomposition;

import igdp.analysis.Bounds;
import igdp.analysis.EventStructure;
import igdp.analysis.Gating;
import igdp.analysis.Propagation;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.proof.Doubt;
import igdp.proof.Prover;
import igdp.proof.Scaling;
import igdp.proof.SoundRange;
import igdp.solver.LinearSession;
import igdp.solver.Monitor;
import igdp.solver.Outcome;
import igdp.solver.Settings;
import igdp.solver.Solvers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One scenario of an event-constrained model, as a question about designs, the first-stage columns that it uses. Its
 * logic is simplified on the supposition that the event is true. That often decides every disjunction, and then the
 * designs that serve the scenario are those of one linear program.
 */
final class Scenario {
    /** A design this close to one that serves the scenario counts as serving it. */
    private static final double NEAR = 2e-7;

    final int[] columns;

    /** The event among {@link #columns}, as a guard. */
    final int event;

    /** The scenario with its event left open, without guards. */
    final Program open;

    private final int linkCount;
    private final Program guarded;
    private final Monitor monitor;

    /** The scenario with its event true; null if its logic does not allow that. */
    private final @Nullable Program served;

    /** A design that serves the scenario, which spares solves in {@link #lowestAtMost}. */
    private volatile double @Nullable [] witness;

    /** How a design stands with the scenario. */
    static final class Verdict {
        /** The scenario's columns, with the event true, if the design serves it. */
        double @Nullable [] point;

        /** If not, a direction in which every design that does lies higher, where one is known. */
        double @Nullable [] direction;

        double distance;
    }

    private Scenario(
            EventStructure.Block block,
            int linkCount,
            int event,
            Program open,
            @Nullable Program served,
            Monitor monitor) {
        columns = block.columns;
        guarded = block.program;
        this.linkCount = linkCount;
        this.event = event;
        this.open = open;
        this.served = served;
        this.monitor = monitor;
    }

    /** Null if a row lacks the bounds for an M, or has coefficients that the solver cannot resolve. */
    static @Nullable Scenario of(EventStructure structure, int number, Monitor monitor) {
        EventStructure.Block block = structure.scenario(number);
        Program program = block.program;
        int wanted = structure.events[number];
        int place = IntStream.range(0, block.columns.length)
                .filter(c -> block.columns[c] == Guard.column(wanted))
                .findFirst()
                .orElseThrow();
        int event = Guard.of(place, wanted > 0);
        double[] lower = program.lower.clone();
        double[] upper = program.upper.clone();
        lower[place] = Guard.value(event);
        upper[place] = Guard.value(event);
        Program logic = program.withBounds(lower, upper).withRows(program.rows.select(program::isLogic));
        Bounds implied = Propagation.of(logic, List.of());
        Program open = Gating.withoutGuards(program);
        Program served = Gating.withoutGuards(program.withBounds(implied.lower, implied.upper));
        if (open == null || served == null) {
            return null;
        }
        Doubt doubt = SoundRange.check(new Scaling(served.isDiscrete() ? served : served.relaxed()).program());
        if (doubt != null) {
            return null;
        }
        boolean possible = implied.conflict() == null && !Guard.isForced(-event, program.lower, program.upper);
        Program reduced = served.isDiscrete()
                ? served
                : served.withRows(served.rows.select(row -> !served.isLogic(row)))
                        .relaxed();
        return new Scenario(
                block, structure.linkCount, event, open, possible ? new Scaling(reduced).program() : null, monitor);
    }

    /** Whether choices remain when the event is true, so that the serving designs may not be convex. */
    boolean hasChoices() {
        return served != null && served.isDiscrete();
    }

    /**
     * Finds the nearest serving design, by the largest difference, with any choices relaxed or taken from a pattern.
     */
    Verdict judge(double[] design, double @Nullable [] pattern, LinearSession session) {
        Verdict verdict = new Verdict();
        if (served == null || (pattern != null && pattern.length != served.columnCount())) {
            return verdict;
        }
        Program base = pattern == null ? served : withChoices(served, served.snapped(pattern));
        int distance = base.columnCount();
        RowsBuilder rows = new RowsBuilder();
        for (int link = 0; link < linkCount; link++) {
            rows.add(link, 1).add(distance, -1).endRow(Double.NEGATIVE_INFINITY, design[link], Guard.NONE);
            rows.add(link, 1).add(distance, 1).endRow(design[link], Double.POSITIVE_INFINITY, Guard.NONE);
        }
        double[] upper = Arrays.copyOf(base.upper, distance + 1);
        upper[distance] = Double.POSITIVE_INFINITY;
        Outcome outcome = session.solve(new Program(
                Arrays.copyOf(base.lower, distance + 1),
                upper,
                new boolean[distance + 1],
                rows.addAll(base.rows).build(),
                new RowsBuilder().add(distance, 1).endRow(0, 0, Guard.NONE).build(),
                0));
        double[] point = outcome.point;
        double[] multipliers = outcome.multipliers;
        if (outcome.ending != Outcome.Ending.OPTIMAL || point == null || multipliers == null) {
            return verdict;
        }
        boolean real = pattern != null || !hasChoices();
        if (real && (witness == null || point[distance] > NEAR)) {
            witness = Arrays.copyOf(point, linkCount);
        }
        verdict.distance = point[distance];
        if (point[distance] <= NEAR) {
            verdict.point = real ? Arrays.copyOf(point, distance) : null;
        } else if (pattern == null) {
            verdict.direction = IntStream.range(0, linkCount)
                    .mapToDouble(link -> multipliers[2 * link] + multipliers[2 * link + 1])
                    .toArray();
        }
        return verdict;
    }

    private Program withChoices(Program program, double[] pattern) {
        double[] lower = program.lower.clone();
        double[] upper = program.upper.clone();
        IntStream.range(linkCount, lower.length).filter(c -> program.integer[c]).forEach(column -> {
            lower[column] = pattern[column];
            upper[column] = pattern[column];
        });
        return program.withBounds(lower, upper);
    }

    /** The scenario's columns with the event true under a design, found by searching its choices; or null. */
    double @Nullable [] search(double[] design) {
        double[] point = served == null ? null : solve(withDesign(served, design)).point;
        if (point != null && witness == null) {
            witness = Arrays.copyOf(design, linkCount);
        }
        return point;
    }

    /** The scenario's columns under a design, whatever becomes of the event; null if there are none. */
    double @Nullable [] complete(double[] design, LinearSession session) {
        // Disjuncts that cover the space leave the continuous columns free, and then only the logic is left to find.
        Program fixed = withDesign(guarded, design);
        Rows always = fixed.rows.select(row -> fixed.rows.guard[row] == Guard.NONE);
        double[] loose = session.solve(fixed.withRows(always).relaxed()).point;
        if (loose != null) {
            double[] lower = fixed.lower.clone();
            double[] upper = fixed.upper.clone();
            IntStream.range(0, lower.length).filter(c -> !fixed.integer[c]).forEach(column -> {
                lower[column] = loose[column];
                upper[column] = loose[column];
            });
            double[] point = solve(open.withBounds(lower, upper)).point;
            if (point != null) {
                return point;
            }
        }
        return solve(withDesign(open, design)).point;
    }

    private Program withDesign(Program program, double[] design) {
        double[] lower = program.lower.clone();
        double[] upper = program.upper.clone();
        System.arraycopy(design, 0, lower, 0, linkCount);
        System.arraycopy(design, 0, upper, 0, linkCount);
        return program.withBounds(lower, upper);
    }

    /** A number that {@link #lowest} cannot exceed. */
    double lowestAtMost(double[] direction) {
        double[] known = witness;
        return known == null
                ? Double.POSITIVE_INFINITY
                : IntStream.range(0, linkCount)
                        .mapToDouble(link -> direction[link] * known[link])
                        .sum();
    }

    /** A proven bound on how low a serving design can lie in a direction: infinite if none serves. */
    double lowest(double[] direction, LinearSession session) {
        if (served == null) {
            return Double.POSITIVE_INFINITY;
        }
        RowsBuilder objective = new RowsBuilder();
        IntStream.range(0, linkCount).forEach(link -> objective.add(link, direction[link]));
        Program program =
                served.withObjective(objective.endRow(0, 0, Guard.NONE).build(), 0);
        Prover prover = new Prover(program);
        return (hasChoices() ? prover.solve(Solvers.highs(), Settings.exact(), monitor) : prover.solve(session))
                .bound();
    }

    private Outcome solve(Program program) {
        return Solvers.highs().solve(program, Settings.exact(), monitor);
    }
}
