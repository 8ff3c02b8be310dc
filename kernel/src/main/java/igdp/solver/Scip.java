package igdp.solver;

import igdp.program.Program;
import igdp.program.Tolerances;
import igdp.solver.Outcome.Ending;
import java.util.Arrays;
import java.util.List;

/** SCIP, for any program, to global optimality. This build has no NLP solver, so it is slow to find points. */
final class Scip extends NativeSolver {
    /** A tenth of what a solution is allowed, since SCIP's tolerance on a linear row grows with the row's side. */
    private static final double FEASIBILITY = Tolerances.FEASIBILITY / 10;

    /** The events that carry news, and enough others that a request to stop is heard in presolve and at the root. */
    private static final long EVENTS = ScipApi.BEST_SOLUTION_FOUND
            | ScipApi.DUAL_BOUND_IMPROVED
            | ScipApi.PRESOLVE_ROUND
            | ScipApi.NODE_FOCUSED
            | ScipApi.FIRST_LP_SOLVED
            | ScipApi.LP_SOLVED
            | ScipApi.CUT_FOUND;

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
            ScipApi.check(ScipApi.SCIPincludeDefaultPlugins(scip.handle));
            options.forEach(scip::set);
        }
    }

    @Override
    boolean isGlobal() {
        return true;
    }

    @Override
    boolean voidsProofs(Option option) {
        return switch (option.name()) {
            case "constraints/nonlinear/assumeconvex", "constraints/countsols/active" -> option.asBoolean();
            case "numerics/infinity" -> option.number() != Screening.INFINITE;
            case "numerics/epsilon", "expr/log/minzerodistance", "expr/pow/minzerodistance" ->
                option.number() > Tolerances.TINY;
            case "numerics/sumepsilon", "numerics/dualfeastol" -> option.number() > Tolerances.FEASIBILITY;
            default -> false;
        };
    }

    @Override
    Outcome search(Program program, Settings settings, Progress progress) {
        try (ScipInstance scip = new ScipInstance()) {
            scip.log(settings.verbose);
            ScipApi.check(ScipApi.SCIPincludeDefaultPlugins(scip.handle));
            configure(scip, settings);
            // Tolerances shape the problem as it is written, so the user's must be in place before that.
            List<Option> options = Option.all(title(), settings.options);
            options.forEach(scip::set);
            ScipModel model = new ScipModel(scip.handle, program, progress.best());
            if (progress.best() == null && settings.start != null) {
                suggest(model, program, settings.start);
            }
            if (!settings.options.containsKey("limits/time")) {
                scip.set("limits/time", Math.min(progress.secondsLeft(), Screening.INFINITE));
            }
            boolean ownGap =
                    !settings.options.containsKey("limits/gap") && !settings.options.containsKey("limits/absgap");
            scip.transform(EVENTS, (handle, handler, event, data) -> {
                progress.shielded(() -> hear(ScipApi.SCIPeventGetType(event), handle, model, progress));
                // SCIP divides its gap by the smaller of objective and bound, so it would stop later than need be.
                boolean done = progress.isStopRequested() || (ownGap && progress.isGapClosed());
                if (done && ScipApi.SCIPgetStage(handle) != ScipApi.STAGE_INITSOLVE) {
                    ScipApi.SCIPinterruptSolve(handle);
                }
                return ScipApi.OKAY;
            });
            ScipApi.check(ScipApi.SCIPsolve(scip.handle));
            return outcome(scip.handle, model);
        } catch (ScipApi.Failure failure) {
            return Outcome.empty(Ending.FAILED, failure.reason);
        }
    }

    private static void configure(ScipInstance scip, Settings settings) {
        scip.set("misc/catchctrlc", false);
        scip.set("display/verblevel", settings.verbose ? 4 : 0);
        scip.set("limits/gap", Math.max(0, Math.min(settings.gap, Screening.INFINITE)));
        scip.set("limits/absgap", Tolerances.ABSOLUTE_GAP / 2);
        scip.set("randomization/randomseedshift", settings.seed & Integer.MAX_VALUE);
        scip.set("numerics/feastol", settings.strict ? Tolerances.TINY : FEASIBILITY);
        scip.set("heuristics/completesol/maxunknownrate", 1.0);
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

    private static void hear(long event, long scip, ScipModel model, Progress progress) {
        double[] point = event == ScipApi.BEST_SOLUTION_FOUND ? model.bestPoint() : null;
        if (point != null) {
            progress.found(point);
        } else if (event == ScipApi.DUAL_BOUND_IMPROVED || event == ScipApi.NODE_FOCUSED) {
            progress.bounded(ScipApi.SCIPgetDualbound(scip));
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
                    case ScipApi.UNKNOWN -> Ending.FAILED;
                    default -> Ending.STOPPED;
                };
        String reason =
                switch (status) {
                    case ScipApi.OPTIMAL, ScipApi.GAP_LIMIT -> "the gap was closed";
                    case ScipApi.INFEASIBLE -> "the problem is infeasible";
                    case ScipApi.UNBOUNDED -> "the problem is unbounded";
                    case ScipApi.INFEASIBLE_OR_UNBOUNDED -> "the problem is unbounded or infeasible";
                    case ScipApi.UNKNOWN -> "SCIP gave up";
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
