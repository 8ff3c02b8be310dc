package igdp.spec.plots

import static igdp.spec.Stores.AUTUMN
import static igdp.spec.Stores.SPRING
import static igdp.spec.Stores.dated
import static igdp.spec.Stores.plain

import igdp.ModelException
import igdp.dsl.figure.DateTicks
import igdp.dsl.figure.Extent
import igdp.model.Timeline
import org.jsoup.Jsoup

import java.time.Instant
import java.time.ZoneId

/** Dates on an axis, and the steps over which values hold. */
class TimePlotSpec extends DrawingSpecification {
    static final List STEPS = [[0, 2], [1, 2], [1, 4], [2, 4], [2, 3], [3, 3]]

    def "on a timeline under #scheme, controls, series and modes hold over their steps, and a state is a line"() {
        when:
        def drawing = plot(dated('2026-01-05 00:00', '2026-01-05 03:00', "derivative: $scheme()"),
                '[P: P, cost: price * P / 10, level: level], high, width: 420')
                .counting('Mon 5 Jan': 0, '01:00': 1, '02:00': 2, '03:00': 3)

        then:
        near(drawing.lines('P'), [STEPS])
        near(drawing.lines('cost'), [[[0, 2], [1, 2], [1, 8.2], [2, 8.2], [2, 9], [3, 9]]], 0.05)
        near(drawing.lines('level'), [[[0, 1], [1, 3], [2, 7], [3, 10]]], 0.05)
        near(drawing.spans('high'), [[1, 3]])

        where:
        scheme << ['backward', 'forward']
    }

    def "under #scheme differences, the 9 that drives nothing is in no plot and no mean"() {
        given:
        def session = evaluate(plain(scheme) + "report('$folder/out.html')")

        expect:
        session.evaluate('result.value(P).max()') == 9
        near(plot(session, 'P').lines(), [STEPS])
        near(plot(session, "P, style: 'points'").dots(), [times, [2, 4, 3]].transpose())
        near(plot(session, "P, against: level, style: 'points'").dots(), [levels, [2, 4, 3]].transpose())
        Jsoup.parse(folder.resolve('out.html')).select('tbody tr').take(2)*.text() == ['P t 3 2 4', 'level t 5.25 1 10']

        where:
        scheme     | times     | levels
        'backward' | [1, 2, 3] | [3, 7, 10]
        'forward'  | [0, 1, 2] | [1, 3, 7]
    }

    def "a control's mean weighs each step by its length"() {
        when: 'P is 4 for one hour and 0 for three'
        evaluate("""
            t = infiniteParameter(0..4, supports: [0, 1, 4]); P = variable(0..9, over: t); x = variable(over: t)
            constraint deriv(x, t) == P; constraint x(0) == 0; constraint x(1) == 4; constraint x(4) == 4
            optimize(); report('$folder/out.html')""")

        then:
        Jsoup.parse(folder.resolve('out.html')).selectFirst('tbody tr').text() == 'P t 1 0 4'
    }

    def "the axis follows the clocks through a change"() {
        expect:
        plot(SPRING, 'P, width: 420').words ==
                ['Sun 29 Mar', '01:00', '03:00', '04:00', 'Sun 29 Mar 2026, Europe/Berlin', 'P']
        plot(AUTUMN, 'P, width: 420').words.take(4) == ['01:00', '02:00+02', '02:00+01', '03:00']
    }

    def "xRange: takes dates, and the report has the same axis"() {
        given:
        def session = evaluate(SPRING + "report('$folder/out.html')")

        expect:
        plot(session, "P, xRange: ['2026-03-29 01:00', '2026-03-29 03:30'], width: 300").words.take(4) ==
                ['01:00', '01:30', '03:00', '03:30']
        Jsoup.parse(folder.resolve('out.html')).select('svg text')*.text().contains('Sun 29 Mar 2026, Europe/Berlin')
    }

    def "dates are refused for an axis of numbers"() {
        when:
        plot(plain('backward'), "P, xRange: ['2026-03-29', '2026-03-30']")

        then:
        ModelException error = thrown()
        error.message.contains('this axis shows no timeline')
    }

    def "#caption has round ticks"() {
        given: 'room for five texts'
        def timeline = new Timeline(Instant.parse(start), zone ? ZoneId.of(zone) : null)
        def dates = new DateTicks(timeline, new Extent(0, hours))

        expect:
        dates.caption() == caption
        dates.fitting(500) { 100d }.collectEntries { [it.text(), it.at() as int] } == ticks

        where:
        start << ['2026-03-27T23:00:00Z', '2026-10-24T22:00:00Z', '2026-03-01T00:00:00Z', '2025-12-31T18:30:00Z',
                  '2023-06-01T00:00:00Z', '2026-09-06T00:00:00Z']
        zone << ['Europe/Berlin', 'Europe/Berlin', null, '+05:30', null, 'America/Santiago']
        hours << [71, 25, 31 * 24, 365 * 24, 1400 * 24, 9]
        caption << ['28 Mar – 30 Mar 2026, Europe/Berlin', 'Sun 25 Oct 2026, Europe/Berlin', '1 Mar – 31 Mar 2026',
                    '1 Jan – 31 Dec 2026, UTC+05:30', '1 Jun 2023 – 31 Mar 2027',
                    '5 Sep – 6 Sep 2026, America/Santiago']
        ticks << [
            ['Sat 28 Mar': 0, 'Sun 29 Mar': 24, 'Mon 30 Mar': 47, 'Tue 31 Mar': 71],
            ['Sun 25 Oct': 0, '06:00': 7, '12:00': 13, '18:00': 19, 'Mon 26 Oct': 25],
            ['2 Mar': 24, '9 Mar': 192, '16 Mar': 360, '23 Mar': 528, '30 Mar': 696],
            ['Jan 2026': 0, 'Apr': 90 * 24, 'Jul': 181 * 24, 'Oct': 273 * 24, 'Jan 2027': 365 * 24],
            ['2024': 214 * 24, '2025': 580 * 24, '2026': 945 * 24, '2027': 1310 * 24],
            // It starts at 20:00, and the clocks skip from midnight to 01:00.
            ['21:00': 1, 'Sun 6 Sep': 4, '03:00': 6, '06:00': 9],
        ]
    }

    def "a PDF is refused with the way to one"() {
        expect:
        failure(HEATER + "plot(P, file: 'a.pdf')").message
                .contains("End the name in .svg for a picture that scales. For a PDF, print report('out.html')")
    }
}
