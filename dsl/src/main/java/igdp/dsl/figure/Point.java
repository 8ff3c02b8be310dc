package igdp.dsl.figure;

/** A place in a chart. One that is not finite breaks a line. */
public record Point(double x, double y) {
    public static final Point GAP = new Point(Double.NaN, Double.NaN);

    public boolean isFinite() {
        return Math.abs(x) <= Extent.LARGEST && Math.abs(y) <= Extent.LARGEST;
    }

    /** The point this share of the way to another. */
    public Point toward(Point other, double share) {
        return new Point(x + share * (other.x - x), y + share * (other.y - y));
    }
}
