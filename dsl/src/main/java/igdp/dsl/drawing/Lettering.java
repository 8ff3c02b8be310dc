package igdp.dsl.drawing;

import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.font.FontRenderContext;
import java.util.List;

/** The fonts of a picture, and text cut to fit. */
final class Lettering {
    /** These have the same widths, so an SVG laid out with one reads right in a browser that has another. */
    private static final List<String> ALIKE = List.of("Arial", "Helvetica", "Liberation Sans", "Arimo");

    private static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);

    final Font plain;
    final Font heading;
    final Font title;

    Lettering() {
        List<String> installed =
                List.of(GraphicsEnvironment.getLocalGraphicsEnvironment().getAvailableFontFamilyNames());
        String family = ALIKE.stream().filter(installed::contains).findFirst().orElse(Font.SANS_SERIF);
        plain = new Font(family, Font.PLAIN, 13);
        heading = new Font(family, Font.BOLD, 14);
        title = new Font(family, Font.BOLD, 18);
        if (width("0", plain) <= 0) {
            throw new IllegalStateException("text has no width");
        }
    }

    /** The families for SVG, of which a viewer takes the first that it has. */
    String families() {
        return (ALIKE.contains(plain.getName()) ? String.join(", ", ALIKE) : "DejaVu Sans, Verdana") + ", sans-serif";
    }

    static double width(String text, Font font) {
        return font.getStringBounds(text, MEASURE).getWidth();
    }

    /** The text on one line, without what XML forbids, and with its middle left out if it is too wide. */
    static String fitted(String text, Font font, double room) {
        int[] letters = text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ")
                .codePoints()
                .toArray();
        String fitted = new String(letters, 0, letters.length);
        for (int kept = Math.min(letters.length - 1, (int) room / 3); kept > 0 && width(fitted, font) > room; kept--) {
            int tail = kept / 3;
            fitted = new String(letters, 0, kept - tail) + "…" + new String(letters, letters.length - tail, tail);
        }
        return fitted;
    }
}
