package igdp.dsl.errors;

import groovy.lang.Closure;
import groovy.lang.MetaMethod;
import groovy.lang.MetaProperty;
import igdp.ModelException;
import igdp.algorithm.Result;
import igdp.dsl.ComparisonRow;
import igdp.dsl.ComparisonTable;
import igdp.dsl.Table;
import igdp.dsl.state.ScriptContext;
import igdp.dsl.vocabulary.ForeignNames;
import igdp.dsl.vocabulary.Misfits;
import igdp.dsl.vocabulary.NearMiss;
import igdp.dsl.vocabulary.Values;
import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Proposition;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/** The errors for a property, a method, a subscript or an operator that a value does not have. */
final class UnknownMembers {
    static final String FUNCTIONS =
            "A model may use ** and exp, log, log10, sqrt, pow, sin, cos, tan, atan, tanh, abs, min and max.";

    /** What the methods behind Groovy's operators do, as in "A list cannot ...". */
    private static final Map<String, String> OPERATORS = Map.of(
            "plus", "be added to",
            "minus", "be reduced by",
            "multiply", "be multiplied by",
            "div", "be divided by",
            "power", "be raised to",
            "remainder", "take % with",
            "getAt", "be indexed by");

    private final ScriptContext context;

    UnknownMembers(ScriptContext context) {
        this.context = context;
    }

    static String given(List<?> arguments) {
        return arguments.isEmpty() ? "no arguments" : Values.describeAll(arguments);
    }

    ModelException property(String name, Class<?> type) {
        Set<String> known = new TreeSet<>();
        InvokerHelper.getMetaClass(type).getProperties().stream()
                .map(MetaProperty::getName)
                .forEach(known::add);
        Arrays.stream(type.getMethods())
                .filter(method -> method.getParameterCount() == 0 && type == Result.class)
                .forEach(method -> known.add(method.getName()));
        boolean ofSolution = type == Result.class
                && Values.isSymbolic(context.binding().getVariables().get(name));
        return new ModelException(
                subject(type) + " has no property " + name + ".",
                ofSolution
                        ? "Write result.value(" + name + ")."
                        : remedy(name, type, known).orElseGet(() -> spelling(name, known)));
    }

    ModelException method(String name, Class<?> type, List<?> arguments) {
        if (type == Math.class && arguments.stream().anyMatch(Values::isSymbolic)) {
            return new ModelException(
                    "Math." + name + " works on plain numbers only.",
                    context.vocabulary().has(name)
                            ? "Write " + name + "(...) without Math."
                            : ForeignNames.word(name).orElse(FUNCTIONS));
        }
        if (Closure.class.isAssignableFrom(type) && name.matches("doCall|call")) {
            return new ModelException("A closure cannot take " + given(arguments) + ".", "Check its parameters.");
        }
        if (name.equals("call")) {
            return new ModelException(
                    subject(type) + " cannot be called with parentheses.",
                    "Write * for a product, or [...] to pick an element.");
        }
        Object operand = arguments.isEmpty() ? null : arguments.get(0);
        if (name.matches("getAt|putAt") && isSymbolic(type)) {
            return new ModelException(subject(type) + " is not a list, so it has no elements.", forSubscript(operand));
        }
        if (OPERATORS.containsKey(name) && arguments.size() == 1) {
            return new ModelException(
                    subject(type) + " cannot " + OPERATORS.get(name) + " " + given(arguments) + ".",
                    ForeignNames.member(type, name).orElseGet(() -> forOperator(name, type, operand)));
        }
        Set<String> known = new TreeSet<>();
        Arrays.stream(type.getMethods()).map(Method::getName).forEach(known::add);
        InvokerHelper.getMetaClass(type).getMetaMethods().stream()
                .map(MetaMethod::getName)
                .forEach(known::add);
        return known.contains(name)
                ? new ModelException(
                        subject(type) + " cannot run " + name + " with " + given(arguments) + ".",
                        remedy(name, type, known).orElse("Check the types of the values."))
                : new ModelException(
                        subject(type) + " has no method " + name + ".",
                        remedy(name, type, known).orElseGet(() -> spelling(name, known)));
    }

    private static String forSubscript(@Nullable Object index) {
        if (index instanceof InfiniteParameter) {
            return "Leave [" + index + "] out: a constraint holds at every support. For the support before, write"
                    + " previous(y, " + index + ").";
        }
        if (index instanceof Expression) {
            return "For the support before, write previous(y, t), and for a time earlier delayed(y, t, 2, before: 0).";
        }
        return index instanceof List
                ? "For a part of t, write restrict(t, 0..12) { ... }. For a point, use parentheses, as in y(0)."
                : "For its value at a point use parentheses, as in y(0).";
    }

    private static String forOperator(String name, Class<?> type, @Nullable Object operand) {
        boolean list = List.class.isAssignableFrom(type) || type.isArray();
        if (list && operand instanceof Expression expression) {
            if (name.equals("getAt") && !expression.isData()) {
                return "A decision cannot pick an element. Write interpolate(x, xs, ys) for a curve, or a disjunction"
                        + " with a disjunct for each element.";
            }
            return expression.domain().dimensions().isEmpty()
                    ? "Treat each element in turn, as in list.collect { it * x }, or add them up with sum(list)."
                    : Misfits.SERIES;
        }
        if (name.equals("remainder") && operand instanceof Expression) {
            return ForeignNames.member(Expression.class, name).orElseThrow();
        }
        if (!name.equals("getAt") && (list || Values.isGroup(operand))) {
            return "Arithmetic does not go through a list. Write list.collect { 2 * it }, or for two lists"
                    + " sum(0..<n) { i -> a[i] * b[i] }.";
        }
        if (operand instanceof CharSequence && Number.class.isAssignableFrom(type)) {
            return "Turn the text into a number with toDouble().";
        }
        return type == Table.class || operand instanceof Table
                ? "Pick a column, as in series(t, table, 'Price') or table['Price']."
                : "Check the types of the values.";
    }

    private Optional<String> remedy(String name, Class<?> type, Set<String> known) {
        if (type == ComparisonTable.class) {
            return Optional.of(
                    NearMiss.question(name, known) + "Pick a method's row first, as in table['hull'].objective.");
        }
        if (type == ComparisonRow.class && name.matches("value|supports|solver|maxViolation|progress")) {
            return Optional.of("Ask the row's result, as in table['hull'].result.value(x).");
        }
        return ForeignNames.member(type, name)
                .or(() -> isSymbolic(type) && context.vocabulary().has(name)
                        ? Optional.of("Write it as in " + context.vocabulary().usage(name) + ".")
                        : Optional.empty());
    }

    private static String spelling(String name, Set<String> known) {
        return NearMiss.question(name, known) + "Check the spelling, and what the value before the dot is.";
    }

    private static boolean isSymbolic(Class<?> type) {
        return Expression.class.isAssignableFrom(type) || Proposition.class.isAssignableFrom(type);
    }

    private static String subject(Class<?> type) {
        if (Expression.class.isAssignableFrom(type)) {
            return "An expression";
        }
        if (Proposition.class.isAssignableFrom(type)) {
            return "A logical";
        }
        if (Number.class.isAssignableFrom(type)) {
            return "A number";
        }
        if (List.class.isAssignableFrom(type)) {
            return "A list";
        }
        if (Map.class.isAssignableFrom(type)) {
            return "A map";
        }
        return CharSequence.class.isAssignableFrom(type) ? "Text" : "This " + type.getSimpleName();
    }
}
