package igdp.repl.shell;

import groovy.lang.Closure;
import groovy.lang.Range;
import igdp.Numbers;
import igdp.algorithm.Result;
import igdp.dsl.ComparisonTable;
import igdp.dsl.SweepTable;
import igdp.dsl.vocabulary.Values;
import igdp.model.Model;
import igdp.model.Named;
import igdp.model.Part;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.codehaus.groovy.runtime.FormatHelper;
import org.jspecify.annotations.Nullable;

/** What the REPL says back: the statements that an entry added or removed, as they were read, or else its value. */
final class Echo {
    private static final int MOST_LINES = 12;
    private static final int MOST_ELEMENTS = 200;
    private static final int DEEPEST = 6;
    private static final Pattern SAVE = Pattern.compile("\\.save\\b(';'|[^;\\n]|(?<=[,(\\[])\\n)*+;?\\s*$");

    private final Model model;
    private final Predicate<String> wasPrinted;
    private final List<Part> partsBefore;
    private final Part.Objective objectiveBefore;
    private int elementsLeft = MOST_ELEMENTS;

    /** Made before the entry runs. */
    Echo(Model model, Predicate<String> wasPrinted) {
        this.model = model;
        this.wasPrinted = wasPrinted;
        partsBefore = model.writtenParts();
        objectiveBefore = model.objective();
    }

    /** Whether an entry ends in a save, which gives back what it saved only so that calls can be chained. */
    static boolean isSaving(String entry, @Nullable Object value) {
        return (value instanceof Result || value instanceof ComparisonTable)
                && SAVE.matcher(entry).find();
    }

    String of(@Nullable Object value, boolean assigned) {
        ModelText text = new ModelText(model);
        List<Part> parts = model.writtenParts();
        List<Part> removed = removed();
        List<String> lines = new ArrayList<>();
        ModelText.statements(removed).forEach(line -> lines.add("removed: " + line));
        lines.addAll(text.withDisjuncts(parts.subList(partsBefore.size() - removed.size(), parts.size())));
        if (!model.objective().equals(objectiveBefore)) {
            lines.add(text.objective());
        }
        if (lines.isEmpty()) {
            lines.addAll(declared(value, assigned));
        }
        if (!lines.isEmpty()) {
            int more = lines.size() - MOST_LINES;
            return more < 2
                    ? String.join("\n", lines)
                    : String.join("\n", lines.subList(0, MOST_LINES)) + "\n... and " + more + " more lines; see :model";
        }
        if (value == null || (assigned && !Values.isSymbolic(value))) {
            return "";
        }
        if (value instanceof SweepTable sweep) {
            return isRepeat(sweep.toString()) ? "" : sweep.toString();
        }
        String shown = text(value, 0);
        boolean plain = value instanceof Number || value instanceof CharSequence || value instanceof Boolean;
        return !plain && !Values.isSymbolic(value) && !Values.isGroup(value) && isRepeat(shown) ? "" : shown;
    }

    /** The statements that the entry took out. Those that stay keep their order, and come before the new ones. */
    @SuppressWarnings("ReferenceEquality")
    private List<Part> removed() {
        List<Part> now = model.writtenParts();
        List<Part> removed = new ArrayList<>();
        int kept = 0;
        for (Part part : partsBefore) {
            if (kept < now.size() && now.get(kept) == part) {
                kept++;
            } else {
                removed.add(part);
            }
        }
        return removed;
    }

    /** A word such as optimize prints what it returns. */
    private boolean isRepeat(String shown) {
        return shown.lines().reduce((one, next) -> next).filter(wasPrinted).isPresent();
    }

    /** The declarations of a value that is made of declared objects, or the disjunction whose logicals they are. */
    private List<String> declared(@Nullable Object value, boolean assigned) {
        List<Named> objects = new ArrayList<>();
        if (!gather(value, objects, 0)) {
            return List.of();
        }
        Set<Named> members = Set.copyOf(objects);
        List<Part> choices = model.parts().stream()
                .filter(part -> !assigned
                        && part instanceof Part.Disjunction choice
                        && members.equals(Set.copyOf(choice.members())))
                .toList();
        return choices.isEmpty()
                ? objects.stream().map(ModelText::declaration).toList()
                : new ModelText(model).withDisjuncts(choices);
    }

    private static boolean gather(@Nullable Object value, List<Named> objects, int depth) {
        if (value instanceof Named object) {
            return objects.add(object);
        }
        Object group = value instanceof Map<?, ?> map ? map.values() : value;
        return depth < DEEPEST
                && group instanceof Collection<?> elements
                && !elements.isEmpty()
                && elements.stream().allMatch(element -> gather(element, objects, depth + 1));
    }

    private String text(@Nullable Object value, int depth) {
        if (value instanceof Double number) {
            return Numbers.format(number);
        }
        if (value instanceof Closure) {
            return "a closure";
        }
        if (value instanceof Map<?, ?> map && !map.isEmpty()) {
            return listed(map.entrySet(), depth);
        }
        if (value instanceof Map.Entry<?, ?> entry) {
            return entry.getKey() + ": " + text(entry.getValue(), depth);
        }
        if (value instanceof Collection<?> elements && !(value instanceof Range)) {
            return listed(elements, depth);
        }
        String text = FormatHelper.toString(value);
        return value != null && text.startsWith(value.getClass().getName() + "@")
                ? "an object of class " + value.getClass().getSimpleName()
                : text;
    }

    private String listed(Collection<?> elements, int depth) {
        StringJoiner text = new StringJoiner(", ", "[", "]");
        for (Object element : elements) {
            if (elementsLeft-- <= 0 || depth > DEEPEST) {
                text.add("... (" + elements.size() + " in all)");
                break;
            }
            text.add(text(element, depth + 1));
        }
        return text.toString();
    }
}
