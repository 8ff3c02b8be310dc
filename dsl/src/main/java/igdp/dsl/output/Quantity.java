package igdp.dsl.output;

import igdp.ModelException;
import igdp.algorithm.Result;
import igdp.dsl.state.ScriptContext;
import igdp.dsl.vocabulary.Values;
import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Named;
import igdp.model.Proposition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one column of a table is to hold. */
public sealed interface Quantity {
    String name();

    /** An expression, or a logical as 1 and 0. */
    record Symbolic(String name, Expression expression, boolean logical) implements Quantity {
        double[] values(Result result) {
            double[] values = result.values(expression);
            return logical && !result.isRelaxation()
                    ? Arrays.stream(values).map(Math::rint).toArray()
                    : values;
        }
    }

    /** Numbers or text. What is repeated is one value for every row. */
    record Plain(String name, List<?> data, boolean repeated) implements Quantity {}

    /** The columns that a value asks for. The members of a list or map each get one. Without a name it has its own. */
    static List<Quantity> of(@Nullable String name, @Nullable Object value) {
        if (value instanceof InfiniteParameter vector && vector.width() > 1) {
            return of(name == null ? vector.name() : name, Values.components(vector));
        }
        if (value instanceof Expression || value instanceof Proposition) {
            String heading = name != null ? name : ownName(value);
            return List.of(
                    value instanceof Proposition proposition
                            ? new Symbolic(heading, proposition.binary(), true)
                            : new Symbolic(heading, (Expression) value, false));
        }
        List<Quantity> all = new ArrayList<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, member) -> all.addAll(of(name == null ? "" + key : name + "[" + key + "]", member)));
            return all;
        }
        List<?> members = Values.isGroup(value) ? Values.elements(value) : Collections.singletonList(value);
        if (name != null && value != null && members.stream().allMatch(Quantity::isDatum)) {
            return List.of(new Plain(name, members, !Values.isGroup(value)));
        }
        if (!Values.isGroup(value)) {
            throw new ModelException(
                    "save cannot make a column" + (name == null ? "" : " " + name) + " of " + Values.describe(value)
                            + ".",
                    "Give expressions, logicals, numbers or text by name, as in save('out.xlsx', [power: P, on: on]).");
        }
        for (int i = 0; i < members.size(); i++) {
            all.addAll(of(name == null ? null : name + "[" + i + "]", members.get(i)));
        }
        return all;
    }

    /** Every variable and then every logical, under distinct names. */
    static List<Symbolic> decisions(Result result) {
        List<Named> decisions = new ArrayList<>(result.variables());
        decisions.addAll(result.logicals());
        List<Symbolic> all = new ArrayList<>();
        UniqueNames.of(decisions)
                .forEach((decision, name) ->
                        all.add((Symbolic) of(name, decision).get(0)));
        return all;
    }

    /** An expression has no name of its own, so it goes by that of the script's variable that holds it. */
    @SuppressWarnings("ReferenceEquality")
    private static String ownName(Object value) {
        return value instanceof Named named
                ? named.name()
                : ScriptContext.callersVariables().entrySet().stream()
                        .filter(variable -> variable.getValue() == value)
                        .map(variable -> String.valueOf(variable.getKey()))
                        .findFirst()
                        .orElseGet(value::toString);
    }

    private static boolean isDatum(@Nullable Object value) {
        return value == null || value instanceof Number || value instanceof Boolean || value instanceof CharSequence;
    }
}
