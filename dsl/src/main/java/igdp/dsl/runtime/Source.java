package igdp.dsl.runtime;

import igdp.Origin;
import java.util.List;
import org.codehaus.groovy.ast.ASTNode;

/** The text of one script, as the user wrote it and as it is compiled. The two have the same lines. */
public final class Source {
    private final String name;
    private final String unitName;
    private final String compiledText;
    private final List<String> lines;
    private final List<String> compiledLines;

    Source(String name, String unitName, String text, String compiledText) {
        this.name = name;
        this.unitName = unitName;
        this.compiledText = compiledText;
        this.lines = text.lines().toList();
        this.compiledLines = compiledText.lines().toList();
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

    public Origin origin(int line) {
        return new Origin(name, line, line >= 1 && line <= lines.size() ? lines.get(line - 1) : "");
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
