package igdp.solver;

import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Tolerances;
import igdp.solver.Outcome.Ending;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;

/** Ipopt, for a local optimum of a continuous program. */
final class Ipopt extends NativeSolver {
    /** MUMPS, the linear solver inside Ipopt, keeps global state. */
    private static final ReentrantLock TURN = new ReentrantLock(true);

    private static final String MANUAL = "https://coin-or.github.io/Ipopt/OPTIONS.html";
    private static final long POLL_MILLISECONDS = 20;
    private static final double FEASIBILITY = Tolerances.FEASIBILITY / 100;
    private static final int USUAL_PRINT_LEVEL = 5;

    /** About what an iteration takes for each coefficient, in seconds. */
    private static final double ITERATION = 2e-6;

    Ipopt() {
        super("Ipopt");
    }

    @Override
    public boolean accepts(Program program) {
        return !program.isDiscrete() && !program.hasGuards();
    }

    @Override
    Availability load() {
        return IpoptLibrary.load();
    }

    @Override
    void check(Iterable<Option> options) {
        try (IpoptInstance ipopt = blank()) {
            for (Option option : options) {
                if (!ipopt.set(option)) {
                    throw isUnknown(option)
                            ? option.unknown(MANUAL)
                            : option.refused("Its values are listed at " + MANUAL);
                }
            }
        }
    }

    /** Tells an unknown name from a bad value, which Ipopt does only in its log. */
    private static boolean isUnknown(Option refused) {
        try (IpoptErrors errors = new IpoptErrors()) {
            try (IpoptInstance ipopt = blank()) {
                errors.listenTo(ipopt);
                ipopt.set(refused);
            }
            return errors.text().contains("not a valid option");
        }
    }

    /** An instance to try options on: Ipopt has none without a problem. */
    private static IpoptInstance blank() {
        Rows none = new RowsBuilder().build();
        Rows zero = new RowsBuilder().endRow(0, 0, Guard.NONE).build();
        Program trivial = new Program(new double[] {0}, new double[] {1}, new boolean[1], none, zero, 0);
        return new IpoptInstance(
                new SmoothProblem(new Reduction(trivial)), new Progress(trivial, Settings.exact(), Monitor.NONE));
    }

    @Override
    boolean isGlobal() {
        return false;
    }

    @Override
    boolean voidsProofs(Option option) {
        return false;
    }

    @Override
    Outcome search(Program program, Settings settings, Progress progress) {
        Reduction reduction = new Reduction(program);
        if (reduction.isInfeasible()) {
            return Outcome.empty(Ending.FAILED, "a constraint cannot hold within the bounds");
        }
        if (IntStream.range(0, program.columnCount()).noneMatch(reduction::isFree)) {
            double[] point = reduction.lower;
            if (!Double.isFinite(program.objectiveValue(point))) {
                return Outcome.empty(Ending.FAILED, "the objective is undefined at the only feasible point");
            }
            progress.offer(point);
            double[] multipliers = reduction.restore(point, new double[program.rows.count()]);
            return new Outcome(
                    Ending.LOCALLY_OPTIMAL,
                    point,
                    Double.NEGATIVE_INFINITY,
                    multipliers,
                    "the constraints leave one point");
        }
        progress.pollsAfter(ITERATION);
        SmoothProblem problem = new SmoothProblem(reduction);
        double[] start = InteriorStart.choose(reduction, problem, settings);
        if (!awaitTurn(progress)) {
            return Outcome.empty(Ending.STOPPED, progress.stopReason());
        }
        try {
            return iterate(reduction, problem, start, settings, progress);
        } finally {
            TURN.unlock();
        }
    }

