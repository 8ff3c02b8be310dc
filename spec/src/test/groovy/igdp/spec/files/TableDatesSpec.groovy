package igdp.spec.files

import static igdp.spec.files.Workbooks.DATE
import static igdp.spec.files.Workbooks.DATE_AND_TIME
import static igdp.spec.files.Workbooks.TIME

/** In 2026 the clocks of Berlin skip 2:00 to 3:00 on 29 March, and show that hour twice on 25 October. */
class TableDatesSpec extends DatedSpecification {
    /** 23 March 2026 is Excel's day 46104, and its 23:00 UTC is 1774306800 seconds after 1970 began. */
    static final List<?> TWO_HOURS = ['2026-03-23 23:00', [0, 1, 2], [5, 7]]

    def "stamps as #kind give the two hours around a midnight"() {
        expect:
        read(table, options) == TWO_HOURS
        warnings.toString() == ''

        where:
        [kind, table, options] << [
            ['pandas writes them', ',v|2026-03-23 23:00:00+01:00,5|2026-03-24 00:00:00+01:00,7', ''],
            ['UTC, for another zone', 't,v|2026-03-23T22:00Z,5|2026-03-23T23:00Z,7', BERLIN],
            ['UTC by their heading', 'Time (UTC),v|2026-03-23 22:00,5|2026-03-23 23:00,7', BERLIN],
            ['a western offset', 't,v|2026-03-23 23:00-05:00,5|2026-03-24 00:00-05:00,7', ''],
            ['German, with no header', '23.03.2026 23:00;5,0|24.03.2026 00:00;7', ''],
            ['American', 't,v|3/23/2026 11:00 PM,5|3/24/2026 12:00 AM,7', ''],
            ['newest first', 't,v|2026-03-24 00:00,7|2026-03-23 23:00,5', ''],
            ['a bare date at midnight', 't,v|2026-03-23 23:00,5|2026-03-24,7', ''],
            ['two columns', 'Datum;Uhrzeit;v|23.03.2026;23:00;5|24.03.2026;00:00;7', ''],
            ['two named columns', 'a,b,v|23:00,2026-03-23,5|00:00,2026-03-24,7', "time: ['a', 'b']"],
            ['a later column', 'made,at,v|2026-04-01,2026-03-23 23:00,5|2026-04-01,2026-03-24 00:00,7', "time: 'at'"],
            ['ends', 't,v|2026-03-23 24:00,5|2026-03-24 01:00,7', "stamps: 'end'"],
            ['hours that end', 'Date,HE,v|3/23/2026,24,5|3/24/2026,1,7', "stamps: 'end'"],
            ['whole ranges', 't,v|23.03.2026 23:00 - 24.03.2026 00:00,5|24.03.2026 00:00 - 24.03.2026 01:00,7', ''],
            ['ranges after a date', 't,v|2026-03-23 23:00-00:00,5|2026-03-24 00:00-01:00,7', ''],
            ['ranges beside a date', 'Date,Time,v|2026-03-23,23:00 - 24:00,5|2026-03-24,00:00 - 01:00,7', ''],
            ['ranges alone', 't,v|23:00 - 00:00,5|00:00 - 01:00,7', "date: '2026-03-23'"],
            ['ranges with their last minute', 't,v|23:00-23:59,5|00:00-00:59,7', "date: '2026-03-23'"],
            ['a day, a start and an end', 'Datum;Anfang;Ende;v|23.03.2026;23:00;00:00;5|24.03.2026;00:00;01:00;7', ''],
            ['parts', 'YEAR,MO,DY,HR,v|2026,3,23,23,5|2026,3,24,0,7', ''],
            ['PVGIS has them', 'time,v|20260323:2200,5|20260323:2300,7', BERLIN],
            ['digits alone', 'MESS_DATUM;v|2026032323;5|2026032400;7', ''],
            ['serial numbers', 'Date;v|46104,9583;5|46105;7', ''],
            ['epoch seconds', 'timestamp,v|1774306800,5|1774310400,7', ''],
            ['epoch milliseconds', 'x,v|1774306800000,5|1774310400000,7', 'time: 0'],
            ["a workbook's cells", [A: [['t', 'v'], [cell(DATE_AND_TIME, 46104.95833333333), 5],
                                        [cell(DATE_AND_TIME, 46105), 7]]], ''],
            ["a workbook's two cells", [A: [['Date', 'Time', 'v'], [cell(DATE, 46104), cell(TIME, 0.958333333333), 5],
                                            [cell(DATE, 46105), cell(TIME, 0), 7]]], ''],
        ]
    }

