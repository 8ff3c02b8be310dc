package igdp.repl.shell;

import java.util.List;
import java.util.function.Function;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine whether Enter ends an entry, and what Tab completes. */
final class EntryParser implements Parser, Completer {
    static final int INDENT = 4;

    private final Function<String, Completion> completions;

    EntryParser(Function<String, Completion> completions) {
        this.completions = completions;
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE && !Command.isOne(line)) {
            Scan scan = new Scan(line);
            if (scan.isOpen()) {
                int indent = scan.endsInText() ? 0 : scan.margin() / INDENT + 1;
                throw new EOFError(-1, -1, "The entry is not finished.", "", indent, null);
            }
        }
        int end = Math.min(cursor, line.length());
        return new Line(
                line,
                end,
                context == ParseContext.COMPLETE
                        ? completions.apply(line.substring(0, end))
                        : new Completion(end, List.of()));
    }

    /** A backslash is Groovy's to read. */
    @Override
    public boolean isEscapeChar(char character) {
        return false;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        for (String text : ((Line) line).completion.candidates()) {
            candidates.add(new Candidate(text, text.strip().replaceFirst("\\($", "()"), null, null, null, null, false));
        }
    }

    /** A line whose only word is the one being completed. */
    private record Line(String line, int cursor, Completion completion) implements CompletingParsedLine {
        @Override
        public String word() {
            return line.substring(completion.start(), cursor);
        }

        @Override
        public int wordCursor() {
            return word().length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word());
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return wordCursor();
        }

        @Override
        public int rawWordLength() {
            return wordCursor();
        }
    }
}
