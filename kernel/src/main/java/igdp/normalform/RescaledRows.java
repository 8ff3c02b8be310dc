package igdp.normalform;

import igdp.expression.Graph;
import igdp.model.Symbol;
import igdp.scaling.Rescaling;
import igdp.transcription.Family;
import igdp.transcription.Grid;
import igdp.transcription.Memo;
import java.util.List;
import java.util.function.Supplier;

/** The rows that one solve has rescaled, for the next to take over where their sizes and their data are the same. */
final class RescaledRows {
    private final Memo<Family, Entry> entries;

    /** A row with all that it depends on: what the variables are measured by, and the state of each known symbol. */
    private record Entry(Rescaling.Row row, List<Object> basis, List<Symbol> symbols, List<Object> states) {}

    RescaledRows(boolean keeps) {
        this(new Memo<>(keeps));
    }

    private RescaledRows(Memo<Family, Entry> entries) {
        this.entries = entries;
    }

    RescaledRows next() {
        return new RescaledRows(entries.next());
    }

    /**
     * A family's row.
     *
     * @param basis the bounds and the sizes of the variables, as objects that stay the same for as long as those do
     */
    Rescaling.Row of(Family family, List<Object> basis, Grid grid, Supplier<Rescaling.Row> rescaling) {
        if (!entries.keeps()) {
            return rescaling.get();
        }
        Entry entry = entries.find(family);
        if (entry == null || !entry.basis.equals(basis) || !entry.states.equals(states(entry.symbols, grid))) {
            List<Symbol> symbols = Graph.find(family.body(), Symbol.class).stream()
                    .filter(Symbol::isData)
                    .toList();
            entry = new Entry(rescaling.get(), basis, symbols, states(symbols, grid));
        }
        entries.keep(family, entry);
        return entry.row;
    }

    private static List<Object> states(List<Symbol> symbols, Grid grid) {
        return symbols.stream().map(grid::state).toList();
    }
}
