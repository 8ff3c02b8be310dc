package igdp.dsl.figure;

import java.util.List;

/**
 * Charts in rows of so many columns.
 *
 * @param equalAxes whether a unit is as long across as up, as on a map
 */
public record Figure(String title, List<Chart> charts, int columns, boolean equalAxes) {
    public Figure(List<Chart> charts) {
        this("", charts, 1, false);
    }
}
