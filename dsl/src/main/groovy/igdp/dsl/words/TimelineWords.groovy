package igdp.dsl.words

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.ModelException
import igdp.Origin
import igdp.dsl.Table
import igdp.dsl.series.ColumnSeries
import igdp.dsl.series.ListSeries
import igdp.dsl.series.TimeGrid
import igdp.dsl.state.ScriptContext
import igdp.dsl.vocabulary.NamedArguments
import igdp.dsl.vocabulary.Times
import igdp.dsl.vocabulary.Values
import igdp.dsl.vocabulary.Word
import igdp.model.InfiniteParameter
import igdp.model.Model
import igdp.model.ParameterFunction
import igdp.model.Scheme

import java.util.function.Consumer

/** Time with a calendar, and data with one value for each of its steps. */
@CompileStatic
@Internal
class TimelineWords {
    private final Model model
    private final ScriptContext context

    TimelineWords(Model model, ScriptContext context) {
        this.model = model
        this.context = context
    }

    @Word(value = 'timeline(table)', options = 'step from to zone derivative name')
    InfiniteParameter timeline(NamedArguments options, Table table) {
        declared(options, TimeGrid.of(table.dated(), options, warnings()))
    }

    @Word(value = "timeline('2026-03-23', '2026-03-30', step: '15min')", options = 'step zone derivative name')
    InfiniteParameter timeline(NamedArguments options, Object from, Object to) {
        if (from instanceof Table) {
            throw new ModelException('timeline takes a table alone, and finds its dates.',
                    "To name their column, write readTable(..., time: 'Start'). For other steps, give step: '1h'.")
        }
        declared(options, TimeGrid.between(from, to, options))
    }

    private InfiniteParameter declared(NamedArguments options, TimeGrid grid) {
        Scheme scheme = Times.scheme(options)
        context.names().declared(model.timeline(options.text('name'), grid.calendar(), grid.hours(), scheme))
    }

    @Word(value = "series(t, table, 'Price')", options = 'resample missing name')
    ParameterFunction series(NamedArguments options, InfiniteParameter t, Table table, Object column) {
        if (!(column instanceof CharSequence || column instanceof Integer)) {
            throw new ModelException("A column cannot be ${Values.describe(column)}.",
                    "Give its name or its number, as in series(t, table, '${table.columns.last()}').")
        }
        if (t.timeline() == null) {
            throw new ModelException("${t.name()} has no dates to match with those of a table.",
                    'Declare it with timeline(table). Or give series a list with one value for each step, as in ' +
                            "series(${t.name()}, table[${column instanceof Integer ? column : "'$column'"}]).")
        }
        double[] values = ColumnSeries.values(table.dated(), column, t.timeline(), t.edges(), options, warnings())
        context.names().declared(model.series(options.text('name'), t, values))
    }

    @Word(value = 'series(t, [3, 5, 4])', options = 'missing name')
    ParameterFunction series(NamedArguments options, InfiniteParameter t, Object list) {
        if (list instanceof Table) {
            throw new ModelException('series needs to know which column of the table to take.',
                    "Write it as in series(${t.name()}, table, '${list.columns.last()}').")
        }
        context.names().declared(ListSeries.declare(model, list, t, options))
    }

    private Consumer<String> warnings() {
        Origin origin = context.here()
        return (String text) -> context.warn(origin, text)
    }
}