    def "the skipped hour is no step when the file has #kind"() {
        expect:
        read(on('29.03.2026', table), options) == ['2026-03-29 01:00', [0, 1, 2], [5, 7]]
        warnings.toString() == ''

        where:
        kind                      | table                                                   | options
        'no row for it'           | 't,v|@01:00,5|@03:00,7'                                 | BERLIN
        'an empty row'            | 't,v|@01:00,5|@02:00,-|@03:00,7'                        | BERLIN
        'its zone in the heading' | 'MTU (CET/CEST),v|@1:00 - 2:00,5|@2:00 - 3:00,|@3:00 - 4:00,7' | ''
        'a row across it'         | 'von;bis;v|@01:00;@03:00;5|@03:00;@04:00;7'             | BERLIN
        'offsets'                 | 't,v|@01:00+01:00,5|@03:00+02:00,7'                     | ''
        'ends by the new clock'   | 't,v|@02:00,|@03:00,5|@04:00,7'                         | "$BERLIN, stamps: 'end'"
        'ends by the old clock'   | 't,v|@02:00,5|@03:00,|@04:00,7'                         | "$BERLIN, stamps: 'end'"
    }

    def "the repeated hour is two steps when the file has #kind"() {
        expect:
        read(on('25.10.2026', table), options) == ['2026-10-25 01:00', [0, 1, 2, 3, 4], [1, 2, 3, 4]]
        warnings.toString() == ''

        where:
        kind                    | table                                                         | options
        'it twice'              | 't,v|@1:00,1|@2:00,2|@2:00,3|@3:00,4'                         | BERLIN
        'the newest first'      | 't,v|@3:00,4|@2:00,3|@2:00,2|@1:00,1'                         | BERLIN
        'offsets in it alone'   | 't,v|@1:00,1|@2:00 CEST,2|@2:00 CET,3|@3:00,4'                | BERLIN
        'one range twice'       | 't,v|@1:00-2:00,1|@2:00-3:00,2|@2:00-3:00,3|@3:00-4:00,4'     | BERLIN
        'a range of no length'  | 't,v|@1:00 - 2:00,1|@2:00 - 2:00,2|@2:00 - 3:00,3|@3:00 - 4:00,4' | BERLIN
        'ends by the new clock' | 't,v|@2:00,1|@2:00,2|@3:00,3|@4:00,4'          | "$BERLIN, stamps: 'end'"
        'ends by the old clock' | 't,v|@2:00,1|@3:00,2|@3:00,3|@4:00,4'          | "$BERLIN, stamps: 'end'"
    }

    def "the half hours of the repeated hour are put in order when they come #kind"() {
        expect:
        read(on('25.10.2026', table), "$BERLIN, duplicates: 'sum'") ==
                ['2026-10-25 02:00+02:00', [0, 0.5, 1, 1.5, 2], [1, 2, 3, 4]]

        where:
        kind              | table
        'as they passed'  | 't,v|@2:00,1|@2:30,2|@2:00,3|@2:30,4'
        'sorted as text'  | 't,v|@2:00,1|@2:00,3|@2:30,2|@2:30,4'
        'from two meters' | 't,v|@2:00,0|@2:00,1|@2:30,1|@2:30,1|@2:00,1|@2:00,2|@2:30,2|@2:30,2'
    }

