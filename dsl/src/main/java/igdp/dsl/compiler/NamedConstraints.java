package igdp.dsl.compiler;

import groovyjarjarantlr4.v4.runtime.CharStreams;
import groovyjarjarantlr4.v4.runtime.Token;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.groovy.parser.antlr4.GroovyLangLexer;
import org.apache.groovy.parser.antlr4.GroovyLexer;
import org.apache.groovy.parser.antlr4.GroovySyntaxError;

/**
 * Makes {@code constraint (x + y) * 2 <= 3, name: 'cap'} parse. Groovy's grammar rejects it, so there is no tree to
 * repair; instead the text gains a pair of parentheses around all the arguments.
 */
final class NamedConstraints {
    private static final Pattern CANDIDATE = Pattern.compile("(constraint|disjunction)[ \\t]*[-+(\\[]");
    private static final Pattern OPTION = Pattern.compile(",\\s*(name|exclusive)\\s*:");

    private NamedConstraints() {}

    static String parseable(String text) {
        if (!CANDIDATE.matcher(text).find() || !OPTION.matcher(text).find()) {
            return text;
        }
        List<? extends Token> tokens = tokens(text);
        Map<Integer, String> insertions = new TreeMap<>(Comparator.reverseOrder());
        for (int i = 0; i + 1 < tokens.size(); i++) {
            Token word = tokens.get(i);
            if (CANDIDATE.matcher(word.getText() + tokens.get(i + 1).getText()).matches()
                    && startsStatement(tokens, i)) {
                int last = lastOfArguments(tokens, i + 1);
                if (last > i) {
                    insertions.put(word.getStopIndex() + 1, "(");
                    insertions.put(tokens.get(last).getStopIndex() + 1, ")");
                }
            }
        }
        StringBuilder result = new StringBuilder(text);
        insertions.forEach((position, bracket) -> result.insert(text.offsetByCodePoints(0, position), bracket));
        return result.toString();
    }

    private static List<? extends Token> tokens(String text) {
        try {
            GroovyLangLexer lexer = new GroovyLangLexer(CharStreams.fromString(text));
            lexer.removeErrorListeners();
            return lexer.getAllTokens().stream()
                    .filter(token -> token.getChannel() == Token.DEFAULT_CHANNEL)
                    .toList();
        } catch (GroovySyntaxError | RuntimeException malformed) {
            // The parser meets the same fault and reports it with its position.
            return List.of();
        }
    }

    private static boolean startsStatement(List<? extends Token> tokens, int index) {
        return index == 0
                || tokens.get(index - 1).getType() == GroovyLexer.NL
                || tokens.get(index - 1).getText().matches("[;{)=]|->|else");
    }

    /** The statement's last token if it has a comma outside all brackets, and otherwise -1. */
    private static int lastOfArguments(List<? extends Token> tokens, int start) {
        int depth = 0;
        int last = start;
        boolean comma = false;
        for (int i = start; i < tokens.size(); i++) {
            String text = tokens.get(i).getText();
            if (tokens.get(i).getType() == GroovyLexer.NL) {
                if (depth == 0 && !continues(tokens, last, i + 1)) {
                    break;
                }
                continue;
            }
            if (depth == 0 && text.matches("[;})\\]]|else")) {
                break;
            }
            depth += text.matches("[({\\[]|\\?\\[") ? 1 : text.matches("[})\\]]") ? -1 : 0;
            comma |= depth == 0 && text.equals(",");
            last = i;
        }
        return comma ? last : -1;
    }

    private static boolean continues(List<? extends Token> tokens, int before, int after) {
        return tokens.get(before).getText().matches("[-+*/<>=&|^,:]+")
                || (after < tokens.size() && tokens.get(after).getText().matches("[*/<>=&|^.]+"));
    }
}
