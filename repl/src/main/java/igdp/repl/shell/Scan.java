package igdp.repl.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The tokens of text that may be half typed, which Groovy's own lexer refuses, and whether more must follow. */
final class Scan {
    enum Kind {
        NAME,
        NUMBER,
        TEXT,
        COMMENT,
        SIGN
    }

    record Token(Kind kind, int start, String text) {
        boolean is(String sign) {
            return kind == Kind.SIGN && text.equals(sign);
        }
    }

    static final Pattern NAME = Pattern.compile("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*");
    private static final Pattern NUMBER = Pattern.compile("\\d[\\d_]*(\\.\\d[\\d_]*)?([eE][-+]?\\d+)?\\w*");
    private static final Pattern SIGN = Pattern.compile("\\+\\+|--|->|\\.\\.<?|(?s:.)");

    /** Groovy refuses a comment after #, and what that holds must not join the next line to the entry. */
    private static final Pattern LINE_COMMENT = Pattern.compile("(//|#).*");

    private static final String OPENING = "([{";
    private static final String CLOSING = ")]}";
    private static final int DEEPEST_TEXT = 20;

    private final String source;
    private final List<Token> tokens = new ArrayList<>();
    private final List<Token> code = new ArrayList<>();

    /** The positions in {@link #code} of the brackets that are still open. */
    private final List<Integer> open = new ArrayList<>();

    private int lastClosed = -1;
    private boolean unfinishedText;
    private boolean malformed;

    Scan(String source) {
        this.source = source;
        int at = 0;
        while (at < source.length()) {
            at = Character.isWhitespace(source.charAt(at)) ? at + 1 : readToken(at);
        }
    }

    List<Token> tokens() {
        return tokens;
    }

    /** The tokens other than comments. */
    List<Token> code() {
        return code;
    }

    int depth() {
        return open.size();
    }

    /** The spaces before the line that has the innermost open bracket, or 0 if there is none. */
    int margin() {
        int bracket = open.isEmpty() ? 0 : code.get(innermostBracket()).start();
        String line = source.substring(source.lastIndexOf('\n', bracket - 1) + 1, bracket);
        return line.length() - line.stripLeading().length();
    }

    /** The position in {@link #code} of the innermost open bracket, or -1. */
    int innermostBracket() {
        return open.isEmpty() ? -1 : open.get(open.size() - 1);
    }

    /** Whether it ends inside a string or a comment that may have several lines. */
    boolean endsInText() {
        return unfinishedText;
    }

    /** Whether it needs another line. What no line could mend is not open, so that its error is shown at once. */
    boolean isOpen() {
        return unfinishedText || (!malformed && (!open.isEmpty() || awaitsOperand() || awaitsBody()));
    }

    /** Whether it ends in an open bracket or an operator, so that no earlier line has a say in that it is open. */
    boolean isOpenWhateverCameBefore() {
        return !unfinishedText && !malformed && (!open.isEmpty() || awaitsOperand());
    }

    /** The brackets that are still open, outermost first. */
    String openBrackets() {
        return open.stream().map(this::textAt).collect(Collectors.joining());
    }

    private boolean awaitsOperand() {
        int last = code.size() - 1;
        if (last < 0 || code.get(last).kind() != Kind.SIGN) {
            return textAt(last).matches("else|in|as|instanceof|try|finally|do")
                    && !textAt(last - 1).equals(".");
        }
        boolean starImport = code.get(last).is("*") && textAt(last - 1).matches("\\.|import");
        return !starImport && textAt(last).matches("[-+*/%=<>&|^,.?:\\\\]|->|\\.\\.<?");
    }

    private boolean awaitsBody() {
        int last = code.size() - 1;
        int name = textAt(last).equals(")") ? lastClosed - 1 : last;
        int first = name;
        while (textAt(first - 1).equals(".")) {
            first -= 2;
        }
        if (textAt(first - 1).equals("@") && !textAt(first - 2).equals(".")) {
            // An annotation is a class. Anything else is a macro of Julia's, which ends with its line.
            return textAt(name).matches("(?!NL[a-z])\\p{Lu}.*");
        }
        boolean endsDoLoop = textAt(name).equals("while")
                && textAt(name - 1).equals("}")
                && code.stream().anyMatch(token -> token.text().equals("do"));
        return name < last
                && !endsDoLoop
                && (textAt(name).matches("if|for|while|switch|catch")
                        || textAt(name - 1).matches("def|void"));
    }