    def "#kind follow the calendar"() {
        expect:
        read(table, BERLIN).take(2) == [start, edges]

        where:
        kind     | table                           | start              | edges
        'days'   | 't,v|28.03.2026,1|29.03.2026,2' | '2026-03-28 00:00' | [0, 24, 47]
        'months' | 't,v|2026-02,1|2026-03,2'       | '2026-02-01 00:00' | [0, 28 * 24, 59 * 24 - 1]
    }

    def "#kind is refused, and #options settles it"() {
        when:
        def error = errorOf { read(table) }

        then:
        error.problem() == problem
        error.remedy().contains(options.replaceFirst(/ '(last|mean|sum)'/, ''))
        read(table, options) == settled

        where:
        [kind, table, problem, options, settled] << [
            ['a day that may be the month', 't,v|03/04/2026 1:00,5|03/04/2026 2:00,7',
             "Row 2, column t of data.csv is '03/04/2026 1:00', which may be 3 April or 4 March.",
             'dayFirst: false', ['2026-03-04 01:00', [0, 1, 2], [5, 7]]],
            ['a year that may be the day', 't,v|23-03-26 1:00,5|23-03-26 2:00,7',
             "Row 2, column t of data.csv is '23-03-26 1:00', which does not show where its year is.",
             'dayFirst: true', ['2026-03-23 01:00', [0, 1, 2], [5, 7]]],
            ['a time with no date', 't,v|1:00,5|2:00,7',
             "Row 2, column t of data.csv is '1:00', a time of day with no date.",
             "date: '2026-03-23'", ['2026-03-23 01:00', [0, 1, 2], [5, 7]]],
            ['the repeated hour', on('2026-10-25', 't,v|@2:00,5|@2:00,7'),
             'Rows 2 and 3 of data.csv are both for 2026-10-25 02:00.',
             BERLIN, ['2026-10-25 02:00+02:00', [0, 1, 2], [5, 7]]],
            ['the skipped hour', on('2026-03-29', 't,v|@0:00,3|@1:00,5|@3:00,7'),
             'data.csv has no row from 2026-03-29 02:00 to 2026-03-29 03:00, between rows 3 and 4.',
             BERLIN, ['2026-03-29 00:00', [0, 1, 2, 3], [3, 5, 7]]],
            ['a row across the skipped hour', on('2026-03-29', 't,v|@1:00 - 3:00,5|@3:00 - 4:00,7'),
             'Row 2 of data.csv runs from 2026-03-29 01:00 to 2026-03-29 03:00, which is an hour longer than the ' +
                     'others.', BERLIN, ['2026-03-29 01:00', [0, 1, 2], [5, 7]]],
            ['a first row with no start', on('2026-03-23', 'start,end,v|,@1:00,|@1:00,@2:00,5|@2:00,@3:00,7'),
             'Row 2, column start of data.csv has no date.', 'firstRow: 3', ['2026-03-23 01:00', [0, 1, 2], [5, 7]]],
            ['a footer', on('2026-03-23', 't,v|@1:00,5|@2:00,7|Min,5|Max,7'),
             "Row 4, column t of data.csv is 'Min', which is not a date or a time.",
             'lastRow: 3', ['2026-03-23 01:00', [0, 1, 2], [5, 7]]],
        ] + [first: 5, last: 9, mean: 7, sum: 14].collect { choice, value ->
            ['a duplicate', on('2026-03-23', 't,v|@1:00,5|@2:00,3|@1:00,9'),
             'Rows 2 and 4 of data.csv are both for 2026-03-23 01:00.',
             "duplicates: '$choice'".toString(), ['2026-03-23 01:00', [0, 1, 2], [value, 3]]]
        }
    }

    def "a day whose midnight is skipped starts at 1:00, as 6 September 2026 does in Santiago"() {
        expect:
        read('t,v|2026-09-05,1|2026-09-06,2|2026-09-07,3', "zone: 'America/Santiago'")[1] == [0, 24, 47, 71]
    }

