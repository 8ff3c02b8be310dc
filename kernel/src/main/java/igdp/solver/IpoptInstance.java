package igdp.solver;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** One native Ipopt problem, silent until told otherwise, whose callbacks evaluate a {@link SmoothProblem}. */
final class IpoptInstance implements AutoCloseable {

    private final long handle;
    private final SmoothProblem problem;
    private final Progress progress;

    /** Native code does not keep a callback from being collected. */
    private final List<Callback> callbacks = new ArrayList<>();

    IpoptInstance(SmoothProblem problem, Progress progress) {
        this.problem = problem;
        this.progress = progress;
        IpoptApi.Objective objective =
                (n, x, fresh, out, data) -> answer(x, out, () -> new double[] {problem.objective()});
        IpoptApi.Objective gradient = (n, x, fresh, out, data) -> answer(x, out, problem::gradient);
        IpoptApi.Constraints rows = (n, x, fresh, m, out, data) -> answer(x, out, problem::rowValues);
        IpoptApi.Jacobian jacobian = (n, x, fresh, m, count, is, js, out, data) ->
                out == null ? describe(problem.jacobianPattern, is, js) : answer(x, out, problem::jacobian);
        IpoptApi.Hessian hessian = (n, x, fresh, weight, m, multipliers, changed, count, is, js, out, data) -> out
                        == null
                ? describe(problem.hessianPattern, is, js)
                : answer(
                        x,
                        out,
                        () -> problem.hessian(weight, m == 0 ? new double[0] : multipliers.getDoubleArray(0, m)));
        callbacks.addAll(List.of(objective, gradient, rows, jacobian, hessian));
        handle = IpoptApi.CreateIpoptProblem(
                problem.lower.length,
                problem.lower,
                problem.upper,
                problem.rowLower.length,
                problem.rowLower,
                problem.rowUpper,
                problem.jacobianPattern.size(),
                problem.hessianPattern.size(),
                0,
                objective,
                rows,
                gradient,
                jacobian,
                hessian);
        if (handle == 0) {
            throw new IllegalStateException("Ipopt refused the problem's dimensions.");
        }
        set("sb", "yes");
        set("option_file_name", "");
        set("print_level", 0);
        // Ipopt complains of bad options on standard output until a solve has applied the print level. A solve
        // without a start does that and no more.
        IpoptApi.IpoptSolve(handle, null, 0, 0, null, 0, 0, 0);
    }

    private int answer(Pointer x, Pointer out, Supplier<double[]> evaluation) {
        boolean[] defined = new boolean[1];
        progress.shielded(() -> {
            problem.moveTo(x.getDoubleArray(0, problem.lower.length));
            double[] values = evaluation.get();
            defined[0] = Arrays.stream(values).allMatch(Double::isFinite);
            if (defined[0] && values.length > 0) {
                out.write(0, values, 0, values.length);
            }
        });
        return defined[0] ? 1 : 0;
    }

    private int describe(SparsePattern pattern, Pointer rows, Pointer columns) {
        boolean written = pattern.size() == 0
                || progress.shielded(() -> {
                    rows.write(0, pattern.rows(), 0, pattern.size());
                    columns.write(0, pattern.columns(), 0, pattern.size());
                });
        return written ? 1 : 0;
    }

    boolean set(String name, String value) {
        return IpoptApi.AddIpoptStrOption(handle, name, value) != 0;
    }

    boolean set(String name, int value) {
        return IpoptApi.AddIpoptIntOption(handle, name, value) != 0;
    }

    boolean set(String name, double value) {
        return IpoptApi.AddIpoptNumOption(handle, name, value) != 0;
    }

    /** Sets a user's option as the first type that Ipopt takes for it: its C interface does not tell the type. */
    boolean set(Option option) {
        String name = option.name();
        return (option.isInt() && set(name, option.asInt()))
                || (!Double.isNaN(option.number()) && set(name, option.number()))
                || set(name, option.isBoolean() ? (option.asBoolean() ? "yes" : "no") : option.text());
    }

    /** Writes the log to a file, or to {@code stderr}. */
    void log(String file, int level) {
        IpoptApi.OpenIpoptOutputFile(handle, file, level);
    }

    /** Solves from {@code x} while {@code goOn} agrees, overwrites both arrays, and returns Ipopt's status. */
    int solve(double[] x, double[] multipliers, BooleanSupplier goOn) {
        IpoptApi.Iteration iteration =
                (mode, count, f, primal, dual, mu, norm, delta, dualStep, step, trials, data) -> {
                    boolean[] more = new boolean[1];
                    progress.shielded(() -> more[0] = goOn.getAsBoolean());
                    return more[0] ? 1 : 0;
                };
        callbacks.add(iteration);
        IpoptApi.SetIntermediateCallback(handle, iteration);
        try {
            return IpoptApi.IpoptSolve(handle, x, 0, 0, multipliers, 0, 0, 0);
        } finally {
            Reference.reachabilityFence(callbacks);
        }
    }

    @Override
    public void close() {
        IpoptApi.FreeIpoptProblem(handle);
    }
}