    private String textAt(int position) {
        return position < 0 ? "" : code.get(position).text();
    }

    private int readToken(int at) {
        int end = matchEnd(LINE_COMMENT, at);
        if (end > at) {
            return add(Kind.COMMENT, at, end);
        }
        if (source.startsWith("/*", at)) {
            return add(Kind.COMMENT, at, endOf("*/", at + 2));
        }
        if (source.startsWith("$/", at)) {
            return add(Kind.TEXT, at, endOf("/$", at + 2));
        }
        char first = source.charAt(at);
        if (first == '\'' || first == '"' || (first == '/' && startsPattern(at))) {
            return add(Kind.TEXT, at, endOfString(at, 0));
        }
        end = matchEnd(NUMBER, at);
        if (end > at) {
            return add(Kind.NUMBER, at, end);
        }
        end = matchEnd(NAME, at);
        return end > at ? add(Kind.NAME, at, end) : add(Kind.SIGN, at, matchEnd(SIGN, at));
    }

    /** A slash divides where a value comes before it. */
    private boolean startsPattern(int at) {
        int last = code.size() - 1;
        boolean afterValue = last >= 0
                && (code.get(last).kind() == Kind.SIGN
                        ? textAt(last).matches("[)\\]}]|\\+\\+|--")
                        : !textAt(last).matches("return|case|in|assert"));
        return !afterValue && source.indexOf('/', at + 1) > 0;
    }

    private int endOf(String closer, int from) {
        int found = source.indexOf(closer, from);
        unfinishedText = found < 0;
        return found < 0 ? source.length() : found + closer.length();
    }

    private int endOfString(int start, int nesting) {
        char quote = source.charAt(start);
        String triple = String.valueOf(quote).repeat(3);
        String closer = quote != '/' && source.startsWith(triple, start) ? triple : String.valueOf(quote);
        boolean oneLine = closer.length() == 1 && quote != '/';
        int at = start + closer.length();
        while (at < source.length() && !(oneLine && source.charAt(at) == '\n')) {
            if (source.startsWith(closer, at)) {
                return at + closer.length();
            }
            if (quote != '\'' && source.startsWith("${", at) && nesting < DEEPEST_TEXT) {
                at = endOfPlaceholder(at + 2, nesting + 1);
            } else {
                at += source.charAt(at) == '\\' && (quote != '/' || source.startsWith("\\/", at)) ? 2 : 1;
            }
        }
        malformed |= oneLine;
        unfinishedText = !oneLine;
        return Math.min(at, source.length());
    }

    private int endOfPlaceholder(int start, int nesting) {
        int braces = 1;
        int at = start;
        while (at < source.length() && braces > 0) {
            char next = source.charAt(at);
            braces += next == '{' ? 1 : next == '}' ? -1 : 0;
            at = next == '\'' || next == '"' ? endOfString(at, nesting) : at + 1;
        }
        return at;
    }

    private int matchEnd(Pattern pattern, int at) {
        Matcher match = pattern.matcher(source).region(at, source.length()).useAnchoringBounds(false);
        return match.lookingAt() ? match.end() : at;
    }

    private int add(Kind kind, int start, int end) {
        Token token = new Token(kind, start, source.substring(start, end));
        tokens.add(token);
        if (kind == Kind.SIGN && OPENING.contains(token.text())) {
            open.add(code.size());
        } else if (kind == Kind.SIGN && CLOSING.contains(token.text())) {
            lastClosed = open.isEmpty() ? -1 : open.remove(open.size() - 1);
            malformed |= lastClosed < 0 || OPENING.indexOf(textAt(lastClosed)) != CLOSING.indexOf(token.text());
        }
        if (kind != Kind.COMMENT) {
            code.add(token);
        }
        return end;
    }
}
