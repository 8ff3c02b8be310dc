package igdp.spec.files

class SeriesSpec extends DatedSpecification {
    static final String HALF_HOURS = monday('t,Load (kW)|@0:00,2|@0:30,4|@1:00,10|@1:30,20|@2:00,6|@2:30,0')
    static final String THREE_HOURS = "t = timeline('2026-03-23', '2026-03-23 03:00', step: '1h')"

    def "#call has the edges #edges"() {
        expect:
        run(HALF_HOURS, '', "span($call)") == [start, edges]

        where:
        [call, start, edges] << [
            ["timeline(data, step: '90min')", '2026-03-23 00:00', [0, 1.5, 3]],
            ["timeline(data, from: '2026-03-23 00:45', to: '2026-03-23 02:00')", '2026-03-23 00:45',
             [0, 0.25, 0.75, 1.25]],
            ["timeline(data, step: 2, to: '2026-03-23 04:00')", '2026-03-23 00:00', [0, 2, 4]],
            ["timeline('2026-03-28', '2026-03-31', step: '1d', $BERLIN)", '2026-03-28 00:00', [0, 24, 47, 71]],
            ["timeline('2026-03-29 01:00', '2026-03-29 04:00', step: '1h', $BERLIN)", '2026-03-29 01:00', [0, 1, 2]],
            ["timeline('2026-03-29 01:00', '2026-03-29 04:00', step: '1h')", '2026-03-29 01:00', [0, 1, 2, 3]],
        ]
    }

    def "steps of #step take #values from half hours, given '#options'"() {
        expect:
        run(HALF_HOURS, '', "t = timeline(data, step: '$step', to: '2026-03-23 $end'); " +
                "steps(series(t, data, 'Load'$options))").closeTo(values)

        where:
        step    | end     | options             | values
        '1h'    | '03:00' | ''                  | [3, 15, 3]
        '1h'    | '03:00' | ", resample: 'sum'" | [6, 30, 6]
        '15min' | '01:00' | ''                  | [2, 2, 4, 4]
        '15min' | '01:00' | ", resample: 'sum'" | [1, 1, 2, 2]
        '45min' | '01:30' | ''                  | [(2 * 30 + 4 * 15) / 45, (4 * 15 + 10 * 30) / 45]
        '45min' | '01:30' | ", resample: 'sum'" | [2 + 2, 2 + 10]
    }

    def "a gap of #kind is filled with #values by #missing"() {
        expect:
        run(monday("t,v|@0:00,4|@1:00,3|${gap}@4:00,9"), '',
                "t = timeline(data); steps(series(t, data, 'v', missing: $missing))").closeTo([4, 3, *values, 9])

        where:
        kind          | gap                     | missing         | values
        'absent rows' | ''                      | "'interpolate'" | [5, 7]
        'marks'       | '@2:00,n/a|@3:00,-|'    | "'interpolate'" | [5, 7]
        'both'        | '@2:00,|'               | "'previous'"    | [3, 3]
        'errors'      | '@2:00,#DIV/0!|'        | '-1'            | [-1, -1]
    }

    def "a gap is filled before the rows are added up, and only one that the timeline reaches counts"() {
        given:
        def table = monday('t,v|@0:00,2|@0:30,|@1:00,10|@1:30,20')

        expect:
        run(table, '', "t = timeline(data, step: 1); steps(series(t, data, 'v', missing: 'interpolate', " +
                "resample: 'sum'))").closeTo([2 + 6, 30])
        run(table, '', "t = timeline(data, from: '2026-03-23 01:00'); steps(series(t, data, 'v'))") == [10, 20]
    }

    def "a logger's delay is no gap, and a longer stretch among short rows is one"() {
        expect:
        run(monday('t,v|@0:00,1|@1:06,11|@2:00,5|@3:00,0'), '', "$THREE_HOURS; steps(series(t, data, 'v'))")
                .closeTo([1, 0.1 * 1 + 0.9 * 11, 5])
        errorOf { read(monday('t,v|@0:00,1|@1:00,1|@2:00,1|@3:00,1|@3:15,1')) }.problem() ==
                'data.csv has no row from 2026-03-23 00:15 to 2026-03-23 01:00, between rows 2 and 3.'
    }

    def "a table is read in the timeline's zone, unless it has its own"() {
        expect:
        run(HALF_HOURS, options, "t = timeline('2026-03-23 01:00', '2026-03-23 02:00', step: 1, $BERLIN); " +
                "steps(series(t, data, 1))") == [value]

        where:
        options       | value
        ''            | 15
        "zone: 'UTC'" | 3
    }

    def "each step of a series is charged once under #scheme"() {
        expect: 'half an hour each of 2, 4, 10, 20, 6 and 0'
        run(HALF_HOURS, '', "t = timeline(data, derivative: $scheme); f = series(t, data, 'Load'); " +
                '[f.name, optimize(quiet: true).value(integral(f, t)).round(9)]') == ['f', 21]

        where:
        scheme << ['backward()', 'forward()', 'collocation(3)']
    }

    def "a list has one value for each step of any interval, and its gaps are filled"() {
        expect: 'the steps have their middles at 0.5, 1.5 and 3.5'
        run(HALF_HOURS, '', 't = infiniteParameter(0..5, supports: [0, 1, 2, 5]); ' +
                "steps(series(t, [3, null, 9], missing: 'interpolate'))").closeTo([3, 5, 9])
    }

