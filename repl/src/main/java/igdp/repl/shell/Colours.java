package igdp.repl.shell;

import java.util.Set;
import java.util.function.Predicate;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours an entry as it is typed: the language's words, Groovy's keywords, numbers, strings and comments. */
final class Colours implements Highlighter {
    private static final Set<String> KEYWORDS =
            Set.of(("as assert break case catch class continue def default do else enum false finally for if import in"
                            + " instanceof new null record return static switch throw true try var void while")
                    .split(" ", -1));

    private final Predicate<String> isWord;

    Colours(Predicate<String> isWord) {
        this.isWord = isWord;
    }

    @Override
    public AttributedString highlight(LineReader reader, String buffer) {
        AttributedStringBuilder text = new AttributedStringBuilder();
        if (Command.isOne(buffer)) {
            int end = buffer.indexOf(':') + Command.nameIn(buffer).length();
            return text.append(buffer.substring(0, end), Ink.CYAN.style())
                    .append(buffer.substring(end), AttributedStyle.DEFAULT)
                    .toAttributedString();
        }
        for (Scan.Token token : new Scan(buffer).tokens()) {
            text.append(buffer.substring(text.length(), token.start()), AttributedStyle.DEFAULT);
            text.append(token.text(), style(token));
        }
        return text.append(buffer.substring(text.length()), AttributedStyle.DEFAULT)
                .toAttributedString();
    }

    private AttributedStyle style(Scan.Token token) {
        return switch (token.kind()) {
            case NAME ->
                isWord.test(token.text())
                        ? Ink.CYAN.style()
                        : KEYWORDS.contains(token.text()) ? Ink.MAGENTA.style() : AttributedStyle.DEFAULT;
            case NUMBER -> Ink.YELLOW.style();
            case TEXT -> Ink.GREEN.style();
            case COMMENT -> AttributedStyle.DEFAULT.faint();
            case SIGN -> AttributedStyle.DEFAULT;
        };
    }
}