    def "one date that can be read in only one way settles its column"() {
        expect:
        read('t,v|03/12/2026,5|03/13/2026,7') == ['2026-03-12 00:00', [0, 24, 48], [5, 7]]
    }

    def "stamps that look like ends draw a warning: #sign"() {
        when:
        read(table)

        then:
        warnings.toString().contains(sign)
        warnings.toString().contains("Give stamps: 'end' or stamps: 'start'")

        when:
        warnings.buffer.length = 0
        read(table, "stamps: 'start'")

        then:
        warnings.toString() == ''

        where:
        table                                                     | sign
        on('2026-03-23', 't,v|@23:00,5|@24:00,7')                 | "Row 3, column t of data.csv is '2026-03-23 24:00'"
        on('2026-03-23', 'IntervalEnd,v|@1:00,5|@2:00,7')         | 'in the column IntervalEnd'
        on('2026-03-23', 't,v|@8:00,5|@16:00,7|2026-03-24 0:00,9') | 'run from 2026-03-23 08:00 to 2026-03-24 00:00'
    }

    def "a table is refused: #problem"() {
        expect:
        errorOf { read(table, options) }.message.contains(problem)

        where:
        table                                     | options            | problem
        'a,v|1,2|2,3'                             | ''                 | 'data.csv has no column of dates.'
        't,v|2026-03-23,2'                        | ''                 | 'has only one time'
        't,v|2026-02-28,2|2026-02-29,3'           | ''                 | "'2026-02-29', which is not a day"
        't,v|13/03/2026,2|03/14/2026,3'           | ''                 | "month first, unlike '13/03/2026' in row 2."
        't,v|13/03/2026,2|14/03/2026,3'           | 'dayFirst: false'  | 'Give dayFirst: true'
        't,v|2026-03-23,2|soon,3|2026-03-25,4'    | ''                 | "Row 3, column t of data.csv is 'soon'"
        on('2026-03-29', 't,v|@1:00,2|@2:00,3')   | BERLIN             | "as in zone: '+01:00'."
        on('2026-03-23', 't,v|@1:00 - 3:00,2|@2:00 - 4:00,3') | ''     | 'before row 2 ends.'
        on('2026-03-23', 't,v|@1:00Z,2|@2:00,3')  | ''                 | 'fit no one time zone'
        'a,v|1,2'                                 | "time: 'a'"        | "is '1', which is not a date or a time."
        'a,v|1,2'                                 | "time: 'b'"        | 'data.csv has no column b.'
        'a,v|1,2'                                 | "zone: 'Berlin'"   | 'Did you mean Europe/Berlin?'
        'a,v|1,2'                                 | "stamps: 'middle'" | "Give 'start' or 'end'."
        'a,v|1,2'                                 | 'duplicates: true' | 'duplicates: cannot be true.'
    }

    def "times are in the file's order, as its columns are"() {
        given:
        def table = on('25.10.2026', 't,due,v|@3:00,2026-11-01,4|@2:00,2026-11-02,3|@2:00,2026-11-03,2')

        expect:
        run(table, options, "[data.times.collect { $shown }, data['v']]") == [times, [4, 3, 2]]
        run(table, options, "data.times('due')*.dayOfMonth") == [1, 2, 3]

        where:
        options | shown                         | times
        ''      | 'it.toString()'               | ['2026-10-25T03:00', '2026-10-25T02:00', '2026-10-25T02:00']
        BERLIN  | 'it.toInstant().toString()'   | ['02', '01', '00'].collect { "2026-10-25T$it:00:00Z".toString() }
    }

    private static String on(String day, String table) {
        table.replace('@', day + ' ')
    }

    private static Map<String, ?> cell(int style, Number days) {
        [s: style, xml: "<v>$days</v>"]
    }
}
