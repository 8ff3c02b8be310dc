package igdp.spec.files

import java.time.LocalDate
import java.time.LocalDateTime

/** In 2026 the clocks of Europe go forward on 29 March, and back on 25 October. */
class MarketExportsSpec extends DatedSpecification {
    static final String LONDON = "zone: 'Europe/London'"
    static final String TOTALS = "series(timeline(data, step: 1), data, 'v', resample: 'sum'"

    def "a change of resolution is no gap: #minutes, with stamps at the #stamps"() {
        given: 'two days, with 60 kWh in every hour'
        def lengths = minutes.collectMany { [it] * (1440 / it) }

        expect:
        run(rows(lengths, stamps), "stamps: '$stamps'", "${TOTALS}).values").closeTo([60] * 48)
        run(rows(lengths, stamps), "stamps: '$stamps'", 'timeline(data).edges().length') == lengths.size() + 1
        warnings.toString() == ''

        where:
        [minutes, stamps] << [[[60, 15], [15, 60], [30, 5]], ['start', 'end']].combinations()
    }

    def "a row that is missing among the longer ones is a gap of their length"() {
        given:
        def table = rows([60] * 24 + [15] * 96, 'start').replace('|2026-01-12T02:00,60', '')

        expect:
        errorOf { read(table) }.problem().contains('no row from 2026-01-12 02:00 to 2026-01-12 03:00')
        run(table, '', "$TOTALS, missing: 8).values.take(4)").closeTo([60, 60, 8, 60])
        run(table, '', 'timeline(data).edges().length') == 24 + 96 + 1
    }

    def "the date of publication is not the period's"() {
        expect:
        read('Published,Delivery,v|2026-01-12 12:45,2026-01-13 00:00,5|2026-01-12 12:45,2026-01-13 01:00,7') ==
                ['2026-01-13 00:00', [0, 1, 2], [5, 7]]
    }

    def "a few longer rows are gaps, and some hours of them draw a warning"() {
        expect:
        errorOf { read(rows([15] * 8 + [30] * 3 + [15] * 8, 'start')) }.remedy().contains('a column named End')
        read(rows([15] * 8 + [30] * 6 + [15] * 8, 'start'))[2].size() == 22
        warnings.toString().contains('Rows 10 to 16 of data.csv are 30 minutes apart')
    }

    def "midnight by the file is #start in Berlin, given #sign"() {
        expect:
        read(table.replace('@', '2026-01-13 '), BERLIN + options) == ["2026-01-13 $start", [0, 1, 2], [5, 7]]

        where:
        [sign, table, options, start] << [
            ['HourUTC', 'HourUTC,v|@0:00,5|@1:00,7', '', '01:00'],
            ['UTCTime', 'UTCTime,v|@0:00,5|@1:00,7', '', '01:00'],
            ['datetimeutc', 'datetimeutc,v|@0:00,5|@1:00,7', '', '01:00'],
            ['only those letters', 'DutchTime,v|@0:00,5|@1:00,7', '', '00:00'],
            ['a column of zones', 't,Zeitzone von,v|@0:00,UTC,5|@1:00,UTC,7', '', '01:00'],
            ["a market's zone", 't,Zone,v|@0:00,WEST,5|@1:00,WEST,7', '', '00:00'],
            ['a remark', '# Units: time in UTC, local_time in Europe/Berlin|time,v|@0:00,5|@1:00,7', '', '01:00'],
            ['a remark on another column', '# time in UTC|time,local_time,v|@0:00,@0:00,5|@1:00,@1:00,7',
             ", time: 'local_time'", '00:00'],
            ['a line above', 'Time zone:,UTC-2|t,v|@0:00,5|@1:00,7', '', '03:00'],
            ['a table above', 'lat,height,timezone|52.5,38,GMT||time,v|@0:00,5|@1:00,7', '', '01:00'],
        ]
    }

    def "a whole day in UTC is no sign of ends, as the same hours by Berlin's clocks are"() {
        given:
        def hours = rows([60] * 24, 'end')

        expect:
        read(rows([60] * 24, 'start').replace('t,v', 'HourUTC,v'), BERLIN) && warnings.toString() == ''
        read(hours, BERLIN) && warnings.toString().contains('run from 2026-01-12 01:00 to 2026-01-13 00:00')
    }

    def "a column of CEST and CET tells the passes of the repeated hour apart"() {
        expect:
        read('t,Time zone,v|2026-10-25 02:00,CET,7|2026-10-25 02:00,CEST,5|2026-10-25 03:00,CET,9', BERLIN) ==
                ['2026-10-25 02:00+02:00', [0, 1, 2, 3], [5, 7, 9]]
    }

    def "a 00:00 that closes its date ends that day, in a table that is #order"() {
        given:
        def lines = ['13', '14'].collectMany { day ->
            ['08', '16', '00'].collect { "2026-01-$day,$it:00" }
        }.indexed(1).collect { number, stamp -> "$stamp,$number" }
        def table = 'Date,Time,v|' + (order == 'oldest first' ? lines : lines.reverse()).join('|')

        expect:
        read(table, "stamps: 'end'") == ['2026-01-13 00:00', [0, 8, 16, 24, 32, 40, 48], 1..6]
        read(table) && warnings.toString().contains("00:00', which suggests that each row is stamped with the end")

        where:
        order << ['oldest first', 'newest first']
    }

