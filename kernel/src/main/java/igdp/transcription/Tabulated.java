package igdp.transcription;

import igdp.expression.Expression;
import java.util.List;
import java.util.function.Function;

/** A parameter function given by its values on one solve's grid, such as a bound or an M for each support. */
public final class Tabulated extends Expression {
    private final String name;
    private final Table table;

    private Tabulated(String name, Table table) {
        super(List.of(), List.of(name, table), table.domain(), 0);
        this.name = name;
        this.table = table;
    }

    /** The table as an expression: a plain number if it is the same everywhere. */
    public static Expression of(String name, Table table) {
        return table.isUniform() && Double.isFinite(table.get(0))
                ? Expression.of(table.get(0))
                : new Tabulated(name, table);
    }

    public Table table() {
        return table;
    }

    @Override
    protected String print(Function<Expression, String> operandText) {
        return name + "(" + domain() + ")";
    }
}
