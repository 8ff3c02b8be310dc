package igdp.method;

import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Quadrature;
import igdp.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A small model whose minimum is known without the kernel. Between them, every step applies to one. */
record KnownModel(String name, Model model, double minimum) {
    static List<KnownModel> all() {
        return List.of(
                reactor(),
                tank(),
                pumps(),
                gap("few supports", 6),
                gap("fine grid", 601),
                chance(),
                deadBand(),
                manySamples());
    }

    /** Two reactions in series, whose rate switches. Simulating all 128 schedules gives the optimum. */
    static KnownModel reactor() {
        int steps = 7;
        double step = 0.4;
        double[] rates = {2, 0.4};
        double best = 0;
        for (int schedule = 0; schedule < 1 << steps; schedule++) {
            double a = 1;
            double b = 0;
            for (int k = 0; k < steps; k++) {
                double rate = rates[schedule >> k & 1];
                a /= 1 + step * rate;
                b = (b + step * rate * a) / (1 + step * 0.3 * rate * rate);
            }
            best = Math.max(best, b);
        }
        Model model = new Model();
        InfiniteParameter t = model.interval("t", 0, step * steps, steps + 1);
        Variable a = model.variable("a").bounds(0, 1).over(t).add();
        Variable b = model.variable("b").bounds(0, 1).over(t).add();
        Variable rate = model.variable("rate").bounds(0.1, 4).over(t).add();
        model.disjunctionOf(
                List.of(() -> model.constraint(rate.eq(rates[0])), () -> model.constraint(rate.eq(rates[1]))), true);
        model.constraint(t.derivative(a).eq(rate.times(a).negative()));
        model.constraint(
                t.derivative(b).eq(rate.times(a).minus(rate.power(2).times(b).times(0.3))));
        model.constraint(t.at(a, 0).eq(1));
        model.constraint(t.at(b, 0).eq(0));
        model.minimize(t.at(b, step * steps).negative());
        return new KnownModel("reactor", model, -best);
    }

    /**
     * From 1 to 8 pumps share a flow of 12. Each costs 30, and the head is the square of its own flow. With n pumps the
     * cost is 30 n + 12 (12 / n)^2: 228 for 4, 219.12 for 5 and 228 for 6.
     */
    static KnownModel pumps() {
        Model model = new Model();
        Variable flow =
                model.variable("flow").bounds(0, 12).start(Expression.of(6)).add();
        Variable head = model.variable("head").bounds(0, 144).add();
        Variable count = model.variable("count").bounds(1, 8).add();
        model.disjunctionOf(
                IntStream.rangeClosed(1, 8)
                        .<Runnable>mapToObj(n -> () -> model.constraint(count.eq(n)))
                        .toList(),
                true);
        model.constraint(count.times(flow).eq(12));
        model.constraint(head.eq(flow.power(2)));
        model.minimize(count.times(30).plus(head.times(12)));
        return new KnownModel("pumps", model, 219.12);
    }

    /** At each support y = (x - 1.4)^2, with x outside 1 to 2. It is least at x = 1, where it is 0.16. */
    static KnownModel gap(String name, int supports) {
        Model model = new Model();
        InfiniteParameter t = model.interval("t", 0, 1, supports);
        Variable x = model.variable("x").bounds(0, 3).over(t).add();
        Variable y = model.variable("y").bounds(0, 3).over(t).add();
        model.disjunctionOf(List.of(() -> model.constraint(x.le(1)), () -> model.constraint(x.ge(2))), true);
        model.constraint(y.eq(x.minus(1.4).power(2)));
        model.minimize(t.integral(y));
        return new KnownModel(name, model, 0.16);
    }

    /**
     * A tank leaks a tenth of the square of its level, which must not fall below 1. So each of 24 steps leaks at least 0.1,
     * and a pump that is off or gives at least 0.1 does best to give just that.
     */
    static KnownModel tank() {
        Model model = new Model();
        InfiniteParameter t = model.interval("t", 0, 24, 25);
        Variable level = model.variable("level").bounds(1, 3).over(t).add();
        Variable flow = model.variable("flow").bounds(0, 3).over(t).add();
        model.disjunctionOf(List.of(() -> model.constraint(flow.eq(0)), () -> model.constraint(flow.ge(0.1))), true);
        model.constraint(t.derivative(level).eq(flow.minus(level.power(2).times(0.1))));
        model.constraint(t.at(level, 0).eq(1));
        model.minimize(t.integral(flow, Quadrature.RIGHT));
        return new KnownModel("tank", model, 2.4);
    }

    /** A size costs itself, and each of 600 loads that it does not cover a share of 8. Some load is the best size. */
    static KnownModel manySamples() {
        double[] loads = IntStream.rangeClosed(1, 600)
                .mapToDouble(k -> 10 * Math.pow(k / 600.0, 2))
                .toArray();
        Model model = new Model();
        InfiniteParameter load = model.samples(
                "load", Arrays.stream(loads).mapToObj(one -> new double[] {one}).toArray(double[][]::new));
        Variable size = model.variable("size").bounds(0, 10).add();
        Logical covered = model.logical("covered", load);
        model.disjunct(covered, () -> model.constraint(size.ge(load)));
        model.minimize(size.plus(load.probability(covered.not()).times(8)));
        double least = IntStream.range(0, 600)
                .mapToDouble(k -> loads[k] + 8 * (599 - k) / 600.0)
                .min()
                .orElseThrow();
        return new KnownModel("many samples", model, least);
    }

    /** A size must cover 8 of the loads 1 to 10. */
    static KnownModel chance() {
        Model model = new Model();
        InfiniteParameter load = model.samples(
                "load",
                IntStream.rangeClosed(1, 10).mapToObj(n -> new double[] {n}).toArray(double[][]::new));
        Variable size = model.variable("size").bounds(0, 20).add();
        Logical covered = model.logical("covered", load);
        model.disjunct(covered, () -> model.constraint(size.ge(load)));
        model.constraint(load.probability(covered).ge(0.8));
        model.minimize(size);
        return new KnownModel("chance", model, 8);
    }

    /**
     * Eight pushes, each 0 or from 1 to 2, should add up to 2.5. Each costs its square, and so does the shortfall. With n
     * pushes of 1, which is the best size from n = 2 on, that is n + (2.5 - n)^2: 2.25 for 2 and more beyond. One push of
     * 1.25 costs 3.125, and none 6.25.
     */
    static KnownModel deadBand() {
        Model model = new Model();
        InfiniteParameter t = model.interval("t", 0, 8, 9);
        Variable sum = model.variable("sum").bounds(0, 16).over(t).add();
        Variable push = model.variable("push").bounds(0, 2).over(t).add();
        model.disjunctionOf(List.of(() -> model.constraint(push.eq(0)), () -> model.constraint(push.ge(1))), true)
                .get(1)
                .setStart(new double[] {1, 0, 0, 0, 0, 0, 0, 0});
        model.constraint(t.derivative(sum).eq(push));
        model.constraint(t.at(sum, 0).eq(0));
        model.minimize(IntStream.rangeClosed(1, 8)
                .mapToObj(k -> t.at(push, k).power(2))
                .reduce(t.at(sum, 8).minus(2.5).power(2), Expression::plus));
        return new KnownModel("dead band", model, 2.25);
    }

    @Override
    public String toString() {
        return name;
    }
}
