package igdp.repl.shell;

import igdp.dsl.Session;
import igdp.dsl.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The column names of a table, and the keys of a map, that may stand in a string that is being typed. */
final class QuotedNames {
    private QuotedNames() {}

    /**
     * The names for a string that opens after this text, each with its closing quote: in {@code table['}, in {@code
     * table.text('}, and in any call that has been given a table, as {@code series(t, table, '} has.
     */
    static Optional<List<String>> after(Scan before, char quote, Session session) {
        List<Scan.Token> code = before.code();
        int bracket = before.innermostBracket();
        if (bracket < 1
                || code.get(bracket).is("{")
                || code.get(code.size() - 1).is(":")) {
            return Optional.empty();
        }
        Object source = null;
        if (code.get(bracket).is("[")) {
            source = Members.valueOf(code, bracket, session);
        } else if (bracket >= 3 && code.get(bracket - 2).is(".")) {
            source = Members.valueOf(code, bracket - 2, session);
        }
        for (int i = bracket + 1; i < code.size() && !(source instanceof Table); i++) {
            if (code.get(i).is(",") && Members.valueOf(code, i, session) instanceof Table table) {
                source = table;
            }
        }
        Stream<?> names;
        if (source instanceof Table table) {
            names = table.getColumns().stream();
        } else if (source instanceof Map<?, ?> map && code.get(bracket).is("[")) {
            names = map.keySet().stream().filter(CharSequence.class::isInstance);
        } else {
            return Optional.empty();
        }
        return Optional.of(names.map(String::valueOf)
                .filter(name -> !name.isEmpty())
                .map(name -> escaped(name, quote) + quote)
                .toList());
    }

    private static String escaped(String name, char quote) {
        return name.replaceAll(quote == '"' ? "[\\\\\"$]" : "[\\\\']", "\\\\$0").replace("\n", "\\n");
    }
}
