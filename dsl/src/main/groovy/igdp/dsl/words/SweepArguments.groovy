package igdp.dsl.words

import groovy.transform.CompileStatic
import groovy.transform.PackageScope
import igdp.ModelException
import igdp.dsl.vocabulary.Ranges
import igdp.dsl.vocabulary.Values
import igdp.model.FiniteParameter

/** Reads the parameters of a sweep and their values. */
@CompileStatic
@PackageScope
class SweepArguments {
    private static final String USAGE = 'Write it as in sweep(alpha, [0.8, 0.9]) or sweep([(a): [1, 2], (b): [3, 4]]).'

    static Map<FiniteParameter, double[]> parsed(List<Object> arguments) {
        Map<FiniteParameter, double[]> axes = [:]
        if (arguments.size() == 1 && arguments[0] instanceof Map) {
            ((Map<?, ?>) arguments[0]).each { key, values -> add(axes, key, values) }
        } else if (arguments.size() == 2) {
            add(axes, arguments[0], arguments[1])
        } else {
            throw new ModelException("sweep cannot take ${Values.describeAll(arguments)}.", USAGE)
        }
        axes
    }

    private static void add(Map<FiniteParameter, double[]> axes, Object key, Object values) {
        if (!(key instanceof FiniteParameter)) {
            String remedy = key instanceof CharSequence
                    ? "Give the parameter itself. As a map's key it needs brackets: [($key): values]."
                    : 'Declare the number as in alpha = finiteParameter(0.9), and use that in the model.'
            throw new ModelException("sweep varies finite parameters, and was given ${Values.describe(key)}.", remedy)
        }
        // Groovy would step through 0.8..0.9 by 1, and so give 0.8 alone.
        if (values instanceof Ranges.Span || (values instanceof Range && !isWhole((Range<?>) values))) {
            String range = String.valueOf(values)
            throw new ModelException("The range $range does not say which values of $key to solve for.",
                    'List them, as in [0.8, 0.85, 0.9] or (0..10).collect { 0.8 + it / 100 }.')
        }
        axes.put((FiniteParameter) key, Values.numbers(values, "The list of values for $key"))
    }

    private static boolean isWhole(Range<?> range) {
        [range.from, range.to].every { end -> end instanceof Number && ((Number) end).doubleValue() % 1 == 0 } ||
                (range instanceof NumberRange && ((NumberRange) range).stepSize != 1)
    }
}
