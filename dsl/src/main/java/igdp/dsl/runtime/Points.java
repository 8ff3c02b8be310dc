package igdp.dsl.runtime;

import igdp.ModelException;
import igdp.dsl.vocabulary.Times;
import igdp.dsl.vocabulary.Values;
import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Proposition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code y(0)} and {@code T(0, x)}: one argument for each parameter, either a point or that parameter itself. */
final class Points {
    private Points() {}

    static Expression of(Expression expression, List<?> arguments) {
        Expression result = expression;
        for (Map.Entry<InfiniteParameter, Expression> fixed :
                fixed(expression, arguments).entrySet()) {
            result = fixed.getKey().at(result, fixed.getValue());
        }
        return result;
    }

    static Proposition of(Proposition proposition, List<?> arguments) {
        Proposition result = proposition;
        for (Map.Entry<InfiniteParameter, Expression> fixed :
                fixed(proposition.binary(), arguments).entrySet()) {
            result = fixed.getKey().at(result, fixed.getValue());
        }
        return result;
    }

    private static Map<InfiniteParameter, Expression> fixed(Expression expression, List<?> arguments) {
        List<InfiniteParameter> parameters = InfiniteParameter.indexing(expression);
        if (parameters.isEmpty()) {
            throw new ModelException(
                    Values.shortened(expression) + " does not vary with any parameter, so it has no value at a point.",
                    "Declare it with over:, or write * if a product is meant.");
        }
        if (arguments.size() != parameters.size()) {
            String names = parameters.stream().map(InfiniteParameter::name).collect(Collectors.joining(", "));
            throw new ModelException(
                    Values.shortened(expression) + " varies with " + names + ", and was given " + arguments.size()
                            + (arguments.size() == 1 ? " argument." : " arguments."),
                    "Give a number or the parameter itself for each, in that order.");
        }
        Map<InfiniteParameter, Expression> fixed = new LinkedHashMap<>();
        for (int i = 0; i < parameters.size(); i++) {
            InfiniteParameter parameter = parameters.get(i);
            if (Times.isPoint(arguments.get(i), parameter)) {
                fixed.put(parameter, Times.point(arguments.get(i), parameter));
            } else if (!parameter.equals(arguments.get(i))) {
                throw notAPoint(Values.shortened(expression), parameter, arguments.get(i));
            }
        }
        return fixed;
    }

    private static ModelException notAPoint(String text, InfiniteParameter parameter, @Nullable Object argument) {
        return new ModelException(
                "The argument of " + text + " for " + parameter + " cannot be " + Values.describe(argument) + ".",
                "Give a number or " + parameter + " itself. For the support before, write previous(" + text + ", "
                        + parameter + ").");
    }
}
