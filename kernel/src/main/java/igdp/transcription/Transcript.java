package igdp.transcription;

import igdp.expression.Expression;
import igdp.expression.Graph;
import igdp.model.Symbol;
import igdp.model.Variable;
import igdp.program.Slice;
import java.util.List;
import java.util.stream.Stream;

/** The rows that a family became, and all else that they depend on where the axes are the same. */
public final class Transcript {
    /** The points of the family's domain that have rows, ascending. */
    final int[] points;

    final Slice rows;

    private final List<Symbol> symbols;
    private final List<Object> states;

    private Transcript(int[] points, Slice rows, List<Symbol> symbols, List<Object> states) {
        this.points = points;
        this.rows = rows;
        this.symbols = symbols;
        this.states = states;
    }

    static Transcript of(Family family, int[] points, Slice rows, Layout layout, Grid grid) {
        Stream<Expression> guard = Stream.ofNullable(family.guard()).map(Literal::binary);
        List<Symbol> symbols = Stream.concat(Stream.of(family.body()), guard)
                .flatMap(expression -> Graph.find(expression, Symbol.class).stream())
                .toList();
        return new Transcript(
                points,
                rows,
                symbols,
                symbols.stream().map(symbol -> state(symbol, layout, grid)).toList());
    }

    /** The same rows in another place, so that the place where they were can be freed. */
    Transcript movedTo(Slice newRows) {
        return new Transcript(points, newRows, symbols, states);
    }

    boolean holdsFor(Layout layout, Grid grid) {
        for (int i = 0; i < symbols.size(); i++) {
            if (!states.get(i).equals(state(symbols.get(i), layout, grid))) {
                return false;
            }
        }
        return true;
    }

    private static Object state(Symbol symbol, Layout layout, Grid grid) {
        return symbol instanceof Variable variable ? layout.offset(variable) : grid.state(symbol);
    }
}
