package igdp.dsl.charts;

import igdp.ModelException;
import igdp.dsl.figure.Mark;
import igdp.dsl.figure.Palette;
import igdp.dsl.figure.Point;
import igdp.dsl.vocabulary.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The ways that a script may ask for a series to be drawn. */
enum Style {
    LINE,
    STEPS,
    DASHED,
    POINTS,
    AREA;

    private static final double AREA_OPACITY = 0.2;

    static Style parse(@Nullable Object name) {
        return Arrays.stream(values())
                .filter(style -> style.name().toLowerCase(Locale.ROOT).equals(String.valueOf(name)))
                .findFirst()
                .orElseThrow(() -> new ModelException(
                        "style: cannot be " + Values.describe(name) + ".",
                        "Give 'line', 'steps', 'dashed', 'points' or 'area', or a map such as [limit: 'dashed']."));
    }

    /** The marks through these points. Those of steps and areas must already trace the corners. */
    List<Mark> marks(String name, int colour, List<Point> points) {
        return switch (this) {
            case LINE, STEPS -> List.of(new Mark.Line(name, colour, Mark.Pen.SOLID, points));
            case DASHED -> List.of(new Mark.Line(name, colour, Mark.Pen.DASHED, points));
            case POINTS -> List.of(new Mark.Line(name, colour, Mark.Pen.DOTS, points));
            case AREA ->
                List.of(
                        new Mark.Area(name, Palette.faded(colour, AREA_OPACITY), points),
                        new Mark.Line("", colour, Mark.Pen.SOLID, points));
        };
    }
}
