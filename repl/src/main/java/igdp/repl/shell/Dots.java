package igdp.repl.shell;

/** A drawing made of Braille characters, each of which has two columns of four dots. */
final class Dots {
    private static final char BLANK = '\u2800';

    /** The bit of each dot in a character, by row and column, as Unicode numbers them. */
    private static final int[][] BITS = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};

    private final int[][] cells;

    Dots(int columns, int rows) {
        cells = new int[rows][columns];
    }

    /** A straight line between two points, whose coordinates run from 0 to 1, left to right and bottom to top. */
    void line(double fromX, double fromY, double toX, double toY) {
        int right = 2 * cells[0].length - 1;
        int bottom = 4 * cells.length - 1;
        int steps = (int) Math.ceil(Math.max(right * Math.abs(toX - fromX), bottom * Math.abs(toY - fromY)));
        for (int step = 0; step <= steps; step++) {
            double share = steps == 0 ? 0 : (double) step / steps;
            int x = (int) Math.round(right * (fromX + share * (toX - fromX)));
            int y = (int) Math.round(bottom * (1 - fromY - share * (toY - fromY)));
            cells[y / 4][x / 2] |= BITS[y % 4][x % 2];
        }
    }

    String row(int row) {
        StringBuilder text = new StringBuilder();
        for (int cell : cells[row]) {
            text.append(cell == 0 ? ' ' : (char) (BLANK + cell));
        }
        return text.toString().stripTrailing();
    }
}
