package igdp.repl.shell;

import groovy.lang.MetaMethod;
import igdp.Internal;
import igdp.algorithm.Result;
import igdp.dsl.ComparisonTable;
import igdp.dsl.Session;
import igdp.expression.Expression;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.ParameterFunction;
import igdp.model.Proposition;
import igdp.model.Variable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/** The properties and methods that may follow a dot, for a value that can be found without running anything. */
final class Members {
    /** Of the parts of a model, only these are the language's. The others belong to the Java API. */
    private static final Set<String> OF_SYMBOLS = Set.of("binary", "fix", "name", "unfix", "value");

    private static final Set<String> OF_VARIABLES = Set.of("lower", "upper");
    private static final Set<String> OF_TIMELINES = Set.of("dayOfWeek", "days", "hourOfDay", "month");

    private Members() {}

    /** The members of the value that the tokens end with, such as {@code result} or {@code W[0]}. */
    static List<String> after(List<Scan.Token> code, Session session) {
        int end = code.size();
        if (end >= 3
                && code.get(end - 3).text().matches("lastResult|optimize")
                && code.get(end - 1).is(")")) {
            return of(Result.class);
        }
        Object value = valueOf(code, end, session);
        if (value == null) {
            return List.of();
        }
        List<String> members = new ArrayList<>(of(value.getClass()));
        if (value instanceof Expression || value instanceof Proposition) {
            members.removeIf(member -> !isOfLanguage(member.replaceFirst("\\(.*", ""), value));
            if (value instanceof Variable || value instanceof Logical) {
                members.add("start");
            }
        } else if (value instanceof Map<?, ?> map) {
            map.keySet().stream()
                    .filter(key -> key instanceof String name && name.matches("\\w+"))
                    .forEach(key -> members.add(key.toString()));
        }
        return members;
    }

    private static boolean isOfLanguage(String member, Object symbol) {
        return OF_SYMBOLS.contains(member)
                || (symbol instanceof Variable && OF_VARIABLES.contains(member))
                || (symbol instanceof InfiniteParameter t && t.timeline() != null && OF_TIMELINES.contains(member))
                || (symbol instanceof ParameterFunction data && data.isSeries() && member.equals("values"));
    }

    /** The value that the tokens before {@code end} finish with, or null. */
    static @Nullable Object valueOf(List<Scan.Token> code, int end, Session session) {
        if (end >= 4 && code.get(end - 1).is("]") && code.get(end - 3).is("[")) {
            return element(valueOf(code, end - 3, session), code.get(end - 2).text());
        }
        if (end >= 3 && code.get(end - 2).is(".")) {
            return element(valueOf(code, end - 2, session), code.get(end - 1).text());
        }
        return end == 0 ? null : session.getVariables().get(code.get(end - 1).text());
    }

    /** The element with this key, or else the first, which is likely to be of the same kind. */
    private static @Nullable Object element(@Nullable Object group, String key) {
        if (group instanceof Map<?, ?> map) {
            String bare = key.replaceAll("['\"]", "");
            return map.entrySet().stream()
                    .min(Comparator.comparing(entry -> !bare.equals(String.valueOf(entry.getKey()))))
                    .map(Map.Entry::getValue)
                    .orElse(null);
        }
        if (group instanceof List<?> list && !list.isEmpty()) {
            return list.get(key.matches("\\d{1,9}") ? Math.min(Integer.parseInt(key), list.size() - 1) : 0);
        }
        return group instanceof ComparisonTable table && table.size() > 0 ? table.getAt(0) : null;
    }

    private static List<String> of(Class<?> type) {
        Map<String, String> members = new TreeMap<>();
        for (Method method : type.getMethods()) {
            if (!Modifier.isStatic(method.getModifiers())
                    && !method.isSynthetic()
                    && method.getDeclaringClass() != Object.class
                    && !method.getName().matches("equals|hashCode|toString")
                    && !method.isAnnotationPresent(Internal.class)) {
                add(members, method.getName(), method.getParameterCount());
            }
        }
        for (MetaMethod method : InvokerHelper.getMetaClass(type).getMetaMethods()) {
            if (method.getDeclaringClass().getTheClass() != Object.class) {
                add(members, method.getName(), method.getParameterTypes().length);
            }
        }
        return List.copyOf(members.values());
    }

    /** A getter shows as its property, which also stands for a method of the same name. */
    private static void add(Map<String, String> members, String name, int parameters) {
        if (parameters == 0 && name.matches("get[A-Z].*")) {
            String property = Character.toLowerCase(name.charAt(3)) + name.substring(4);
            members.put(property, property);
        } else if (!name.contains("$")) {
            members.merge(
                    name,
                    name + (parameters == 0 ? "()" : "("),
                    (old, next) -> old.length() < next.length() ? old : next);
        }
    }
}
