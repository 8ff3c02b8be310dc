package igdp.transcription;

import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Timeline;
import igdp.model.Variable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** An earlier solution carried over to the variables and the grid of another solve, as its start. */
final class Carried {
    private final Evaluator earlier;
    private final Grid grid;

    Carried(Evaluator earlier, Grid grid) {
        this.earlier = earlier;
        this.grid = grid;
    }

    /**
     * The start of each variable that had a value, itself or under its name. Each node takes the value of the earlier
     * step that holds it, by date between timelines, and NaN if there was none.
     */
    Map<Variable, Expression> starts(List<Variable> variables) {
        List<Variable> solved = earlier.variables();
        Set<Variable> own = Set.copyOf(solved);
        Map<String, Deque<Variable>> named = new HashMap<>();
        solved.forEach(variable -> named.computeIfAbsent(variable.name(), any -> new ArrayDeque<>())
                .add(variable));
        Map<Variable, Expression> starts = new HashMap<>();
        for (Variable variable : variables) {
            Variable namesake =
                    named.getOrDefault(variable.name(), new ArrayDeque<>()).poll();
            Variable source = own.contains(variable) ? variable : namesake;
            if (source != null
                    && source.parameters().size() == variable.parameters().size()) {
                starts.put(variable, Tabulated.of("start", values(source, variable)));
            }
        }
        return starts;
    }

    private Table values(Variable source, Variable variable) {
        Points points = grid.points(variable.domain());
        double[] known = earlier.at(source, earlier.grid().points(new Domain(List.copyOf(source.parameters()))));
        int[] indices = new int[points.count()];
        for (int p = 0; p < source.parameters().size(); p++) {
            InfiniteParameter from = source.parameters().get(p);
            InfiniteParameter to = variable.parameters().get(p);
            int[] origin = nodes(from, to);
            int[] nodes = points.nodes(to);
            int size = earlier.grid().axis(from).size();
            Arrays.setAll(
                    indices, i -> indices[i] < 0 || origin[nodes[i]] < 0 ? -1 : indices[i] * size + origin[nodes[i]]);
        }
        return new Table(
                variable.domain(),
                Arrays.stream(indices)
                        .mapToDouble(index -> index < 0 ? Double.NaN : known[index])
                        .toArray());
    }

    /** For each node of one parameter, the earlier node of another that stands for it, or -1. */
    private int[] nodes(InfiniteParameter from, InfiniteParameter to) {
        Axis old = earlier.grid().axis(from);
        Axis axis = grid.axis(to);
        if (!from.supports().isInterval() || !to.supports().isInterval()) {
            return IntStream.range(0, axis.size())
                    .map(node -> node < old.size() ? node : -1)
                    .toArray();
        }
        Timeline then = from.timeline();
        Timeline now = to.timeline();
        double shift = then == null || now == null ? 0 : then.hoursAt(now.start());
        return IntStream.range(0, axis.size())
                .map(node -> old.standingFor(axis.coordinate(node, 0) + shift))
                .toArray();
    }
}
