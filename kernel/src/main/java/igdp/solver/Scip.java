package igdp.solver;

import igdp.program.Program;
import igdp.program.Tolerances;
import igdp.solver.Outcome.Ending;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** SCIP, for any program, to global optimality. This build has no NLP solver, so it is slow to find points. */
final class Scip extends NativeSolver {
    /** A tenth of what a solution is allowed, since SCIP's tolerance on a linear row grows with the row's side. */
    private static final double FEASIBILITY = Tolerances.FEASIBILITY / 10;

    /**
     * The events at which the bound is read. SCIP's own event for a better bound also fires while the tree is taken
     * down, when the bound reads as the incumbent's value.
     */
    private static final long AT_A_NODE =
            ScipApi.NODE_FOCUSED | ScipApi.FIRST_LP_SOLVED | ScipApi.LP_SOLVED | ScipApi.CUT_FOUND;

    private static final long EVENTS = AT_A_NODE | ScipApi.BEST_SOLUTION_FOUND | ScipApi.PRESOLVE_ROUND;

    Scip() {
        super("SCIP");
    }

    @Override
    public boolean accepts(Program program) {
        return true;
    }

    @Override
    Availability load() {
        Platform platform = Platform.current();
        return Libraries.bindBundled(ScipApi.class, Scip::version, platform.scip, List.of(platform.zlib));
    }

    private static String version() {
        return ScipApi.SCIPmajorVersion() + "." + ScipApi.SCIPminorVersion() + "." + ScipApi.SCIPtechVersion();
    }

    @Override
    void check(Iterable<Option> options) {
        try (ScipInstance scip = new ScipInstance()) {
            scip.log(false);
            ScipPlugins.include(scip.handle, false);
            options.forEach(scip::set);
        }
    }

    @Override
    boolean isGlobal() {
        return true;
    }

    @Override
    Set<String> objectiveValues() {
        return Set.of("limits/primal", "limits/dual");
    }

    @Override
    Set<String> objectiveDistances() {
        return Set.of("limits/absgap");
    }

    @Override
    boolean voidsProofs(Option option) {
        return switch (option.name()) {
            case "constraints/nonlinear/assumeconvex", "constraints/countsols/active" -> option.asBoolean();
            case "numerics/infinity" -> option.number() != Screening.INFINITE;
            case "expr/log/minzerodistance", "expr/pow/minzerodistance" -> option.number() > Tolerances.POLE_MARGIN;
            case "numerics/epsilon" -> option.number() > Tolerances.TINY;
            case "numerics/sumepsilon", "numerics/dualfeastol" -> option.number() > Tolerances.FEASIBILITY;
            default -> false;
        };
    }

    @Override
    Outcome search(Program given, Settings settings, Progress progress) {
        Program program = Domains.narrowed(given);

        Outcome outcome = attempt(program, settings, progress, true);
        // SCIP 10.0 can fail while it copies indicator constraints for a heuristic that solves a smaller problem.
        boolean again = outcome.ending == Ending.FAILED && program.hasGuards() && !progress.shouldStop();
        return again ? attempt(program, settings, progress, false) : outcome;
    }

    private Outcome attempt(Program program, Settings settings, Progress progress, boolean withCopies) {

        try (ScipInstance scip = new ScipInstance()) {
            scip.log(settings.verbose);
            boolean few = ScipPlugins.fewSuffice(program, settings, progress.best() != null);
            ScipPlugins.include(scip.handle, few);
            configure(scip, settings, few);
            if (!withCopies) {
                ScipApi.check(ScipApi.SCIPsetSubscipsOff(scip.handle, 1));
            }
            ScipFaults.steerClear(scip, program, few);
            // Tolerances shape the problem as it is written, so the user's must be in place before that.
            Option.all(title(), settings.options).forEach(scip::set);
            ScipModel model = new ScipModel(scip.handle, program, progress.best());
            if (progress.best() == null && settings.start != null) {
                suggest(model, program, settings.start);
            }
            if (!settings.options.containsKey("limits/time")) {
                scip.set("limits/time", Math.min(progress.secondsLeft(), Screening.INFINITE));
            }
            scip.solve(EVENTS, listener(model, settings, progress));
            return outcome(scip.handle, model);
        } catch (ScipApi.Failure failure) {
            return Outcome.empty(Ending.FAILED, failure.reason);
        }
    }

