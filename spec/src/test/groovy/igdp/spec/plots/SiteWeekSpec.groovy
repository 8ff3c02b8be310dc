package igdp.spec.plots

import static igdp.algorithm.Status.OPTIMAL

import java.nio.file.Files
import java.nio.file.Path

/** scripts/site-week.groovy, from its files to a workbook, a picture and a report. */
class SiteWeekSpec extends DrawingSpecification {
    static final List<List<Number>> ENGINE = [[150, 0.30], [250, 0.36], [350, 0.39], [500, 0.40]]

    static double fuel(double power) {
        def (low, high) = ENGINE.collate(2, 1, false).find { power <= it[1][0] + 1e-6 }
        double share = (power - low[0]) / (high[0] - low[0])
        (1 - share) * low[0] / low[1] + share * high[0] / high[1]
    }

    def "the workbook holds a week that the plant can run, at the cost that is reported"() {
        given:
        Path scripts = ROOT.resolve('scripts')
        String script = scripts.resolve('site-week.groovy').toFile().text
                .replace("'site-week/", "'$scripts/site-week/")
                .replaceAll(/'(schedule\.xlsx|week\.\w+)'/) { all, name -> "'$folder/${name.replace('png', 'svg')}'" }

        when:
        def session = evaluate(script)
        def (price, load, grid, power, soc) = session.evaluate("""
            book = readTable('$folder/schedule.xlsx')
            ['price', 'load', 'grid', 'P', 'soc'].collect { book[it] }""")
        def running = power.collect { it > 0 }
        def stored = [[500] + soc.init(), soc].transpose().collect { before, after -> after - before }

        then: 'the week has 167 hours, as the clocks go forward, and starts and ends with the prices of the file'
        session.lastResult.status() == OPTIMAL
        price.size() == 167 && price.first() == 87.34d && price.last() == 90.28d

        and: 'the battery makes up the balance, and the engine keeps to its range and runs for 3 hours at least'
        (0..<167).every { k ->
            Math.abs(grid[k] + power[k] - load[k] - (stored[k] > 0 ? stored[k] / 0.95 : 0.95 * stored[k])) < 1e-3
        }
        power.every { it == 0 || (it >= 150 && it <= 500) }
        !(running.collect { it ? '#' : '.' }.join() =~ /\.#{1,2}\./)

        and:
        int starts = (1..<167).count { running[it] && !running[it - 1] }
        double cost = (0..<167).sum { price[it] * grid[it] + (running[it] ? 38 * fuel(power[it]) : 0) } / 1000
        session.lastResult.objective.closeTo(cost + 15 * starts)

        and:
        Drawing.of(folder.resolve('week.svg')).words.any { it.contains('Mar') }
        Files.readString(folder.resolve('week.html')).contains('OPTIMAL')
    }
}
