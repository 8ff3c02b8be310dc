package igdp.repl;

import igdp.ModelException;
import igdp.algorithm.Method;
import java.util.Iterator;
import java.util.stream.Stream;

/** The methods as flags spell them. Iterating gives the names that the help lists. */
final class MethodNames implements Iterable<String> {
    static Method parse(String flag, String name) {
        try {
            return Method.parse(name);
        } catch (ModelException refused) {
            throw new ModelException(flag + ": " + refused.problem(), refused.remedy());
        }
    }

    @Override
    public Iterator<String> iterator() {
        return Stream.concat(Method.names().stream(), Stream.of(Method.auto().name()))
                .iterator();
    }
}
