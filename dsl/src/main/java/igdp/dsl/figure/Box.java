package igdp.dsl.figure;

/** A rectangle that stands on its base. An infinite side reaches the edge of the chart. */
public record Box(double left, double right, double base, double top) {}
