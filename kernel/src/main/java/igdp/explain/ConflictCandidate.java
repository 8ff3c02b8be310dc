package igdp.explain;

import igdp.expression.Graph;
import igdp.model.InfiniteParameter;
import igdp.model.Part;
import igdp.model.Proposition;
import igdp.model.Restriction;
import igdp.model.Scope;
import igdp.model.Variable;
import igdp.transcription.Evaluator;
import igdp.transcription.Grid;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A statement that may take part in a conflict.
 *
 * @param nodes for each parameter that it varies with, the nodes at which it is still kept; never written to
 */
record ConflictCandidate(Part part, List<Variable> variables, Map<InfiniteParameter, BitSet> nodes) {
    static ConflictCandidate of(Part part, Evaluator data) {
        Map<InfiniteParameter, BitSet> nodes = new LinkedHashMap<>();
        for (InfiniteParameter parameter :
                InfiniteParameter.of(part.domain().union(part.scope().domain()))) {
            Restriction where = part.scope().where().on(parameter.domain());
            BitSet own = new BitSet();
            IntStream.of(data.picked(where, data.grid().points(parameter.domain())))
                    .forEach(own::set);
            nodes.put(parameter, own);
        }
        List<Variable> variables = Stream.concat(
                        part.expressions().stream(),
                        part.scope().guards().stream().map(Proposition::binary))
                .flatMap(expression -> Graph.find(expression, Variable.class).stream())
                .distinct()
                .toList();
        return new ConflictCandidate(part, variables, nodes);
    }

    /** The statement at these nodes of a parameter, wherever it was kept before. */
    ConflictCandidate at(InfiniteParameter parameter, BitSet kept) {
        Map<InfiniteParameter, BitSet> changed = new LinkedHashMap<>(nodes);
        changed.replace(parameter, kept);
        return new ConflictCandidate(part, variables, changed);
    }

    /** The statement at those of its nodes that are among these. */
    ConflictCandidate within(InfiniteParameter parameter, BitSet allowed) {
        BitSet kept = (BitSet) allowed.clone();
        kept.and(nodes.getOrDefault(parameter, allowed));
        return at(parameter, kept);
    }

    boolean isKeptSomewhere() {
        return nodes.values().stream().noneMatch(BitSet::isEmpty);
    }

    Part narrowed(Grid grid) {
        Restriction where = part.scope().where();
        for (Map.Entry<InfiniteParameter, BitSet> own : nodes.entrySet()) {
            where = where.and(grid.restriction("kept", own.getKey(), own.getValue()::get));
        }
        return part.within(new Scope(part.scope().guards(), where));
    }
}