    private static ScipApi.EventListener listener(ScipModel model, Settings settings, Progress progress) {
        // SCIP divides its gap by the smaller of objective and bound, so it would stop later than need be.
        boolean ownGap = !settings.options.containsKey("limits/gap") && !settings.options.containsKey("limits/absgap");
        AtomicLong nextShown = new AtomicLong(1);
        return (scip, handler, event, data) -> {
            progress.shielded(() -> {
                long type = ScipApi.SCIPeventGetType(event);
                double[] point = type == ScipApi.BEST_SOLUTION_FOUND ? model.bestPoint() : null;
                if (point != null) {
                    progress.found(point);
                } else if ((type & AT_A_NODE) != 0) {
                    progress.bounded(ScipApi.SCIPgetDualbound(scip));
                }
                // Ever more rarely, so that rounding them takes a shrinking share of a long search.
                if (type == ScipApi.LP_SOLVED && ScipApi.SCIPgetNNodes(scip) >= nextShown.get()) {
                    nextShown.set(4 * ScipApi.SCIPgetNNodes(scip));
                    progress.relaxed(model.relaxedPoint());
                }
                double[] supplied = type == ScipApi.LP_SOLVED ? progress.supplied() : null;
                if (supplied != null) {
                    model.feed(supplied);
                }
            });
            boolean done = progress.isStopRequested() || (ownGap && progress.isGapClosed());
            if (done && ScipApi.SCIPgetStage(scip) != ScipApi.STAGE_INITSOLVE) {
                ScipApi.SCIPinterruptSolve(scip);
            }
            return ScipApi.OKAY;
        };
    }

    private static void configure(ScipInstance scip, Settings settings, boolean few) {
        scip.set("misc/catchctrlc", false);

        scip.set("limits/gap", Math.max(0, Math.min(settings.gap, Screening.INFINITE)));
        scip.set("limits/totalnodes", settings.workLimit > 0 ? (long) settings.workLimit : -1L);
        scip.set("limits/absgap", Tolerances.ABSOLUTE_GAP / 2);
        scip.set("randomization/randomseedshift", settings.seed & Integer.MAX_VALUE);
        scip.set("numerics/feastol", settings.strict ? Tolerances.TINY : FEASIBILITY);

        if (!few) {
            scip.set("heuristics/completesol/maxunknownrate", 1.0);
        }
        if (settings.path == Settings.Path.USUAL) {
            // Otherwise no range is split until every integer is whole, though one wide factor may weaken the whole
            // relaxation.
            scip.set("constraints/nonlinear/branching/mixfractional", 0.0);
        } else {
            scip.set("randomization/permutationseed", 1);
            scip.set("randomization/permutevars", true);
            scip.set("randomization/randomseedshift", (settings.seed + 1) & Integer.MAX_VALUE);
        }
        if (settings.path == Settings.Path.CONTRARY) {
            scip.set("presolving/maxrounds", 0);
            scip.set("misc/allowstrongdualreds", false);
            scip.set("misc/allowweakdualreds", false);
            scip.set("lp/presolving", false);
            scip.set("conflict/enable", false);
            scip.set("constraints/nonlinear/propfreq", 0);
            scip.set("branching/pscost/priority", 1_000_000);
        }
    }

    /** Passes on a start that is no solution as it stands. If it is complete, only its integers are worth keeping. */
    private static void suggest(ScipModel model, Program program, double[] start) {
        double[] values = program.snapped(start);
        if (Arrays.stream(values).noneMatch(Double::isNaN)) {
            Arrays.setAll(values, column -> program.integer[column] ? values[column] : Double.NaN);
        }
        if (Arrays.stream(values).anyMatch(Double::isFinite)) {
            model.suggest(values);
        }
    }

    private static Outcome outcome(long scip, ScipModel model) {
        int status = ScipApi.SCIPgetStatus(scip);
        Ending ending =
                switch (status) {
                    case ScipApi.OPTIMAL, ScipApi.GAP_LIMIT -> Ending.OPTIMAL;
                    case ScipApi.INFEASIBLE -> Ending.INFEASIBLE;
                    case ScipApi.UNBOUNDED -> Ending.UNBOUNDED;
                    case ScipApi.INFEASIBLE_OR_UNBOUNDED -> Ending.UNBOUNDED_OR_INFEASIBLE;

                    default -> Ending.STOPPED;
                };
        String reason =
                switch (status) {
                    case ScipApi.OPTIMAL, ScipApi.GAP_LIMIT -> "the gap was closed";
                    case ScipApi.INFEASIBLE -> "the problem is infeasible";
                    case ScipApi.UNBOUNDED -> "the problem is unbounded";
                    case ScipApi.INFEASIBLE_OR_UNBOUNDED -> "the problem is unbounded or infeasible";

                    case ScipApi.UNKNOWN -> "SCIP stopped and gave no reason";
                    case ScipApi.USER_INTERRUPT -> Progress.STOP_REQUEST;
                    case ScipApi.TIME_LIMIT -> Progress.TIME_LIMIT;
                    case ScipApi.MEMORY_LIMIT -> "the memory limit was reached";
                    default -> "a limit among SCIP's options was reached";
                };
        boolean proves = ending == Ending.OPTIMAL || ending == Ending.STOPPED;
        return proves
                ? new Outcome(ending, model.bestPoint(), ScipApi.SCIPgetDualbound(scip), null, reason)
                : Outcome.empty(ending, reason);
    }
}
