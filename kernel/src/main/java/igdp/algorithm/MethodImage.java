package igdp.algorithm;

import igdp.ModelException;
import igdp.method.Methods;
import igdp.model.Model;
import igdp.model.Variable;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The call that makes a method, as data. A variable in it is given by its place among the model's decisions. */
record MethodImage(int kind, @Nullable Object argument, Map<String, Object> options) implements Serializable {
    private record Decision(int place) implements Serializable {}

    static MethodImage of(Method method, Model model) {
        Map<Variable, Integer> places = new HashMap<>();
        model.decisions().forEach(variable -> places.put(variable, places.size()));
        UnaryOperator<Object> asData = value -> {
            if (value instanceof Variable variable) {
                Integer place = places.get(variable);
                if (place == null) {
                    throw new ModelException(
                            method + " names " + variable + ", which is not of this model.",
                            "Give this model's own variables.");
                }
                return new Decision(place);
            }
            return value instanceof Method inner ? of(inner, model) : plain(value);
        };
        return new MethodImage(
                Methods.ALL.indexOf(method.kind),
                method.argument == null ? null : mapped(method.argument, asData),
                mapped(method.options, asData));
    }

    /** A script's text, as the String that it stands for. */
    static Object plain(Object value) {
        return value instanceof CharSequence text ? text.toString() : value;
    }

    Method on(Model model) {
        List<Variable> decisions = model.decisions();
        UnaryOperator<Object> fromData = value -> value instanceof Decision decision
                ? decisions.get(decision.place)
                : value instanceof MethodImage inner ? inner.on(model) : value;
        return Method.of(
                Methods.ALL.get(kind), argument == null ? null : mapped(argument, fromData), mapped(options, fromData));
    }

    private static Map<String, Object> mapped(
            Map<String, ? extends @Nullable Object> named, UnaryOperator<Object> change) {
        Map<String, Object> changed = new HashMap<>();
        named.forEach((name, value) -> {
            if (value != null) {
                changed.put(name, mapped(value, change));
            }
        });
        return changed;
    }

    private static Object mapped(Object value, UnaryOperator<Object> change) {
        return value instanceof List<?> list
                ? list.stream().map(member -> mapped(member, change)).toList()
                : change.apply(value);
    }
}
