package igdp.spec.files

import static igdp.spec.Stores.AUTUMN
import static igdp.spec.Stores.SPRING
import static igdp.spec.Stores.dated
import static igdp.spec.Stores.plain

import com.google.gson.Gson
import igdp.ModelException
import igdp.dsl.ResultTable
import igdp.spec.ModelSpecification
import org.dhatim.fastexcel.reader.CellType
import org.dhatim.fastexcel.reader.ReadableWorkbook
import org.dhatim.fastexcel.reader.ReadingOptions
import org.dhatim.fastexcel.reader.Row
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path
import java.util.zip.ZipFile

/** A result saved with a row for each support and a column for each expression. */
class WideTableSpec extends ModelSpecification {
    /** y is t + 10 xi, z is 2 xi and size is 4. */
    static final String MIXED = '''
        t = infiniteParameter(0..1, supports: 2); xi = infiniteParameter(samples: [1, 3])
        y = variable(over: [xi, t]); z = variable(over: xi); size = variable(4..5)
        constraint y == t + 10 * xi; constraint z == 2 * xi; minimize size
        result = optimize(quiet: true)
        '''

    @TempDir
    Path folder

    def "a row is a step, and the first holds only the initial state"() {
        expect:
        csv(SPRING, '[price: price, power: P, level: level, high: high]') == [
            'from,to,price,power,level,high',
            ',2026-03-29 00:00+01:00,,,1,',
            '2026-03-29 00:00+01:00,2026-03-29 01:00+01:00,10,2,3,0',
            '2026-03-29 01:00+01:00,2026-03-29 03:00+02:00,20.5,4,7,1',
            '2026-03-29 03:00+02:00,2026-03-29 04:00+02:00,30,3,10,1']
    }

    def "under forward() each step has the same controls, and the last row holds only the final state"() {
        expect:
        csv(dated('2026-01-31 23:00', '2026-02-01 02:00', 'derivative: forward()'), '[price: price], P, level') == [
            'from,to,price,P,level',
            '2026-01-31 23:00,2026-02-01 00:00,10,2,1',
            '2026-02-01 00:00,2026-02-01 01:00,20.5,4,3',
            '2026-02-01 01:00,2026-02-01 02:00,30,3,7',
            '2026-02-01 02:00,,,,10']
    }

    def "under collocation a row is still a step, and what varies within it is its mean"() {
        when:
        def rows = csv(dated('2026-01-01 00:00', '2026-01-01 03:00', 'derivative: collocation(3)'),
                '[price: price, level: level, work: P * t]').drop(1)*.split(',', -1)

        then: 'the mean of t in the steps is 0.5, 1.5 and 2.5'
        rows*.getAt(1)*.drop(11) == ['00:00', '01:00', '02:00', '03:00']
        rows*.getAt(2) == ['', '10', '20.5', '30']
        rows*.getAt(3)*.toDouble().closeTo([1, 3, 7, 10])
        rows[0][4] == ''
        rows.drop(1)*.getAt(4)*.toDouble().closeTo([1, 6, 7.5])
    }

    def "on a plain interval under #scheme differences, a control has no value where it drives nothing"() {
        expect:
        csv(plain(scheme), 't, P, level') == ['t,P,level'] + rows

        where:
        scheme     | rows
        'backward' | ['0,,1', '1,2,3', '2,4,7', '3,3,10']
        'forward'  | ['0,2,1', '1,4,3', '2,3,7', '3,,10']
    }

    def "the hour that comes twice is told apart in CSV, in a workbook and in JSON"() {
        when:
        def lines = csv(AUTUMN, 'P')
        def rows = workbook(AUTUMN, 'P').t
        evaluate(AUTUMN + "result.save('$folder/out.json')")
        def json = new Gson().fromJson(Files.readString(folder.resolve('out.json')), Map)

        then:
        lines.drop(3) ==
                ['2026-10-25 02:00+02:00,2026-10-25 02:00+01:00,4', '2026-10-25 02:00+01:00,2026-10-25 03:00+01:00,3']
        rows[0]*.text == ['from', 'to', 'to in UTC', 'P']
        rows.drop(1).collect { it.getCell(1).asDate().hour } == [1, 2, 2, 3]
        rows.drop(1).collect { it.getCell(2).asDate().toString() } ==
                ['2026-10-24T23:00', '2026-10-25T00:00', '2026-10-25T01:00', '2026-10-25T02:00']
        json.zone == [t: 'Europe/Berlin']
        json.supports == [t: [0, 1, 2, 3]]
        json.dates == [t: ['01:00:00+02:00', '02:00:00+02:00', '02:00:00+01:00', '03:00:00+01:00']
                .collect { '2026-10-25T' + it }]
    }

