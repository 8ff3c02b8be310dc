package igdp.dsl.runtime;

import igdp.Numbers;
import igdp.Origin;
import igdp.dsl.state.ScriptContext;
import igdp.model.ParameterFunction;
import java.util.ArrayList;
import java.util.List;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.jspecify.annotations.Nullable;

/**
 * {@code list[index]}, as Groovy has it: a fraction is cut off, and a negative index counts from the end. In a
 * parameter function either gives the data of another time in silence, so there it draws a warning.
 */
public final class Subscripts {
    private Subscripts() {}

    public static @Nullable Object at(Class<?> owner, int site, @Nullable Object group, @Nullable Object index)
            throws Throwable {
        if (index instanceof Integer i
                && i >= 0
                && group instanceof ArrayList<?> list
                && list.getClass() == ArrayList.class
                && i < list.size()) {
            return list.get(i);
        }
        Object element = ScriptBytecodeAdapter.invokeMethodN(owner, group, "getAt", new Object[] {index});
        if (index instanceof Number number
                && (number.doubleValue() < 0 || number.doubleValue() % 1 != 0)
                && (group instanceof List || (group != null && group.getClass().isArray()))) {
            warnInParameterFunction(ScriptContext.of(owner), site, number.doubleValue());
        }
        return element;
    }

    private static void warnInParameterFunction(ScriptContext context, int site, double index) {
        Origin line = context.origin(site);
        if (context.isFirstOddSubscript(line) && isInParameterFunction()) {
            // Seven digits would show 2.9999999999999996 as 3.
            String shown = Numbers.format(index).contains(".") || index % 1 == 0 ? Numbers.format(index) : "" + index;
            context.warn(
                    line,
                    "the index " + shown
                            + (index <= -1 ? " counts from the end of the list" : " is cut to " + (long) index)
                            + ", so this parameter function may give the data of another time. For one value in each"
                            + " step, write series(t, list)."
                            + (index <= -1 ? "" : " If the cut is meant, write the index with as int."));
        }
    }

    private static boolean isInParameterFunction() {
        return StackWalker.getInstance()
                .walk(frames ->
                        frames.anyMatch(frame -> frame.getClassName().equals(ParameterFunction.class.getName())));
    }
}
