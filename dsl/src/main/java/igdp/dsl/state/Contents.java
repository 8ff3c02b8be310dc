package igdp.dsl.state;

import groovy.lang.Range;
import groovy.lang.Reference;
import groovy.util.Expando;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What some values held at one moment, and what that held in turn: the elements of collections, maps and arrays, and
 * the fields of the scripts' own classes and closures. They are put back in place, since anything may refer to them.
 */
public final class Contents {
    private final IdentityHashMap<Object, Object[]> held = new IdentityHashMap<>();

    /** Whatever is as it was in {@code earlier} shares its copy, so that a long history costs little memory. */
    public Contents(Collection<?> roots, @Nullable Contents earlier) {
        Deque<Object> pending = new ArrayDeque<>();
        roots.stream().filter(Objects::nonNull).forEach(pending::add);
        while (!pending.isEmpty()) {
            Object holder = pending.pop();
            Object[] now = held.containsKey(holder) ? null : read(holder);
            if (now != null) {
                Object[] before = earlier == null ? null : earlier.held.get(holder);
                held.put(holder, before != null && same(before, now) ? before : now);
                Arrays.stream(now)
                        .filter(element -> element != null && !(element instanceof Number))
                        .forEach(pending::push);
            }
        }
    }

    /** Whether everything still holds what it held. */
    public boolean isCurrent() {
        return held.entrySet().stream().noneMatch(each -> hasChanged(each.getKey(), each.getValue()));
    }

    public void restore() {
        held.forEach((holder, before) -> {
            if (hasChanged(holder, before)) {
                write(holder, before);
            }
        });
    }

    private static boolean hasChanged(Object holder, Object[] before) {
        Object[] now = read(holder);
        return now != null && !same(before, now);
    }

    /** Null for what holds nothing that can change. */
    private static Object @Nullable [] read(Object holder) {
        try {
            if (holder instanceof Map<?, ?> map) {
                return map.entrySet().stream()
                        .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                        .toArray();
            }
            if (holder instanceof Collection<?> collection) {
                return collection instanceof Range ? null : collection.toArray();
            }
        } catch (ConcurrentModificationException staleView) {
            return null;
        }
        if (holder.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(holder))
                    .mapToObj(i -> Array.get(holder, i))
                    .toArray();
        }
        if (holder instanceof Reference<?> shared) {
            return new Object[] {shared.get()};
        }
        if (holder instanceof Expando open) {
            return new Object[] {open.getProperties()};
        }
        return ScriptContext.isCompiled(holder.getClass())
                ? fields(holder).stream().map(field -> get(field, holder)).toArray()
                : null;
    }

    // Each holder is given back only what it held.
    @SuppressWarnings("unchecked")
    private static void write(Object holder, Object[] values) {
        // Java's nested collections are views, which follow the collection that they show.
        if (holder.getClass().getName().matches("java\\..*\\$.*")) {
            return;
        }
        if (holder instanceof Map<?, ?> map) {
            map.clear();
            for (int i = 0; i < values.length; i += 2) {
                ((Map<Object, Object>) map).put(values[i], values[i + 1]);
            }
        } else if (holder instanceof Collection<?> collection) {
            collection.clear();
            ((Collection<Object>) collection).addAll(Arrays.asList(values));
        } else if (holder.getClass().isArray()) {
            IntStream.range(0, values.length).forEach(i -> Array.set(holder, i, values[i]));
        } else if (holder instanceof Reference<?> shared) {
            ((Reference<Object>) shared).set(values[0]);
        } else {
            List<Field> fields = fields(holder);
            IntStream.range(0, values.length).forEach(i -> set(fields.get(i), holder, values[i]));
        }
    }

    private static List<Field> fields(Object holder) {
        return Stream.<Class<?>>iterate(holder.getClass(), ScriptContext::isCompiled, Class::getSuperclass)
                .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers())
                        && !Modifier.isTransient(field.getModifiers())
                        && field.trySetAccessible())
                .toList();
    }

    private static @Nullable Object get(Field field, Object holder) {
        try {
            return field.get(holder);
        } catch (IllegalAccessException refused) {
            throw new IllegalStateException(refused);
        }
    }

    private static void set(Field field, Object holder, Object value) {
        try {
            if (!Modifier.isFinal(field.getModifiers())) {
                field.set(holder, value);
            }
        } catch (IllegalAccessException refused) {
            throw new IllegalStateException(refused);
        }
    }

    /** Numbers are boxed anew by each reading. Anything else must be the very same object. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean same(Object[] one, Object[] other) {
        return one.length == other.length
                && IntStream.range(0, one.length)
                        .allMatch(i -> one[i] == other[i] || (one[i] instanceof Number && one[i].equals(other[i])));
    }
}