    def "#matter draws a warning"() {
        when:
        run(table, '', "t = timeline(data, step: 1); series(t, data, 1, missing: 0)")

        then:
        warnings.toString().contains(warning)

        where:
        [matter, table, warning] << [
            ['the mean of amounts', HALF_HOURS.replace('kW', 'kWh'), "Give series resample: 'sum'"],
            ['filling an hour that the clocks may have skipped',
             't,v|2026-03-29 00:00,1|2026-03-29 01:00,1|2026-03-29 03:00,1', 'and that hour is filled. If the clocks'],
        ]
    }

    def "a number that often marks a gap draws a warning, unless noValue: says what it is"() {
        expect:
        run(monday('t,v|@0:00,2|@1:00,-9999.0|@2:00,4'), options,
                "steps(series(timeline(data), data, 'v', missing: 'interpolate'))") == [2, value, 4]
        warnings.toString().contains('Row 3, column v of data.csv is -9999, which often marks a gap') == options.empty

        where:
        options          | value
        ''               | -9999
        'noValue: []'    | -9999
        'noValue: -9999' | 3
    }

    def "a column with such a gap cannot be read as it is"() {
        expect:
        errorOf { run('v|2|-1', 'noValue: -1', "data['v']") }.problem() ==
                "Row 3, column v of data.csv is '-1', which marks a gap."
    }

    def "a price for an amount draws none"() {
        when:
        run(HALF_HOURS.replace('kW', 'ct/kWh'), '', 't = timeline(data, step: 1); series(t, data, 1)')

        then:
        warnings.toString() == ''
    }

    def "a series is refused: #problem"() {
        when:
        def error = errorOf { run(monday(table), '', "$THREE_HOURS; series(t, data, 'v'$options)") }

        then:
        error.problem() == problem
        error.remedy().contains(remedy)

        where:
        [table, options, problem, remedy] << [
            ['t,v|@0:00,1|@1:00,-|@2:00,1', '',
             "Row 3, column v of data.csv is '-', so there is no value for 2026-03-23 01:00.",
             "missing: 'interpolate', 'previous' or a number"],
            ['t,v|@0:00,|@1:00,1|@2:00,1', ", missing: 'previous'",
             'Row 2, column v of data.csv is empty, so there is no value for 2026-03-23 00:00.', 'missing: 0'],
            ['t,v|@1:00,1|@2:00,1|@3:00,1', '',
             'data.csv starts at 2026-03-23 01:00, with row 2, and the timeline at 2026-03-23 00:00.', "stamps: 'end'"],
            ['t,v|@0:00,1|@1:00,1', ", missing: 'interpolate'",
             'data.csv ends at 2026-03-23 02:00, with row 3, and the timeline at 2026-03-23 03:00.',
             "to: '2026-03-23 02:00'"],
            ['t,v|@4:00,1|@5:00,1', ', missing: 0', 'data.csv runs from 2026-03-23 04:00 to 2026-03-23 06:00, and ' +
                    'the timeline from 2026-03-23 00:00 to 2026-03-23 03:00.', 'Check the dates'],
            ['t,v|@0:00,1|@1:00,1O|@2:00,1', ', missing: 0',
             "Row 3, column v of data.csv is '1O', which is not a number.", 'Correct the cell'],
            ['t,v|@0:00,ok|@2:00,ok', ', missing: 0', 'The column v of data.csv has no numbers.', 'Its columns'],
            ['t,v|@0:00Z,1|@2:00Z,1', '', 'The times of data.csv are in the zone UTC, and the timeline has none.',
             'zone:'],
            ['t,v|@0:00,1|@2:00,1', ", missing: 'linear'", "missing: cannot be the text 'linear'.", "'interpolate'"],
            ['t,v|@0:00,1|@2:00,1', ", resample: 'add'", "resample: cannot be the text 'add'.", "'sum'"],
        ]
    }

    def "#script is refused"() {
        expect:
        errorOf { run(HALF_HOURS, '', script) }.message.contains(message)

        where:
        script                                                     | message
        "timeline('2026-03-23', '2026-03-24')"                     | 'This timeline has no step.'
        "timeline('2026-03-23', '2026-03-23', step: 1)"            | 'which is not after its start'
        "timeline('2026-03-23', '2026-03-24', step: '5h')"         | "such as to: '2026-03-23 20:00'."
        "timeline('2026-03-23', '2026-03-24', step: 0)"            | 'step: cannot be the number 0.'
        "timeline('2026-03-23', '2126-03-23', step: '1s')"         | 'supports, and the limit is'
        "timeline(data, to: '2026-03-24')"                         | 'so it has no steps at 2026-03-24 00:00.'
        "timeline(data, 't')"                                      | "readTable(..., time: 'Start')"
        'series(timeline(data), data)'                             | "table, 'Load (kW)')"
        'series(infiniteParameter(0..6, supports: 7), data, 1)'    | 'has no dates to match'
        'series(timeline(data), [1, 2, null, 4, 5, 6])'            | 'index 2, for the step from 2026-03-23 01:00.'
    }

    private static String monday(String table) {
        table.replace('@', '2026-03-23 ')
    }
}
