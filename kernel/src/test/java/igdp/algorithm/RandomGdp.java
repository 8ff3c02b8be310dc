package igdp.algorithm;

import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Proposition;
import igdp.model.Scheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A small random GDP held as plain numbers, which can be written as a model or solved by enumerating its logicals. It
 * has variables x and y, over t if the model is infinite, and a finite z.
 */
final class RandomGdp {
    private static final double LIMIT = 5;
    private static final double[] TIMES = {0, 0.5};
    private static final int SAMPLES = 3000;
    private static final int ALWAYS = -1;

    /** {@code sum of (squares[i] . v)^2 + linear . v}, less the last square if it is a saddle, where v is (x, y, z, t, 1). */
    private record Form(List<List<Double>> squares, List<Double> linear, boolean saddle) {
        int sign(int square) {
            return saddle && square == squares.size() - 1 ? -1 : 1;
        }
    }

    private record Row(Form form, boolean equality, int guard, boolean guardValue) {}

    private record Disjunction(List<Integer> members, int parent, boolean exclusive) {}

    private record Formula(Function<List<Logical>, Proposition> proposition, Predicate<IntPredicate> truth) {}

    private final Random random;
    private final boolean quadratic;
    private final boolean convex;
    private final int supports;
    private final List<Boolean> varying = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<Disjunction> disjunctions = new ArrayList<>();
    private final List<Formula> formulas = new ArrayList<>();
    private final Form objective;
    private final boolean maximize;
    private final double steepest;

    RandomGdp(long seed, boolean quadratic, boolean infinite) {
        this(seed, quadratic, true, infinite);
    }

    /** A nonconvex one has no equations, so that random points can satisfy it. */
    RandomGdp(long seed, boolean quadratic, boolean convex, boolean infinite) {
        this.convex = convex;
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        this.quadratic = quadratic;
        supports = infinite ? TIMES.length : 1;
        List<Integer> outer = disjunction(2 + random.nextInt(2), ALWAYS, random.nextInt(4) > 0);
        if (random.nextBoolean()) {
            disjunction(2, outer.get(random.nextInt(outer.size())), varying.get(0));
        }
        if (random.nextBoolean()) {
            disjunction(2, ALWAYS, random.nextBoolean());
        } else if (random.nextBoolean()) {
            varying.add(random.nextBoolean());
            addRows(varying.size() - 1, true);
            addRows(varying.size() - 1, false);
        }
        if (random.nextBoolean()) {
            rows.add(new Row(form(quadratic && random.nextBoolean(), -4), false, ALWAYS, true));
        }
        for (int i = random.nextInt(3); i > 0; i--) {
            formulas.add(formula(2));
        }
        objective = form(quadratic && random.nextBoolean(), 0);
        maximize = random.nextBoolean();
        steepest = 6 * random.nextDouble();
    }

    private List<Integer> disjunction(int size, int parent, boolean overTime) {
        List<Integer> members =
                IntStream.range(varying.size(), varying.size() + size).boxed().toList();
        for (int member : members) {
            varying.add(overTime);
            addRows(member, true);
        }
        disjunctions.add(new Disjunction(members, parent, random.nextInt(5) > 0));
        return members;
    }

    private void addRows(int guard, boolean value) {
        for (int i = random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(3); i > 0; i--) {
            boolean curved = quadratic && random.nextBoolean();
            rows.add(new Row(form(curved, curved ? -3 : 1), !curved && convex && random.nextInt(6) == 0, guard, value));
        }
    }

    private Form form(boolean curved, double offset) {
        List<List<Double>> squares = new ArrayList<>();
        for (int i = curved ? 1 + random.nextInt(2) : 0; i > 0; i--) {
            squares.add(coefficients(0));
        }
        return new Form(squares, coefficients(offset), !convex && random.nextBoolean());
    }

