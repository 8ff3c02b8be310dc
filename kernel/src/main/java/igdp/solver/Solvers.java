package igdp.solver;

import igdp.ModelException;
import java.util.List;
import java.util.stream.Collectors;

/** The solvers that igdp can use. Each loads its native library when it is first needed. */
public final class Solvers {
    private static final Solver HIGHS = new Highs();
    private static final Solver SCIP = new Scip();
    private static final Solver IPOPT = new Ipopt();
    private static final Solver SEQUENTIAL_LINEAR = new SequentialLinear();

    private Solvers() {}

    /** For linear programs without guards, with or without integers. */
    public static Solver highs() {
        return HIGHS;
    }

    /** For any program, to global optimality. */
    public static Solver scip() {
        return SCIP;
    }

    /** For continuous programs without guards, to local optimality. It is the system's, and may be missing. */
    public static Solver ipopt() {
        return IPOPT;
    }

    /** For the programs that Ipopt takes, by a sequence of linear programs on HiGHS. Users cannot name it. */
    public static Solver sequentialLinear() {
        return SEQUENTIAL_LINEAR;
    }

    /** The best local solver that is available. */
    public static Solver local() {
        return IPOPT.availability().available() ? IPOPT : SEQUENTIAL_LINEAR;
    }

    public static List<Solver> all() {
        return List.of(HIGHS, SCIP, IPOPT);
    }

    /** The solver of this name, in any case. */
    public static Solver named(String name) {
        for (Solver solver : all()) {
            if (solver.name().equalsIgnoreCase(name)) {
                return solver;
            }
        }
        String names = all().stream().map(Solver::name).collect(Collectors.joining(", "));
        throw new ModelException("There is no solver named '" + name + "'.", "Use one of " + names + ".");
    }
}
