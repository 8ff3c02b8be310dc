package igdp.dsl.state;

import igdp.Origin;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.MethodNode;
import org.jspecify.annotations.Nullable;

/** The text of one script, as the user wrote it and as it is compiled. The two have the same lines. */
public final class Source {
    /** A class file keeps only the remainder of a line's number by this. */
    private static final int LINES_IN_CLASS_FILE = 1 << 16;

    /** Messages quote no more of a line than this. */
    private static final int LONGEST_QUOTE = 400;

    private final String name;
    private final int firstLine;
    private final String unitName;
    private final String compiledText;
    private final List<String> lines;
    private final List<String> compiledLines;

    /** The first line of each method and closure, by the names of its class and itself, if the text is that long. */
    private final Map<String, Integer> starts = new HashMap<>();

    /** {@code firstLine} is the number that messages give the first line of the text. */
    Source(String name, int firstLine, String unitName, String text, String compiledText) {
        this.name = name;
        this.firstLine = firstLine;
        this.unitName = unitName;
        this.compiledText = compiledText;
        this.lines = text.lines().map(Source::quoted).toList();
        this.compiledLines = compiledText.lines().toList();
    }

    private static String quoted(String line) {
        return line.length() <= LONGEST_QUOTE
                ? line
                : line.substring(0, line.offsetByCodePoints(0, LONGEST_QUOTE / 4)) + " ...";
    }

    /** What messages call the script. */
    public String name() {
        return name;
    }

    /** What the compiler calls it. Groovy names a class after the file, and x.groovy must not take the name x. */
    public String unitName() {
        return unitName;
    }

    public String compiledText() {
        return compiledText;
    }

    /** The number of the last line that is not blank. */
    public int lastLine() {
        int last = lines.size();
        while (last > 1 && lines.get(last - 1).isBlank()) {
            last--;
        }
        return last;
    }

    public int longestLine() {
        return 1 + compiledLines.indexOf(Collections.max(compiledLines, Comparator.comparingInt(String::length)));
    }

    /** Notes where a compiled method starts, from which the lines in its stack frames are recovered. */
    public void noteStart(String className, MethodNode method) {
        if (lines.size() >= LINES_IN_CLASS_FILE && method.getLineNumber() > 0) {
            starts.merge(className + "." + method.getName(), method.getLineNumber(), Math::min);
        }
    }

    /** The line that a frame of this script's code is at, or null if it has none. */
    @Nullable
    Origin origin(StackTraceElement frame) {
        Integer start = starts.get(frame.getClassName() + "." + frame.getMethodName());
        int line = frame.getLineNumber();
        if (start != null && line >= 0) {
            line = start + Math.floorMod(line - start, LINES_IN_CLASS_FILE);
        }
        return line > 0 ? origin(line <= lines.size() ? line : frame.getLineNumber()) : null;
    }

    public Origin origin(int line) {
        return new Origin(name, firstLine - 1 + line, line >= 1 && line <= lines.size() ? lines.get(line - 1) : "");
    }

    /** The index in the compiled text of a line and a column, which count from 1. */
    public int offset(int line, int column) {
        Matcher ends = Pattern.compile("\r?\n").matcher(compiledText);
        int start = 0;
        for (int passed = 1; passed < line && ends.find(); passed++) {
            start = ends.end();
        }
        int available = compiledText.codePointCount(start, compiledText.length());
        return compiledText.offsetByCodePoints(start, Math.max(0, Math.min(column - 1, available)));
    }

    /** The text from where a node starts to the end of that line; empty for a node that the compiler made. */
    public String from(ASTNode node) {
        if (node.getLineNumber() < 1 || node.getLineNumber() > compiledLines.size()) {
            return "";
        }
        String line = compiledLines.get(node.getLineNumber() - 1);
        int column = Math.min(node.getColumnNumber() - 1, line.codePointCount(0, line.length()));
        return line.substring(line.offsetByCodePoints(0, Math.max(0, column)));
    }
}
