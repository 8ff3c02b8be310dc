package igdp.repl.shell;

import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;

/** The terminal's own colours, which suit whatever background the user has chosen. */
enum Ink {
    RED(AttributedStyle.RED),
    GREEN(AttributedStyle.GREEN),
    YELLOW(AttributedStyle.YELLOW),
    BLUE(AttributedStyle.BLUE),
    MAGENTA(AttributedStyle.MAGENTA),
    CYAN(AttributedStyle.CYAN);

    private final int colour;

    Ink(int colour) {
        this.colour = colour;
    }

    AttributedStyle style() {
        return AttributedStyle.DEFAULT.foreground(colour);
    }

    String on(String text, boolean inColour) {
        return inColour ? new AttributedString(text, style()).toAnsi() : text;
    }
}
