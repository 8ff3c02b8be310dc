package igdp.heuristic.switched;

import igdp.expression.Expression;
import igdp.expression.Functions;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Quadrature;
import igdp.model.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A random system of two states and a few modes, as a model and as plain arithmetic that shares nothing with the kernel.
 * Its steps are short enough for the implicit ones to have one solution within the bounds, which iteration finds.
 */
final class SwitchedSystem {
    static final int STEPS = 7;
    private static final double STEP = 0.1;
    private static final double BOUND = 2;

    /** Butcher's table of Radau IIA with two points. Its last row is the quadrature. */
    private static final double[][] RADAU = {{5.0 / 12, -1.0 / 12}, {0.75, 0.25}};

    enum Form {
        BACKWARD,
        FORWARD,
        COLLOCATION,
        PREVIOUS
    }

    final Model model = new Model();
    final List<Logical> modes = new ArrayList<>();
    final Form form;

    /** By mode and state: the weights of both states, a constant, and the weight of the curved term. */
    private final double[][][] weights;

    private final int curve;
    private final double[] start;
    private final double[] goal;
    private final double startCost;
    private final int upTime;
    private final int mostSwitches;
    private final double ceiling;
    private final double budget;

    SwitchedSystem(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        form = Form.values()[seed % Form.values().length];
        weights = new double[2 + random.nextInt(2)][2][];
        for (double[][] mode : weights) {
            Arrays.setAll(mode, state -> new double[] {
                random.nextDouble(-1, 1),
                random.nextDouble(-1, 1),
                random.nextDouble(-1.5, 1.5),
                random.nextDouble(-0.6, 0.6)
            });
        }
        curve = random.nextInt(6);
        start = random.doubles(2, -0.5, 0.5).toArray();
        goal = random.doubles(2, -0.7, 0.7).toArray();
        startCost = random.nextBoolean() ? 0 : 0.01;
        upTime = 1 + random.nextInt(3);
        mostSwitches = 1 + random.nextInt(STEPS);
        ceiling = start[0] + random.nextDouble(0, 0.6);
        budget = random.nextDouble(0.02, 0.5);
        write(Math.pow(10, random.nextInt(-3, 5)));
    }

    private double curved(double[] x) {
        return switch (curve) {
            case 0 -> x[0] * x[1];
            case 1 -> Math.sin(2 * x[0]);
            case 2 -> Math.tanh(x[0] - x[1]);
            case 3 -> Math.exp(x[1] / 2);
            case 4 -> Math.sqrt(3 + x[0]);
            default -> Math.max(x[0], x[1]);
        };
    }

    private Expression curved(List<Expression> x) {
        return switch (curve) {
            case 0 -> x.get(0).times(x.get(1));
            case 1 -> Functions.sin(x.get(0).times(2));
            case 2 -> Functions.tanh(x.get(0).minus(x.get(1)));
            case 3 -> Functions.exp(x.get(1).times(0.5));
            case 4 -> Functions.sqrt(x.get(0).plus(3));
            default -> Functions.max(x.get(0), x.get(1));
        };
    }

