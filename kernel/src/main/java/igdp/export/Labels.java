package igdp.export;

import igdp.Numbers;
import igdp.Origin;
import igdp.expression.Domain;
import igdp.model.InfiniteParameter;
import igdp.model.Part;
import igdp.transcription.Block;
import igdp.transcription.Family;
import igdp.transcription.Grid;
import igdp.transcription.Transcription;
import java.util.Arrays;
import java.util.List;

/** Names each column after its variable, each row after its constraint or line, and both after their support. */
final class Labels {
    final String[] columns;
    final String[] rows;

    private final Grid grid;

    Labels(Transcription source, LegalNames names) {
        grid = source.formulation().data().grid();
        columns = new String[source.program().columnCount()];
        for (Block block : source.formulation().blocks()) {
            String stem = names.legal(block.variable().name());
            String[] supports = supports(block.variable().domain());
            int offset = source.layout().offset(block.variable());
            for (int point = 0; point < supports.length; point++) {
                columns[offset + point] = supports[point].isEmpty() ? stem : names.unique(stem + supports[point]);
            }
        }
        rows = new String[source.program().rows.count()];
        List<Family> families = source.formulation().families();
        for (int f = 0; f < families.size(); f++) {
            String stem = names.legal(stem(families.get(f).source()));
            String[] supports = supports(families.get(f).domain());
            int[] own = source.rows(f, grid.points(families.get(f).domain()));
            for (int point = 0; point < own.length; point++) {
                if (own[point] >= 0) {
                    rows[own[point]] = supports[point].isEmpty() ? stem : names.unique(stem + supports[point]);
                }
            }
        }
        int cuts = source.formulation().cuts().count();
        for (int cut = 0; cut < cuts; cut++) {
            rows[rows.length - cuts + cut] = names.unique("cut(" + cut + ")");
        }
    }

    private static String stem(Part source) {
        if (source instanceof Part.Constraint constraint && constraint.name() != null) {
            return constraint.name();
        }
        if (source instanceof Part.Requirement requirement && requirement.name() != null) {
            return requirement.name();
        }
        Origin origin = source.origin();
        return origin == null ? "c" : "line" + origin.line();
    }

    /** For each point of a domain, text such as (2.5,7): an interval's value, and the number of a sample. */
    private String[] supports(Domain domain) {
        String[] texts = new String[grid.size(domain)];
        Arrays.fill(texts, "");
        for (InfiniteParameter parameter : InfiniteParameter.of(domain)) {
            double[][] coordinates = grid.coordinates(parameter.domain());
            String[] along = new String[coordinates.length];
            Arrays.setAll(
                    along,
                    node -> parameter.supports().isInterval()
                            ? Numbers.format(coordinates[node][0]).replace('-', 'm')
                            : String.valueOf(node));
            int[] nodes = grid.points(domain).indices(parameter.domain());
            Arrays.setAll(texts, point -> texts[point] + (texts[point].isEmpty() ? "(" : ",") + along[nodes[point]]);
        }
        Arrays.setAll(texts, point -> domain.isFinite() ? "" : texts[point] + ")");
        return texts;
    }
}
