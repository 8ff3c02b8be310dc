package igdp.dsl.drawing;

import igdp.ModelException;
import igdp.dsl.figure.Figure;
import org.jspecify.annotations.Nullable;

/** Draws figures with no display. Sizes are in CSS pixels, and a height of null is whatever the charts need. */
public final class Pictures {
    private static final String HEADLESS = "java.awt.headless";

    private final Lettering lettering;

    /** Throws a {@link ModelException} if this Java cannot draw. */
    public Pictures() {
        // Otherwise a DISPLAY that leads nowhere fails the first picture, and macOS shows an icon in the Dock.
        System.getProperties().putIfAbsent(HEADLESS, "true");
        try {
            lettering = new Lettering();
        } catch (LinkageError | InternalError | RuntimeException failure) {
            ModelException explained = new ModelException(
                    "Nothing can be drawn, since Java finds no fonts or cannot load its font libraries.",
                    "Install them. On Debian or Ubuntu: apt-get install fontconfig fonts-liberation libharfbuzz0b");
            explained.initCause(failure);
            throw explained;
        }
    }

    /** The picture has two dots to a pixel each way. */
    public byte[] png(Figure figure, int width, @Nullable Integer height) {
        return Png.of(new Sheet(figure, lettering, width, height));
    }

    /** One {@code svg} element, whose ids begin with the prefix so that several can share a page. */
    public String svg(Figure figure, int width, @Nullable Integer height, String prefix) {
        return Svg.of(new Sheet(figure, lettering, width, height), lettering, prefix);
    }
}
