package igdp.dsl.charts;

/** The nested ranges by which fans and rows show a distribution, widest first. */
enum Spread {
    ALL("all samples", 0, 0.1),
    MOST("5% to 95%", 0.05, 0.2),
    MIDDLE("25% to 75%", 0.25, 0.3);

    final String label;

    /** The probability left out at each end. */
    final double tail;

    final double opacity;

    Spread(String label, double tail, double opacity) {
        this.label = label;
        this.tail = tail;
        this.opacity = opacity;
    }
}
