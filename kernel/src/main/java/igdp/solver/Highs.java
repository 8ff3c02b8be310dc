package igdp.solver;

import com.sun.jna.Pointer;
import igdp.program.Program;
import igdp.program.Tolerances;
import igdp.solver.Outcome.Ending;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** HiGHS, for linear programs with or without integers. */
final class Highs extends NativeSolver {
    /** A tenth of what a solution is allowed, since HiGHS measures violations before it undoes its presolve. */
    private static final double FEASIBILITY = Tolerances.FEASIBILITY / 10;

    /** The nodes spent on completing a start, as in HiGHS's own default. */
    private static final int START_NODES = 500;

    Highs() {
        super("HiGHS");
    }

    @Override
    public boolean accepts(Program program) {
        return program.isLinear() && !program.hasGuards();
    }

    @Override
    Availability load() {
        return Libraries.bindBundled(HighsApi.class, HighsApi::Highs_version, Platform.current().highs, List.of());
    }

    @Override
    void check(Iterable<Option> options) {
        try (HighsInstance highs = new HighsInstance()) {
            for (Option option : options) {
                highs.set(option);
                highs.set("output_flag", false);
            }
        }
    }

    @Override
    boolean isGlobal() {
        return true;
    }

    @Override
    Set<String> objectiveValues() {
        return Set.of("objective_bound", "objective_target");
    }

    @Override
    Set<String> objectiveDistances() {
        return Set.of("mip_abs_gap");
    }

    @Override
    boolean voidsProofs(Option option) {
        return switch (option.name()) {
            case "infinite_cost", "infinite_bound" -> option.number() < Screening.INFINITE;
            case "small_matrix_value" -> option.number() > Tolerances.TINY;
            case "kkt_tolerance",
                    "dual_feasibility_tolerance",
                    "dual_residual_tolerance",
                    "optimality_tolerance",
                    "ipm_optimality_tolerance",
                    "pdlp_optimality_tolerance" -> option.number() > Tolerances.FEASIBILITY;
            case "user_objective_scale", "user_bound_scale" -> option.number() != 0;
            default -> false;
        };
    }

    @Override
    Outcome search(Program program, Settings settings, Progress progress) {
        if (program.isDiscrete() && settings.start != null && progress.best() == null) {
            complete(settings.start, program, settings, progress);
        }
        try (HighsInstance highs = new HighsInstance()) {
            configure(highs, program, settings, progress);
            double cutoff = Double.POSITIVE_INFINITY;
            for (Option option : Option.all(title(), settings.options)) {
                highs.set(option);
                cutoff = option.name().equals("objective_bound") ? option.number() : cutoff;
            }
            // A search with a cutoff proves nothing about the points beyond it.
            progress.capBounds(cutoff);
            if (!highs.load(program)) {
                return HighsInstance.REFUSED;
            }
            double[] incumbent = progress.best();
            if (incumbent != null && program.isDiscrete()) {
                HighsApi.Highs_setSolution(highs.handle, incumbent, 0, 0, 0);
            }
            highs.runAfresh();
            Outcome outcome = highs.outcome(program);
            return outcome.ending == Ending.INFEASIBLE && cutoff < Double.POSITIVE_INFINITY
                    ? new Outcome(Ending.STOPPED, null, cutoff, null, "no point is better than objective_bound")
                    : outcome;
        }
    }

    /**
     * Looks briefly for a point with the start's integer values. HiGHS can do this itself, but it then reports the
     * restricted problem's bounds as if they were the whole problem's.
     */
    private void complete(double[] start, Program program, Settings settings, Progress progress) {
        double[] lower = program.lower.clone();
        double[] upper = program.upper.clone();
        double[] wanted = program.snapped(start);
        boolean restricted = false;
        for (int column = 0; column < lower.length; column++) {
            if (program.integer[column] && lower[column] < upper[column] && Double.isFinite(wanted[column])) {
                lower[column] = wanted[column];
                upper[column] = wanted[column];
                restricted = true;
            }
        }
        if (restricted) {
            Settings brief = settings.withStart(null)
                    .withTimeLimit(progress.secondsLeft() / 2)
                    .withWorkLimit(START_NODES)
                    .withOptions(Map.of());
            Outcome completed = solve(program.withBounds(lower, upper), brief, new Monitor() {
                @Override
                public boolean shouldStop() {
                    return progress.isStopRequested();
                }
            });
            if (completed.point != null) {
                progress.found(completed.point);
            }
        }
    }

    private static void configure(HighsInstance highs, Program program, Settings settings, Progress progress) {
        HighsApi.Listener listener = (type, message, out, in, userData) -> {
            if (type == HighsApi.ON_MIP_POLL || type == HighsApi.ON_IMPROVING_SOLUTION) {
                progress.shielded(HighsDebugFilter::sweep);
            }
            progress.shielded(() -> hear(type, message, out, program, progress));
            if (type != HighsApi.ON_LOG && type != HighsApi.ON_IMPROVING_SOLUTION && progress.isStopRequested()) {
                in.setInt(0, 1);
            }
        };
        highs.listen(
                listener,
                HighsApi.ON_SIMPLEX_POLL,
                HighsApi.ON_IPM_POLL,
                HighsApi.ON_MIP_POLL,
                HighsApi.ON_IMPROVING_SOLUTION);
        // HiGHS writes its log either to the callback or to its file and standard output.
        boolean toFile = settings.options.containsKey("log_file");
        if (!toFile) {
            HighsApi.Highs_startCallback(highs.handle, HighsApi.ON_LOG);
        }
        highs.set("log_to_console", !toFile);
        highs.set("time_limit", progress.secondsLeft());
        highs.set("mip_rel_gap", settings.gap);
        highs.set("mip_abs_gap", Tolerances.ABSOLUTE_GAP / 2);
        highs.set("threads", settings.threads);
        highs.set("mip_max_nodes", settings.workLimit > 0 ? settings.workLimit : Integer.MAX_VALUE);
        highs.set("random_seed", settings.seed & Integer.MAX_VALUE);
        // Any tighter than its own 1e-6, and HiGHS discards nodes whose points it cannot bring within it.
        highs.set("mip_feasibility_tolerance", settings.strict ? Tolerances.TINY : Tolerances.FEASIBILITY);
        highs.set("primal_feasibility_tolerance", settings.strict ? Tolerances.TINY : FEASIBILITY);
        highs.set("output_flag", settings.verbose || toFile);
        if (settings.path == Settings.Path.CONTRARY) {
            highs.set("presolve", "off");
        }
        if (settings.path == Settings.Path.BOUNDING) {
            highs.set("mip_heuristic_effort", 0.0);
            highs.set("mip_allow_restart", false);
        }
        if (settings.path == Settings.Path.CONTRARY || settings.path == Settings.Path.BOUNDING) {
            for (String heuristic : List.of("feasibility_jump", "rins", "rens", "root_reduced_cost")) {
                highs.set("mip_heuristic_run_" + heuristic, false);
            }
        }
    }

    private static void hear(int type, Pointer message, long out, Program program, Progress progress) {
        if (type == HighsApi.ON_LOG) {
            System.err.print(message.getString(0));
        } else if (type == HighsApi.ON_IMPROVING_SOLUTION) {
            progress.found(HighsApi.Highs_getCallbackDataOutItem(out, "mip_solution")
                    .getDoubleArray(0, program.columnCount()));
        } else if (type == HighsApi.ON_MIP_POLL) {
            progress.bounded(
                    HighsApi.Highs_getCallbackDataOutItem(out, "mip_dual_bound").getDouble(0));
        }
    }
}
