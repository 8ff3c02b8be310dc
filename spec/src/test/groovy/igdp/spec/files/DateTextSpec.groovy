package igdp.spec.files

import igdp.ModelException
import igdp.dsl.input.Dates
import igdp.dsl.input.Durations
import igdp.model.Timeline
import spock.lang.Specification

import java.time.Instant
import java.time.LocalDate
import java.time.LocalDateTime
import java.time.OffsetDateTime
import java.time.ZoneId

class DateTextSpec extends Specification {
    /** From midnight in Berlin on 29 March 2026. The clocks skip 2:00 to 3:00, so 14:00 is 13 hours in. */
    static final Timeline BERLIN = new Timeline(Instant.parse('2026-03-28T23:00:00Z'), ZoneId.of('Europe/Berlin'))

    def "#date is #hours hours into the day on which the clocks go forward"() {
        expect:
        Dates.hours(date, BERLIN) == hours

        where:
        date                                            | hours
        '2026-03-29'                                    | 0
        '2026-03-29 14:00'                              | 13
        '2026-03-29T14:30:00'                           | 13.5
        '2026-03-29 13:59:59.997'                       | 13
        '2026-03-29T12:00:00.000Z'                      | 13
        '2026-03-29 14:00:00+02:00'                     | 13
        '2026-03-29 08:00:00 -0400'                     | 13
        '2026-03-29T14:00+02:00[Europe/Berlin]'         | 13
        '2026-03-29 12:00 UTC'                          | 13
        '29/03/2026 14:00:00 (CEST)'                    | 13
        '2026/3/29 14:00'                               | 13
        '29.03.2026 14:00'                              | 13
        '29.3.26, 14.30 Uhr'                            | 13.5
        '01.04.2026'                                    | 71
        '3/29/2026 2:00 PM'                             | 13
        '3/29/26 12:30\u202fam'                         | 0.5
        '3/29/2026 12 p.m.'                             | 11
        '29-03-2026 24:00'                              | 23
        '29-MAR-26 14:00'                               | 13
        'Sun, 29 Mar 2026 12:00:00 GMT'                 | 13
        'Sunday, March 29, 2026 2:00 PM'                | 13
        'So. 29. M\u00e4rz 2026 14:00'                  | 13
        '2026\u5e743\u670829\u65e5 14:00'               | 13
        '20260329T140000'                               | 13
        '202603291400'                                  | 13
        '20260329:1200'                                 | 13
        LocalDate.of(2026, 3, 30)                       | 23
        LocalDateTime.of(2026, 3, 29, 14, 0)            | 13
        OffsetDateTime.parse('2026-03-29T13:00+01:00')  | 13
        Date.from(Instant.parse('2026-03-29T12:00:00Z')) | 13
    }

    def "#date is refused"() {
        when:
        Dates.hours(date, BERLIN)

        then:
        def error = thrown(ModelException)
        error.problem().contains(problem)

        where:
        date               | problem
        'tomorrow'         | "'tomorrow' is not a date."
        '2026-03-29 25:00' | 'is not a date.'
        '14:00'            | 'is a time of day, with no date.'
        '2026-02-30'       | 'is not a day of the calendar.'
        '03/04/2026'       | 'does not show which number is the day'
        '2026-03-29 02:30' | 'There is no 2026-03-29 02:30 in Europe/Berlin'
        '2026-10-25 02:30' | 'comes twice in Europe/Berlin'
        [2026, 3, 29]      | 'A date is needed here, not a list.'
    }

    def "a date in a zone has no place on a plain clock"() {
        when:
        Dates.hours('2026-03-29T12:00Z', new Timeline(Instant.EPOCH, null))

        then:
        def error = thrown(ModelException)
        error.problem() == 'The date 2026-03-29T12:00Z is in a time zone, and the timeline has none.'
    }

    def "#text is #hours hours"() {
        expect:
        Durations.hours(text) == hours

        where:
        text       | hours
        '90min'    | 1.5
        '1.5 h'    | 1.5
        '1h 15min' | 1.25
        '2 Days'   | 48
        '1w'       | 168
        '900s'     | 0.25
        'PT15M'    | 0.25
    }

    def "'#text' is no length of time"() {
        when:
        Durations.hours(text)

        then:
        def error = thrown(ModelException)
        error.problem() == "'$text' is not a length of time."

        where:
        text << ['', '15', '-1h', '1,5h', '1 month', '1M', 'P1M', '2026-03-29', '1h later']
    }
}