    def "the steps of #name read back as a series, through the hour that comes twice"() {
        expect:
        valueOf(AUTUMN + """
            result.save('$folder/$name', P)
            result.value(series(t, readTable('$folder/$name'), 'P')).drop(1)
            """) == [2, 4, 3]

        where:
        name << ['out.csv', 'out.xlsx']
    }

    def "a workbook has real dates, numbers and empty cells"() {
        when:
        def rows = workbook(SPRING, '[price: price, level: level, high: high]').t

        then:
        rows.size() == 5
        (0..5).collect { rows[1].getCellText(it) != '' } == [false, true, true, false, true, false]
        rows[3]*.type.toUnique() == [CellType.NUMBER]
        rows[3].take(2)*.asDate()*.toString() == ['2026-03-29T01:00', '2026-03-29T03:00']
        rows[3].getCell(0).dataFormatString == 'yyyy-mm-dd hh:mm'
        rows[3].drop(3)*.asNumber() == [20.5, 7, 1]
    }

    def "under #scheme differences, a workbook's headings for #columns show #remarks"() {
        when:
        workbook(dated('2026-01-01 00:00', '2026-01-01 03:00', "derivative: $scheme()"), columns)
        def styles = new ZipFile(folder.resolve('out.xlsx').toFile()).withCloseable {
            it.getInputStream(it.getEntry('xl/styles.xml')).text
        }

        then:
        styles.findAll(/\(at \w+\)/) == remarks

        where:
        scheme     | columns          | remarks
        'backward' | 'level'          | ['(at end)']
        'forward'  | 'level'          | ['(at start)']
        'backward' | 'P, price, high' | []
    }

    def "a long timeline keeps its dates and their format to the last row"() {
        when:
        def rows = workbook('''
            t = timeline('2026-01-01 00:00', '2026-01-02 00:00', step: '30s')
            variable(0..1); result = optimize(quiet: true)
            ''', '[n: series(t, 1..2880)]').t

        then:
        rows.size() == 2882
        rows.last().getCell(0).asDate().toString() == '2026-01-01T23:59:30'
        rows.last().getCell(0).dataFormatString == 'yyyy-mm-dd hh:mm:ss'
        rows.drop(2)*.getCell(2)*.asNumber()*.intValue() == (1..2880)
    }

    def "text stays text"() {
        given:
        def columns = """['=1+1': size, note: '@SUM(A1,"b")', 'in €': -size]"""

        expect:
        csv(MIXED, columns) == ['\uFEFF\'=1+1,note,in €', '4,"\'@SUM(A1,""b"")",-4']
        with(workbook(MIXED, columns).values().first()) {
            it*.take(2)*.collect { cell -> cell.text } == [['=1+1', 'note'], ['4', '@SUM(A1,"b")']]
            it.collectMany { row -> row*.formula } == [null] * 6
        }
    }

    def "#arguments gives #lines"() {
        expect:
        csv(MIXED + 'twice = 2 * z', arguments) == lines

        where:
        arguments                                 | lines
        'twice, z + 1'                            | ['sample of xi,twice,z + 1', '0,4,3', '1,12,7']
        'double: z, size: size'                   | ['sample of xi,double,size', '0,2,4', '1,6,4']
        '[a: [z, -z], b: [low: xi]]'              | ['sample of xi,a[0],a[1],b[low]', '0,2,-2,1', '1,6,-6,3']
        "[z: z, case: ['dry', 'wet']]"            | ['sample of xi,z,case', '0,2,dry', '1,6,wet']
        'z, z'                                    | ['sample of xi,z,z#2', '0,2,2', '1,6,6']
        '[q: 1 / t]'                              | ['t,q', '0,', '1,1']
        "[q: z / 8], decimal: ','"                | ['sample of xi;q', '0;0,25', '1;0,75']
        "[q: z / 8], separator: ';'"              | ['sample of xi;q', '0;0.25', '1;0.75']
        '[a: size / 12, b: 1e-9, c: -0.05, d: 3e9]' | ['a,b,c,d', '0.3333333333333333,1.0E-9,-0.05,3.0E9']
    }

