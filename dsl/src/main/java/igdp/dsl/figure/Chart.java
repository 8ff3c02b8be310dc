package igdp.dsl.figure;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One panel of a figure.
 *
 * @param colourBar what the colours of {@link Palette#ramp} stand for, or null
 */
public record Chart(
        String title,
        Axis x,
        Axis y,
        List<Mark> marks,
        @Nullable Axis colourBar) {
    public Chart(Axis x, Axis y, List<Mark> marks) {
        this("", x, y, marks, null);
    }

    public Chart titled(String newTitle) {
        return new Chart(newTitle, x, y, marks, colourBar);
    }
}
