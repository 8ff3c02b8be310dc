package igdp.dsl.words

import groovy.transform.CompileStatic
import igdp.Internal
import igdp.ModelException
import igdp.Origin
import igdp.dsl.Table
import igdp.dsl.files.FilePaths
import igdp.dsl.input.Cells
import igdp.dsl.input.TableOptions
import igdp.dsl.state.ScriptContext
import igdp.dsl.vocabulary.NamedArguments
import igdp.dsl.vocabulary.Values
import igdp.dsl.vocabulary.Word

import java.nio.file.Path
import java.util.function.Supplier

/** What a script reads from outside: tables, and settings from the command line. */
@CompileStatic
@Internal
class DataWords {
    private static final String WHOLE = /[-+]?\d+/
    private static final String DECIMAL = /[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?/

    private final ScriptContext context
    private final Supplier<Path> folder

    DataWords(ScriptContext context, Supplier<Path> folder) {
        this.context = context
        this.folder = folder
    }

    @Word(value = "readTable('prices.csv')", options = TableOptions.NAMES)
    Table readTable(NamedArguments given, Object file) {
        Path path = FilePaths.of(file, 'readTable', 'prices.csv')
        Origin origin = context.here()
        Path found = folder.get().resolve(path)
        String name = String.valueOf(file)
        context.memory().readingTable(name)
        Cells cells = Cells.read(found, name, TableOptions.of(given)) { String warning ->
            context.warn(origin, warning)
        }
        Table table = new Table(cells)
        context.memory().tableHas((long) table.size() * table.columns.size())
        table
    }

    @Word("option('supports', 100)")
    Object option(CharSequence name, Object fallback) {
        String text = context.options().read(name.toString())
        text == null ? fallback : parsed(name.toString(), text, fallback)
    }

    /** Reads text as the default's type. With no default to go by, it is whatever it looks like. */
    private static Object parsed(String name, String given, Object fallback) {
        String text = given.strip()
        switch (fallback) {
            case null:
                return text ==~ WHOLE ? whole(text) : text ==~ DECIMAL ? new BigDecimal(text)
                        : text ==~ /true|false/ ? text == 'true' : given
            case CharSequence:
                return given
            case Boolean:
                require(text ==~ /(?i)true|false/, name, given, 'true or false', fallback)
                return text.equalsIgnoreCase('true')
            case Integer: case Long: case BigInteger:
                require(text ==~ DECIMAL && new BigDecimal(text).stripTrailingZeros().scale() <= 0,
                        name, given, 'a whole number', fallback)
                return whole(text)
            case Number:
                require(text ==~ DECIMAL, name, given, 'a number', fallback)
                return fallback instanceof BigDecimal ? new BigDecimal(text) : (Object) Double.valueOf(text)
            case List:
                Object sample = ((List<?>) fallback).find { !(it instanceof Integer) } ?: ((List<?>) fallback)[0]
                return text.replaceAll(/^\[|]$/, '').tokenize(',').collect { parsed(name, it.strip(), sample) }
            default:
                throw new ModelException("--set cannot change $name, whose default is ${Values.describe(fallback)}.",
                        'Give the option a default that is a number, text, true or false, or a list of these.')
        }
    }

    private static Object whole(String text) {
        BigInteger value = new BigDecimal(text).toBigInteger()
        if (value.bitLength() < Integer.SIZE) {
            return value.intValue()
        }
        value.bitLength() < Long.SIZE ? (Object) value.longValue() : value
    }

    private static void require(boolean valid, String name, String text, String wanted, Object fallback) {
        if (!valid) {
            boolean fraction = wanted == 'a whole number' && text.strip() ==~ DECIMAL
            throw new ModelException("--set $name=$text is not $wanted, as the default $fallback is.",
                    fraction ? "Give $wanted, or allow fractions with the default ${fallback}.0." : "Give $wanted.")
        }
    }
}
