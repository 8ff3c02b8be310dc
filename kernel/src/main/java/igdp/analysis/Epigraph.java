package igdp.analysis;

import igdp.expression.Interval;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.RowsBuilder;
import igdp.program.Term;
import igdp.program.Tolerances;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Moves the nonlinear part of an objective into rows {@code f(x) <= t}, after the others, with new last columns t. */
public final class Epigraph {
    private Epigraph() {}

    /** Each term gets its own t, which tangents close in on far faster, unless only its sum with others is convex. */
    public static Program of(Program program) {
        Rows objective = program.objective;
        if (objective.isLinear()) {
            return program;
        }
        List<List<Term>> parts = parts(program);
        int first = program.columnCount();
        double[] lower = Arrays.copyOf(program.lower, first + parts.size());
        double[] upper = Arrays.copyOf(program.upper, lower.length);
        RowsBuilder rows = new RowsBuilder().addAll(program.rows);
        RowsBuilder linear = new RowsBuilder().addLinear(objective, 0, 1);
        for (int part = 0; part < parts.size(); part++) {
            Interval range = Interval.point(0);
            for (Term term : parts.get(part)) {
                rows.add(term);
                range = range.plus(term.range(program.lower, program.upper));
            }
            lower[first + part] = Math.abs(range.lower()) < Tolerances.HUGE ? range.lower() : Double.NEGATIVE_INFINITY;
            upper[first + part] = Double.POSITIVE_INFINITY;
            rows.add(first + part, -1).endRow(Double.NEGATIVE_INFINITY, 0, Guard.NONE);
            linear.add(first + part, 1);
        }
        return new Program(
                lower,
                upper,
                Arrays.copyOf(program.integer, lower.length),
                rows.build(),
                linear.endRow(0, 0, Guard.NONE).build(),
                program.offset);
    }

    private static List<List<Term>> parts(Program program) {
        List<Term> terms = List.of(program.objective.terms);
        Predicate<Term> convex =
                term -> term.curvature(program.lower, program.upper).isConvex();
        if (terms.stream().allMatch(convex) || !new Convexity(program).hasConvexObjective()) {
            return terms.stream().map(List::of).toList();
        }
        // Terms that share no column are convex apart, as the stages of a tracking cost with cross terms are.
        Clusters clusters = new Clusters(program.columnCount());
        terms.forEach(term -> IntStream.of(term.columns).forEach(column -> clusters.join(term.columns[0], column)));
        Map<Integer, List<Term>> groups = terms.stream()
                .collect(Collectors.groupingBy(
                        term -> clusters.leader(term.columns[0]), TreeMap::new, Collectors.toList()));
        return groups.values().stream()
                .flatMap(group ->
                        group.stream().allMatch(convex) ? group.stream().map(List::of) : Stream.of(group))
                .toList();
    }
}