    private static boolean awaitTurn(Progress progress) {
        while (!progress.shouldStop()) {
            try {
                if (TURN.tryLock(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                    return true;
                }
            } catch (InterruptedException interrupt) {
                Thread.currentThread().interrupt();
            }
        }
        return false;
    }

    private Outcome iterate(
            Reduction reduction, SmoothProblem problem, double[] x, Settings settings, Progress progress) {
        double[] multipliers = new double[problem.rowLower.length];
        int status;
        String complaint;
        try (IpoptErrors errors = new IpoptErrors()) {
            try (IpoptInstance ipopt = new IpoptInstance(problem, progress)) {
                configure(ipopt, settings);
                if (!settings.options.isEmpty()) {
                    errors.listenTo(ipopt);
                }
                status = ipopt.solve(x, multipliers, () -> betweenIterations(problem, progress));
            }
            complaint = errors.lastException();
        }
        problem.moveTo(x);
        double[] point = problem.point();
        boolean feasible = progress.offer(point);
        Ending ending =
                switch (status) {
                    case IpoptApi.SOLVED, IpoptApi.ACCEPTABLE -> Ending.LOCALLY_OPTIMAL;
                    case IpoptApi.STOP_REQUESTED,
                            IpoptApi.ITERATION_LIMIT,
                            IpoptApi.CPU_TIME_LIMIT,
                            IpoptApi.WALL_TIME_LIMIT -> Ending.STOPPED;
                    default -> Ending.FAILED;
                };
        if (ending == Ending.LOCALLY_OPTIMAL) {
            double[] restored = reduction.restore(point, problem.spread(multipliers));
            return new Outcome(ending, point, Double.NEGATIVE_INFINITY, restored, "Ipopt converged");
        }
        double[] best = progress.best();
        return new Outcome(
                ending,
                feasible || best == null ? point : best,
                Double.NEGATIVE_INFINITY,
                null,
                status == IpoptApi.STOP_REQUESTED ? progress.stopReason() : reason(status, complaint));
    }

    /** MUMPS is not running now, so another solve may take an iteration, and must if this one is held up. */
    private static boolean betweenIterations(SmoothProblem problem, Progress progress) {
        TURN.unlock();
        try {
            progress.offer(problem.point());
            return !progress.shouldStop();
        } finally {
            TURN.lock();
        }
    }

    private void configure(IpoptInstance ipopt, Settings settings) {
        double feasibility = settings.strict ? Tolerances.TINY / 2 : FEASIBILITY;
        // Of the orderings in MUMPS, QAMD copes best with the few dense rows that measures make.
        ipopt.set("mumps_pivot_order", 6);
        ipopt.set("bound_relax_factor", 0.0);
        // The program is dimensionless. A steep start, as next to a pole, must not shrink a row until it counts for
        // nothing.
        ipopt.set("nlp_scaling_min_value", 1e-2);
        ipopt.set("nlp_lower_bound_inf", -Screening.INFINITE);
        ipopt.set("nlp_upper_bound_inf", Screening.INFINITE);
        ipopt.set("tol", settings.strict ? 1e-9 : 1e-8);
        if (settings.workLimit > 0) {
            ipopt.set("max_iter", settings.workLimit);
        }
        ipopt.set("constr_viol_tol", feasibility);
        ipopt.set("acceptable_constr_viol_tol", 10 * feasibility);
        // The defaults accept a point whose objective is still wrong in the second digit.
        ipopt.set("acceptable_dual_inf_tol", 1.0);
        ipopt.set("acceptable_compl_inf_tol", 1e-4);
        if (settings.accuracy == Settings.Accuracy.IMPATIENT) {
            ipopt.set("mu_strategy", "adaptive");
            ipopt.set("max_resto_iter", 2);
        }
        if (settings.accuracy == Settings.Accuracy.ROUGH) {
            ipopt.set("mu_strategy", "adaptive");
            ipopt.set("tol", 1e-5);
            ipopt.set("constr_viol_tol", 1e-5);
        }
        int level = settings.verbose ? USUAL_PRINT_LEVEL : 0;
        for (Option option : Option.all(title(), settings.options)) {
            if (option.name().equalsIgnoreCase("print_level")) {
                // Ipopt's own console is standard output, which belongs to the user's script.
                level = option.asInt();
            } else {
                ipopt.set(option);
            }
        }
        if (level > 0) {
            ipopt.log("stderr", level);
        }
    }

    /** Words for each status of a solve that did not converge, with Ipopt's own where the status alone says little. */
    static String reason(int status, String complaint) {
        String quoted = complaint.isEmpty() ? "" : ", and says \"" + complaint + "\"";
        return switch (status) {
            case IpoptApi.ITERATION_LIMIT -> "the iteration limit was reached";
            case IpoptApi.CPU_TIME_LIMIT, IpoptApi.WALL_TIME_LIMIT -> Progress.TIME_LIMIT;
            case IpoptApi.LOCALLY_INFEASIBLE -> "Ipopt converged to a point that is not feasible";
            case IpoptApi.STEP_TOO_SMALL -> "Ipopt's steps became too small to make progress";
            case IpoptApi.DIVERGING -> "Ipopt's iterates diverged, so the problem may be unbounded";
            case IpoptApi.RESTORATION_FAILED -> "Ipopt could not get back to feasibility";
            case IpoptApi.INVALID_NUMBER -> "a function or its derivative is undefined where Ipopt needed it";
            case IpoptApi.INVALID_OPTION -> "this build of Ipopt cannot use one of its options" + quoted;
            case IpoptApi.FEASIBLE_POINT_FOUND -> "Ipopt only solved the equations, which are as many as the variables";
            case IpoptApi.NO_STEP -> "Ipopt could not compute a step";
            case IpoptApi.TOO_FEW_DEGREES_OF_FREEDOM -> "there are more equations than free variables";
            case IpoptApi.INVALID_PROBLEM -> "Ipopt found the bounds inconsistent";
            case IpoptApi.OUT_OF_MEMORY -> "Ipopt ran out of memory";
            case IpoptApi.UNRECOVERABLE_EXCEPTION, IpoptApi.FOREIGN_EXCEPTION, IpoptApi.INTERNAL_ERROR ->
                "Ipopt had an internal error" + quoted;
            default -> "Ipopt gave up with status " + status;
        };
    }
}