    /** Writes the model, with its first state in another unit. */
    private void write(double unit) {
        Scheme scheme = form == Form.FORWARD
                ? Scheme.forward()
                : form == Form.COLLOCATION ? Scheme.collocation(2) : Scheme.backward();
        InfiniteParameter t = model.interval("t", 0, STEPS * STEP, STEPS + 1, scheme);
        List<Expression> x = List.of(
                model.variable("x")
                        .bounds(-BOUND * unit, BOUND * unit)
                        .over(t)
                        .add()
                        .times(1 / unit),
                model.variable("y").bounds(-BOUND, BOUND).over(t).add());
        List<Expression> read =
                form == Form.PREVIOUS ? x.stream().map(t::previous).toList() : x;
        for (double[][] mode : weights) {
            modes.add(model.logical("mode" + modes.size(), t));
            model.disjunct(modes.get(modes.size() - 1), () -> {
                for (int i = 0; i < 2; i++) {
                    Expression slope = read.get(0)
                            .times(mode[i][0])
                            .plus(read.get(1).times(mode[i][1]))
                            .plus(mode[i][2])
                            .plus(curved(read).times(mode[i][3]));
                    model.constraint(
                            form == Form.PREVIOUS
                                    ? x.get(i).eq(read.get(i).plus(slope.times(STEP)))
                                    : t.derivative(x.get(i)).eq(slope));
                }
            });
        }
        model.disjunction(modes, true);
        IntStream.range(0, 2).forEach(i -> model.constraint(t.at(x.get(i), 0).eq(start[i])));
        model.minimumUpTime(modes.get(0), t, upTime * STEP);
        model.constraint(
                t.startups(modes.get(1)).plus(t.shutdowns(modes.get(1))).le(mostSwitches));
        model.constraint(x.get(0).le(ceiling));
        Quadrature rule = form == Form.COLLOCATION ? Quadrature.SCHEME : Quadrature.RIGHT;
        model.constraint(t.integral(x.get(1).power(2), rule).le(budget));
        model.minimize(t.integral(
                        x.get(0)
                                .minus(goal[0])
                                .power(2)
                                .plus(Functions.abs(x.get(1).minus(goal[1]))),
                        rule)
                .plus(t.startups(modes.get(0)).times(startCost)));
    }

    /** Each schedule that the logic allows: a mode for every support. */
    List<int[]> schedules() {
        return IntStream.range(0, (int) Math.pow(weights.length, STEPS + 1))
                .mapToObj(code -> IntStream.rangeClosed(0, STEPS)
                        .map(k -> code / (int) Math.pow(weights.length, k) % weights.length)
                        .toArray())
                .filter(this::isAllowed)
                .toList();
    }

    private boolean isAllowed(int[] schedule) {
        int switches = 0;
        for (int k = 1; k <= STEPS; k++) {
            switches += (schedule[k] == 1) != (schedule[k - 1] == 1) ? 1 : 0;
            if (starts(schedule, k)
                    && Arrays.stream(schedule, k, Math.min(STEPS + 1, k + upTime))
                            .anyMatch(mode -> mode != 0)) {
                return false;
            }
        }
        return switches <= mostSwitches;
    }

    private static boolean starts(int[] schedule, int support) {
        return schedule[support] == 0 && schedule[support - 1] != 0;
    }

    /** A schedule's cost, which is infinite if it breaks a constraint. */
    double cost(int[] schedule) {
        double[][] table = form == Form.COLLOCATION ? RADAU : new double[][] {{1}};
        double[] x = start;
        double cost = 0;
        double used = 0;
        for (int k = 1; k <= STEPS; k++) {
            double[][] nodes = step(x, weights[schedule[form == Form.FORWARD ? k - 1 : k]], table);
            for (int node = 0; node < nodes.length; node++) {
                x = nodes[node];
                cost += STEP * table[nodes.length - 1][node] * (Math.pow(x[0] - goal[0], 2) + Math.abs(x[1] - goal[1]));
                used += STEP * table[nodes.length - 1][node] * x[1] * x[1];
                if (x[0] > ceiling || Math.abs(x[0]) > BOUND || Math.abs(x[1]) > BOUND || used > budget) {
                    return Double.POSITIVE_INFINITY;
                }
            }
            cost += starts(schedule, k) ? startCost : 0;
        }
        return cost;
    }

    private double[][] step(double[] from, double[][] mode, double[][] table) {
        double[][] nodes = new double[table.length][];
        Arrays.fill(nodes, from);
        for (int round = 0; round < (form == Form.FORWARD || form == Form.PREVIOUS ? 1 : 20); round++) {
            double[][] next = new double[table.length][];
            for (int node = 0; node < table.length; node++) {
                next[node] = from.clone();
                for (int other = 0; other < table.length; other++) {
                    double[] x = nodes[other];
                    for (int i = 0; i < 2; i++) {
                        next[node][i] += STEP
                                * table[node][other]
                                * (mode[i][0] * x[0] + mode[i][1] * x[1] + mode[i][2] + mode[i][3] * curved(x));
                    }
                }
            }
            nodes = next;
        }
        return nodes;
    }
}