    private List<Double> coefficients(double offset) {
        List<Double> values = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            values.add(random.nextInt(3) == 0 ? 0 : random.nextGaussian());
        }
        values.add(offset + 2 * random.nextGaussian());
        return values;
    }

    private Formula formula(int depth) {
        if (depth == 0 || (depth == 1 && random.nextBoolean())) {
            int i = random.nextInt(varying.size());
            boolean value = random.nextBoolean();
            return new Formula(all -> value ? all.get(i) : all.get(i).not(), truth -> truth.test(i) == value);
        }
        List<Formula> parts = List.of(formula(depth - 1), formula(depth - 1), formula(depth - 1));
        Function<List<Logical>, Proposition> p = parts.get(0).proposition;
        Function<List<Logical>, Proposition> q = parts.get(1).proposition;
        Predicate<IntPredicate> a = parts.get(0).truth;
        Predicate<IntPredicate> b = parts.get(1).truth;
        Function<List<Logical>, List<Proposition>> three =
                all -> parts.stream().map(part -> part.proposition.apply(all)).toList();
        Function<IntPredicate, Long> count =
                truth -> parts.stream().filter(part -> part.truth.test(truth)).count();
        return switch (random.nextInt(9)) {
            case 0 -> new Formula(all -> p.apply(all).or(q.apply(all)), a.or(b));
            case 1 ->
                new Formula(
                        all -> p.apply(all).and(q.apply(all)).not(), a.and(b).negate());
            case 2 ->
                new Formula(
                        all -> p.apply(all).implies(q.apply(all)), a.negate().or(b));
            case 3 -> new Formula(all -> p.apply(all).xor(q.apply(all)), t -> a.test(t) != b.test(t));
            case 4 -> new Formula(all -> p.apply(all).iff(q.apply(all)), t -> a.test(t) == b.test(t));
            case 5 -> new Formula(all -> Proposition.atLeast(2, three.apply(all)), t -> count.apply(t) >= 2);
            case 6 -> new Formula(all -> Proposition.atMost(1, three.apply(all)), t -> count.apply(t) <= 1);
            case 7 ->
                new Formula(all -> Proposition.exactly(2, three.apply(all)).not(), t -> count.apply(t) != 2);
            default ->
                new Formula(all -> Proposition.atLeast(2, three.apply(all)).not(), t -> count.apply(t) < 2);
        };
    }

    Model model() {
        Model model = new Model();
        InfiniteParameter[] over = supports == 1
                ? new InfiniteParameter[0]
                : new InfiniteParameter[] {model.interval("t", 0, TIMES[1], TIMES, Scheme.backward())};
        List<Expression> v = List.of(
                model.variable("x").bounds(-LIMIT, LIMIT).over(over).add(),
                model.variable("y").bounds(-LIMIT, LIMIT).over(over).add(),
                model.variable("z").bounds(-LIMIT, LIMIT).add(),
                supports == 1 ? Expression.of(0) : over[0],
                Expression.of(1));
        List<Logical> logicals = new ArrayList<>();
        for (boolean overTime : varying) {
            logicals.add(overTime ? model.logical(null, over) : model.logical(null));
        }
        write(model, v, logicals, ALWAYS, true);
        for (int i = 0; i < logicals.size(); i++) {
            int guard = i;
            if (disjunctions.stream().noneMatch(d -> d.members.contains(guard))) {
                model.disjunct(logicals.get(i), () -> write(model, v, logicals, guard, true));
                model.disjunct(logicals.get(i).not(), () -> write(model, v, logicals, guard, false));
            }
        }
        formulas.forEach(formula -> model.constraint(formula.proposition.apply(logicals)));
        Expression cost = expression(objective, v);
        if (supports > 1) {
            model.constraint(over[0].derivative(v.get(0)).le(steepest));
            model.constraint(over[0].derivative(v.get(0)).ge(-steepest));
            cost = over[0].expectation(cost);
        }
        if (maximize) {
            model.maximize(cost.negative());
        } else {
            model.minimize(cost);
        }
        return model;
    }

    private void write(Model model, List<Expression> v, List<Logical> logicals, int guard, boolean value) {
        for (Row row : rows) {
            if (row.guard == guard && row.guardValue == value) {
                Expression body = expression(row.form, v);
                model.constraint(row.equality ? body.eq(0) : body.le(0));
            }
        }
        for (Disjunction disjunction : disjunctions) {
            if (disjunction.parent == guard && value) {
                for (int member : disjunction.members) {
                    model.disjunct(logicals.get(member), () -> write(model, v, logicals, member, true));
                }
                model.disjunction(
                        disjunction.members.stream().map(logicals::get).toList(), disjunction.exclusive);
            }
        }
    }

    private static Expression expression(Form form, List<Expression> v) {
        Expression total = affine(form.linear, v);
        for (int i = 0; i < form.squares.size(); i++) {
            total = total.plus(affine(form.squares.get(i), v).power(2).times(form.sign(i)));
        }
        return total;
    }

    private static Expression affine(List<Double> weights, List<Expression> v) {
        return Expression.sum(IntStream.range(0, v.size())
                .filter(i -> weights.get(i) != 0)
                .mapToObj(i -> v.get(i).times(weights.get(i)))
                .toList());
    }

    /** The optimum in the model's own sense, or NaN if there is no solution. */
    double enumerate() {
        double best = Double.POSITIVE_INFINITY;
        for (int bits = 0; bits < 1 << (varying.size() * supports); bits++) {
            if (isAllowed(bits)) {
                best = Ellipsoid.minimum(this::cost, activeRows(bits), 1 + 2 * supports, 3 * LIMIT, best);
            }
        }
        return Double.isInfinite(best) ? Double.NaN : maximize ? -best : best;
    }

    private double cost(double[] point, double[] gradient) {
        return IntStream.range(0, supports)
                .mapToDouble(k -> value(objective, k, 1.0 / supports, point, gradient))
                .sum();
    }

    /** The least cost among random points that solve the model, as minimised; infinite if none does. */
    double sample() {
        double best = Double.POSITIVE_INFINITY;
        double[] scratch = new double[1 + 2 * supports];
        for (int bits = 0; bits < 1 << (varying.size() * supports); bits++) {
            List<Ellipsoid.Convex> active = isAllowed(bits) ? activeRows(bits) : List.of();
            for (int i = 0; i < SAMPLES && !active.isEmpty(); i++) {
                double[] point = random.doubles(scratch.length, -LIMIT, LIMIT).toArray();
                if (cost(point, scratch) < best && active.stream().allMatch(row -> row.value(point, scratch) <= 0)) {
                    best = cost(point, scratch);
                }
            }
        }
        return best;
    }

    /** The cost of a result's point, as minimised, by this class's own arithmetic; NaN if it is no solution. */
    double judge(Result result) {
        double[] point = new double[1 + 2 * supports];
        double[] scratch = new double[point.length];
        point[0] = result.values(result.variables().get(2))[0];
        int bits = 0;
        for (int k = 0; k < supports; k++) {
            point[1 + 2 * k] = result.values(result.variables().get(0))[k];
            point[2 + 2 * k] = result.values(result.variables().get(1))[k];
            for (int i = 0; i < varying.size(); i++) {
                double[] truth = result.values(result.logicals().get(i).binary());
                bits |= (int) truth[k % truth.length] << (k * varying.size() + i);
            }
        }
        boolean holds = isAllowed(bits) && activeRows(bits).stream().allMatch(row -> row.value(point, scratch) <= 2e-6);
        return holds ? cost(point, scratch) : Double.NaN;
    }

    private IntPredicate truth(int bits, int support) {
        return logical -> (bits >> (support * varying.size() + logical) & 1) == 1;
    }

    private boolean isAllowed(int bits) {
        for (int k = 0; k < supports; k++) {
            IntPredicate truth = truth(bits, k);
            for (int i = 0; i < varying.size(); i++) {
                if (!varying.get(i) && truth.test(i) != truth(bits, 0).test(i)) {
                    return false;
                }
            }
            for (Disjunction d : disjunctions) {
                long count = d.members.stream().filter(truth::test).count();
                boolean active = d.parent == ALWAYS || truth.test(d.parent);
                if (active ? count == 0 || (d.exclusive && count > 1) : count > 0) {
                    return false;
                }
            }
            if (!formulas.stream().allMatch(formula -> formula.truth.test(truth))) {
                return false;
            }
        }
        return true;
    }

    /** The rows on the point (z, x[0], y[0], x[1], y[1]). */
    private List<Ellipsoid.Convex> activeRows(int bits) {
        List<Ellipsoid.Convex> active = new ArrayList<>();
        for (int sign : new int[] {1, -1}) {
            IntStream.range(0, 1 + 2 * supports)
                    .forEach(i -> active.add((point, gradient) -> {
                        gradient[i] = sign;
                        return sign * point[i] - LIMIT;
                    }));
            if (supports > 1) {
                active.add((point, gradient) -> {
                    gradient[3] = sign;
                    gradient[1] = -sign;
                    return sign * (point[3] - point[1]) - steepest * TIMES[1];
                });
            }
            IntStream.range(0, supports).forEach(k -> {
                for (Row row : rows) {
                    boolean holds = row.guard == ALWAYS || truth(bits, k).test(row.guard) == row.guardValue;
                    if (holds && (sign > 0 || row.equality)) {
                        active.add((point, gradient) -> value(row.form, k, sign, point, gradient));
                    }
                }
            });
        }
        return active;
    }

    private static double value(Form form, int support, double weight, double[] point, double[] gradient) {
        double total = affine(form.linear, support, weight, point, gradient);
        for (int i = 0; i < form.squares.size(); i++) {
            double base = affine(form.squares.get(i), support, 0, point, gradient);
            affine(form.squares.get(i), support, 2 * weight * form.sign(i) * base, point, gradient);
            total += form.sign(i) * base * base;
        }
        return weight * total;
    }

    private static double affine(List<Double> weights, int support, double slope, double[] point, double[] gradient) {
        int[] places = {1 + 2 * support, 2 + 2 * support, 0};
        double total = weights.get(3) * TIMES[support] + weights.get(4);
        for (int i = 0; i < places.length; i++) {
            total += weights.get(i) * point[places[i]];
            gradient[places[i]] += slope * weights.get(i);
        }
        return total;
    }
}
