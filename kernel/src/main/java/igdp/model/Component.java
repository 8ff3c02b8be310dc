package igdp.model;

import igdp.Internal;
import igdp.expression.Expression;
import java.util.List;
import java.util.function.Function;

/** One component of a random vector, or the fraction of the way along an interval with a free end. */
@Internal
public final class Component extends Expression {
    private final InfiniteParameter parameter;
    private final int index;

    Component(InfiniteParameter parameter, int index) {
        super(List.of(), List.of(parameter, index), parameter.domain(), 0);
        this.parameter = parameter;
        this.index = index;
    }

    public InfiniteParameter parameter() {
        return parameter;
    }

    public int index() {
        return index;
    }

    @Override
    protected String print(Function<Expression, String> operandText) {
        return parameter.freeEnd() == null ? parameter.name() + "[" + index + "]" : parameter.gridName();
    }
}