    def "a list with a value for each step goes in the steps' rows"() {
        expect:
        csv(plain('backward'), '[level: level, seen: [5, 6, 7]]').drop(1) == ['0,1,', '1,3,5', '2,7,6', '3,10,7']
    }

    def "format: 'wide' gives every variable, with a row for each combination of supports"() {
        expect:
        csv(MIXED, "format: 'wide'") ==
                ['t,sample of xi,y,z,size', '0,0,10,2,4', '0,1,30,6,4', '1,0,11,2,4', '1,1,31,6,4']
    }

    def "the long format takes a decimal comma too"() {
        expect:
        csv(MIXED, "decimal: ','").take(2) == ['name;t;xi;value', 'y;0,0;0;10,0']
    }

    def "a workbook with no columns named has a sheet for each domain"() {
        when:
        def sheets = workbook(MIXED, '').collectEntries { name, rows -> [name, rows.collect { it*.text.join(' ') }] }

        then:
        sheets == ['t, xi': ['t sample of xi y', '0 0 10', '0 1 30', '1 0 11', '1 1 31'],
                   xi: ['sample of xi z', '0 2', '1 6'], values: ['name value', 'size 4']]
    }

    def "Java saves the same table"() {
        given:
        def session = evaluate(plain('backward'))
        def file = folder.resolve('java.csv')

        when:
        ResultTable.of(session.lastResult).with('half', session.variables.P.times(0.5))
                .save(file, ';' as char, ',' as char)

        then:
        Files.readAllLines(file) == ['t;half', '0;', '1;1', '2;2', '3;1,5']
    }

    def "save(#arguments) is explained at its line, and leaves the file as it was"() {
        given:
        def files = ['csv', 'json', 'xlsx'].collect { Files.writeString(folder.resolve("out.$it"), 'old') }

        when:
        evaluate(MIXED + "result.save(${arguments.replace('out.', "$folder/out.")})")

        then:
        ModelException error = thrown()
        error.origin().line() == 6
        error.message.contains(message)
        files*.toFile()*.text == ['old'] * 3
        folder.toFile().list().size() == 3

        where:
        arguments                                    | message
        ''                                           | 'save needs the path of a file.'
        "'out.xls', y"                               | 'save writes workbooks as .xlsx only'
        "'out.json', y"                              | 'JSON holds the whole result'
        "'out.csv', 'y'"                             | "save cannot make a column of the text 'y'."
        "'out.csv', [:]"                             | 'an empty list or map of columns'
        "'out.csv', [z: z, n: [1, 2, 3]]"            | 'n has 3 values, and the table has 2 rows.'
        "'out.csv', y, seperator: ';'"               | 'Did you mean separator?'
        "'out.csv', y, separator: ';;'"              | 'Give one character'
        "'out.csv', y, separator: '-'"               | "separator: cannot be '-'."
        "'out.csv', y, separator: ',', decimal: ','" | 'both the separator and the decimal mark'
        "'out.xlsx', y, decimal: ','"                | 'decimal: is for CSV'
        "'out.csv', format: 'tall'"                  | "Give 'wide' or 'long'."
        "'out.csv', y, format: 'long'"               | 'has no columns to choose'
        "'out.xlsx', variable(name: 'late')"         | 'late was not part of the model'
        "'out.xlsx', [x: [size] * 17000]"            | 'a sheet holds 1048575 and 16384'
    }

    def "a result with no solution has no table"() {
        expect:
        failure("x = variable(0..1); constraint x >= 2; optimize().save('$folder/out.xlsx')")
                .message.contains('The result is INFEASIBLE, so it has no values to save.')
    }

    private List<String> csv(String script, String arguments) {
        evaluate("$script\nresult.save('$folder/out.csv', $arguments)")
        Files.readAllLines(folder.resolve('out.csv'))
    }

    /** The rows of each sheet, by its name. */
    private Map<String, List<Row>> workbook(String script, String arguments) {
        evaluate("$script\nresult.save('$folder/out.xlsx'${arguments ? ', ' + arguments : ''})")
        new ReadableWorkbook(folder.resolve('out.xlsx').toFile(), new ReadingOptions(true, false)).withCloseable {
            it.sheets.toList().collectEntries { sheet -> [sheet.name, sheet.read()] }
        }
    }
}