    def "#heading counts from midnight on days with #counts"() {
        when:
        def (start, edges, values) = read(numbered(heading, first, counts), options)

        then:
        start == "$first 00:00"
        edges.last() == hours
        values == counts.collectMany { 1..it }
        warnings.toString() == ''

        where:
        heading             | first        | counts       | options                  | hours
        'Settlement Period' | '2026-10-25' | [50]         | LONDON                   | 25
        'Settlement Period' | '2026-03-28' | [48, 46, 24] | LONDON                   | 24 + 23 + 12
        'Periodo'           | '2026-01-12' | [24, 96]     | ''                       | 48
        'Hour'              | '2026-03-28' | [24, 23, 24] | "$BERLIN, stamps: 'end'" | 71
        'Hora'              | '2026-10-25' | [25]         | BERLIN                   | 25
        'n'                 | '2026-01-12' | [30]         | "time: ['Date', 'n'], period: '15min'" | 7.5
    }

    def "#counts periods from #first are refused without #remedy"() {
        expect:
        errorOf { read(numbered(heading, first, counts)) }.remedy().contains(remedy)

        where:
        heading  | first        | counts   | remedy
        'Period' | '2026-10-24' | [48, 50] | 'zone:'
        'Period' | '2026-03-28' | [48, 46] | 'zone:'
        'Hour'   | '2026-10-25' | [25]     | 'zone:'
        'Hour'   | '2026-03-28' | [24, 23] | 'zone:'
        'Period' | '2026-01-12' | [30]     | 'period:'
        'Hour'   | '2026-01-12' | [96]     | 'period:'
    }

    def "one day of periods may be cut short, and an hour 25 may be the repeated one"() {
        expect:
        read(numbered('Period', '2026-01-12', [24])) && warnings.toString().contains("Give period: '60min'")
        errorOf { read('Date,Hour,v|@2,1|@25,1|@3,1'.replace('@', '2026-10-25,'), BERLIN) }.problem()
                .endsWith('does not stand beside hour 24.')
    }

    def "2A and 2B are the passes of the repeated hour"() {
        expect:
        read('Datum;Stunde;v|@01:00;1|@2A:00;2|@2B:00;3|@03:00;4'.replace('@', '25.10.2026;'), BERLIN) ==
                ['2026-10-25 01:00', [0, 1, 2, 3, 4], [1, 2, 3, 4]]
    }

    def "rows for several areas are picked, and not merged"() {
        given:
        def table = 't,Area,id,v|@0:00,NO1,1,1|@0:00,NO2,2,5|@1:00,NO1,1,2|@1:00,NO2,2,7'.replace('@', '2026-01-13 ')

        expect:
        errorOf { read(table) }.remedy() ==
                "They differ in the column Area. To pick one kind of row, give where: ['Area': 'NO1'] to readTable."
        read(table, "where: [Area: 'NO2']")[2] == [5, 7]
        read(table, 'where: [id: 1]')[2] == [1, 2]
        read(table, "where: [area: ['NO1', 'NO2']], duplicates: 'sum'")[2] == [6, 9]
        errorOf { read(table, "where: [Area: 'NO3']") }.remedy() == "Give one of 'NO1', 'NO2'."
        errorOf { read(table, "where: 'NO1'") }.problem() == "where: cannot be the text 'NO1'."
    }

    def "a later table in a file has its own names"() {
        expect:
        run('time,heat|2026-01-13 00:00,1||day,rain|2026-01-13,4', 'firstRow: 5', "data['rain']") == [4]
    }

    def "kWh in quarter hours draw a warning, and as a rate their integral is the total"() {
        given:
        def table = rows([15] * 8, 'start').replace(',v', ',v (kWh)')

        expect:
        run(table, '', "t = timeline(data); f = series(t, data, 'v', resample: 'rate'); " +
                'optimize(quiet: true).value(integral(f, t)).round(9)') == 8 * 15
        read(rows([60] * 3, 'start').replace(',v', ',v (kWh)')) && warnings.toString() == ''
        read(table) && warnings.toString().contains('its integral is not their total')
    }

    def "filling #side the table draws a warning"() {
        expect:
        run(rows([60] * 3, 'start'), '', "series(timeline(data, step: 1, $reach), data, 'v', missing: $missing).values")
                .size() == 4
        warnings.toString().contains("missing: fills the time $side the table")

        where:
        side     | reach                      | missing
        'after'  | "to: '2026-01-12 04:00'"   | "'previous'"
        'after'  | "to: '2026-01-12 04:00'"   | '0'
        'before' | "from: '2026-01-11 23:00'" | '0'
    }

    def "a schedule saved under #scheme as #file reads back"() {
        expect:
        run('a|1', '', """
            t = timeline('2026-01-12', '2026-01-12 03:00', step: 1, derivative: $scheme, $BERLIN)
            P = variable(over: t)
            level = variable(over: t)
            constraint P == series(t, [3, 1, 2]) && deriv(level, t) == P && level(0) == 0
            optimize(quiet: true).save('$folder/$file', P, level)
            plan = readTable('$file')
            [plan['P'], series(t, plan, 'P').values]""").flatten().closeTo([3, 1, 2] * 2)
        warnings.toString() == ''

        where:
        [scheme, file] << [['backward()', 'forward()'], ['plan.csv', 'plan.xlsx']].combinations()
    }

    /** Rows of these minutes from 12 January 2026, each with its length as its value. */
    private static String rows(List<Integer> minutes, String stamps) {
        def time = LocalDateTime.of(2026, 1, 12, 0, 0)
        't,v|' + minutes.collect { length ->
            time = time.plusMinutes(length)
            "${stamps == 'end' ? time : time.minusMinutes(length)},$length"
        }.join('|')
    }

    private static String numbered(String heading, String first, List<Integer> counts) {
        "Date,$heading,v|" + counts.indexed().collectMany { day, count ->
            (1..count).collect { "${LocalDate.parse(first).plusDays(day)},$it,$it" }
        }.join('|')
    }
}
