package igdp.normalform;

import igdp.analysis.Alternatives;
import igdp.expression.Domain;
import igdp.model.Part;
import igdp.model.Restriction;
import igdp.transcription.Evaluator;
import igdp.transcription.Layout;
import igdp.transcription.Literal;
import igdp.transcription.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A disjunction in terms of literals. At the supports in {@code where}, a true member implies a true parent. */
record Choice(List<Literal> members, @Nullable Literal parent, boolean exclusive, Restriction where, Part source) {
    Domain domain() {
        return Logic.total(members)
                .domain()
                .union(where.domain())
                .union(parent == null ? Domain.FINITE : parent.domain());
    }

    /** The disjunction at each support that it holds at. */
    Stream<Alternatives> alternatives(Evaluator data, Layout layout) {
        Points points = data.grid().points(domain());
        int[] parents = parent == null ? new int[points.count()] : layout.guards(parent, points);
        List<int[]> all =
                members.stream().map(member -> layout.guards(member, points)).toList();
        return IntStream.of(data.picked(where, points)).mapToObj(point -> {
            int[] guards = new int[all.size()];
            Arrays.setAll(guards, member -> all.get(member)[point]);
            return new Alternatives(parents[point], guards);
        });
    }
}
