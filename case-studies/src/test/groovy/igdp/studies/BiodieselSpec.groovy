package igdp.studies

import igdp.algorithm.Status

class BiodieselSpec extends StudySpecification {
    def "at #supports supports the schedule and its bound agree with the best known of each"() {
        when:
        def result = solve('biodiesel', [supports: supports]) { it.withGap(0.005) }

        then:
        result.status() == Status.OPTIMAL
        result.objective() >= bestBound
        result.objective() <= bestKnown * 0.998
        result.bound() <= bestKnown

        and: 'the cost and the tanks follow from the flows alone'
        Math.abs(cost(supports) - result.objective()) < 0.01
        holdsItsStock(supports, 20, 40) { k -> at('oil', k) - at('Ff', k) }
        holdsItsStock(supports, 20, 40) { k -> at('Ff', k) - at('Df', k) }
        holdsItsStock(supports, 3, 6) { k -> at('oil', k) / 10 - at('Fg', k) }
        holdsItsStock(supports, 3, 6) { k -> at('Fg', k) - at('Dg', k) }
        holdsItsStock(supports, 0, 6) { k -> surplusPurity(k) }

        where:
        supports | bestKnown | bestBound
        25       | -178597.6 | -178879
        300      | -178229.9 | -178682
    }

    private final Map<String, List> values = [:].withDefault { valuesOf(it) }

    private double at(String name, int support) {
        values[name][support]
    }

    /** The pure glycerol that the column makes beyond what the contract needs. */
    private double surplusPurity(int k) {
        double purity = 0.95 + 0.045 * (at('T', k) - 350) / 80
        at('Fg', k) * (purity - 0.99)
    }

    /** Whether a stock stays within its tank and ends where it began. */
    private static boolean holdsItsStock(int supports, double first, double capacity, Closure<Double> inflow) {
        double step = 24d / (supports - 1)
        def levels = (1..<supports).inject([first]) { past, k -> past << past.last() + step * inflow(k) }
        levels.every { it > -1e-5 && it < capacity + 1e-5 } && Math.abs(levels.last() - first) < 1e-5
    }

    private double cost(int supports) {
        double step = 24d / (supports - 1)
        def rates = (0..<supports).collect { k -> rate(k * step, k) }
        double running = step * (rates.sum() - (rates.first() + rates.last()) / 2)
        running + [['oil', 100, 50], ['Ff', 150, 75], ['Fg', 20, 10]].sum { flow, start, stop ->
            def on = values[flow].collect { it > 0.1 }
            (1..<supports).sum { k -> on[k] == on[k - 1] ? 0 : on[k] ? start : stop }
        }
    }

    private double rate(double t, int k) {
        def (oil, fame, glycerol, heat) = [at('oil', k), at('Ff', k), at('Fg', k), at('T', k) - 350]
        double power = (oil > 0.1 ? (40 + 32 * oil) / 0.95 + (100 + 66 * oil) / 4 + 12 * oil : 0) +
                (fame > 0.1 ? (500 + 200 * fame) / 1.5 + 36 * fame : 0) +
                (glycerol > 0.1 ? (100 + (400 + 2.3 * heat) * glycerol) / (3.75 - 0.02425 * heat) + 70 * glycerol : 0)
        double price = 60 + 240 * Math.exp(-Math.pow((t - 8) / 1.5, 2)) + 340 * Math.exp(-Math.pow((t - 19) / 2, 2))
        price * power / 1000 - (1 + 0.02 * Math.sin(Math.PI * t / 12)) * (1100 * at('Df', k) + 700 * at('Dg', k))
    }
}
