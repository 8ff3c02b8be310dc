package igdp.repl.shell;

import igdp.dsl.Session;
import java.io.IOError;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.Widget;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/** Entries that a person types, with editing, history, colours and completion. */
public final class TerminalInput implements Input {
    private static final String PROMPT = "igdp> ";
    private static final int USUAL_COLUMNS = 80;
    private static final int REMEMBERED = 5000;

    private static final List<String> MENU_STYLES = List.of(
            LineReader.COMPLETION_STYLE_STARTING,
            LineReader.COMPLETION_STYLE_LIST_STARTING,
            LineReader.COMPLETION_STYLE_DESCRIPTION,
            LineReader.COMPLETION_STYLE_LIST_DESCRIPTION,
            LineReader.COMPLETION_STYLE_BACKGROUND,
            LineReader.COMPLETION_STYLE_LIST_BACKGROUND);

    private final Terminal terminal;
    private final boolean inColour;
    private final LineReader reader;
    private @Nullable Session session;

    /** What is left of a paste that had commands among its lines. */
    private PipedInput pasted = new PipedInput(new StringReader(""));

    private int nextLine = 1;

    public TerminalInput(Terminal terminal, Path history, boolean inColour) {
        this.terminal = terminal;
        this.inColour = inColour;
        EntryParser parser = new EntryParser(text -> Completion.of(text, Objects.requireNonNull(session)));
        LineReaderBuilder builder = LineReaderBuilder.builder()
                .terminal(terminal)
                .appName("igdp")
                .parser(parser)
                .completer(parser)
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
                .option(LineReader.Option.INSERT_TAB, true)
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, " ...> ")
                .variable(LineReader.INDENTATION, EntryParser.INDENT)
                .variable(LineReader.BLINK_MATCHING_PAREN, 0)
                .variable(LineReader.HISTORY_SIZE, REMEMBERED);
        if (inColour) {
            builder.highlighter(new Colours(name -> Objects.requireNonNull(session)
                    .getEntries()
                    .getContext()
                    .vocabulary()
                    .has(name)));
        } else {
            // JLine takes a plain "default" to mean its own colours.
            MENU_STYLES.forEach(style -> builder.variable(style, "fg:default,bg:default"));
        }
        String problem = prepare(history);
        if (problem == null) {
            builder.variable(LineReader.HISTORY_FILE, history);
        } else {
            terminal.writer().println("warning: the history is not kept, since " + history + " " + problem + ".");
        }
        reader = builder.build();
        List.of(LineReader.INSERT_CLOSE_CURLY, LineReader.INSERT_CLOSE_PAREN, LineReader.INSERT_CLOSE_SQUARE)
                .forEach(this::outdentOnlyAtLineStart);
    }

    /** JLine takes away the spaces before any closing bracket, even one inside a string. */
    private void outdentOnlyAtLineStart(String key) {
        Widget outdenting = Objects.requireNonNull(reader.getWidgets().get(key));
        Widget inserting = Objects.requireNonNull(reader.getWidgets().get(LineReader.SELF_INSERT));
        reader.getWidgets().put(key, () -> {
            String before = reader.getBuffer().upToCursor();
            return (before.substring(before.lastIndexOf('\n') + 1).isBlank() ? outdenting : inserting).apply();
        });
    }

    /** Where the history is kept: in the file that IGDP_HISTORY names, or else in the home folder. */
    public static Path historyFile() {
        String named = System.getenv("IGDP_HISTORY");
        return named == null || named.isEmpty() ? Arguments.home().resolve(".igdp_history") : Path.of(named);
    }

    /** Says what is wrong with the file, if anything. JLine would print a stack trace at every entry. */
    private static @Nullable String prepare(Path history) {
        try {
            if (Files.notExists(history)) {
                Files.createFile(history);
                if (FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(history, PosixFilePermissions.fromString("rw-------"));
                }
            }
            // JLine deletes and replaces the file to trim or mend it.
            if (!Files.isRegularFile(history) || !Files.isWritable(history)) {
                return "is not a file that can be written";
            }
            return Files.readAllLines(history).stream().allMatch(line -> line.matches("(?s)\\d+:.*"))
                    ? null
                    : "holds something else";
        } catch (CharacterCodingException notText) {
            return "holds something else";
        } catch (IOException failure) {
            return "cannot be opened";
        }
    }

    @Override
    public @Nullable Entry read(Session current) {
        session = current;
        Entry rest = pasted.read(current);
        String text = rest != null ? rest.text() : typed();
        if (text == null) {
            return null;
        }
        if (rest == null && text.lines().count() > 1 && text.lines().anyMatch(Command::isKnown)) {
            pasted = new PipedInput(new StringReader(text));
            return read(current);
        }
        Entry entry = new Entry(text, nextLine);
        nextLine += (int) text.lines().count();
        return entry;
    }

    private @Nullable String typed() {
        try {
            return reader.readLine(PROMPT);
        } catch (UserInterruptException dropped) {
            if (dropped.getPartialLine().isEmpty()) {
                terminal.writer().println("To leave, type :quit or press Ctrl-D.");
            }
            return "";
        } catch (EndOfFileException | IOError closed) {
            return null;
        }
    }

    @Override
    public boolean isInteractive() {
        return true;
    }

    @Override
    public int columns() {
        return terminal.getWidth() > 0 ? terminal.getWidth() : USUAL_COLUMNS;
    }

    @Override
    public boolean showsColour() {
        return inColour;
    }
}
