package igdp.spec.files

import static igdp.spec.files.Workbooks.DATE
import static igdp.spec.files.Workbooks.DATE_AND_TIME
import static igdp.spec.files.Workbooks.KILOWATT_HOURS
import static igdp.spec.files.Workbooks.TIME

import igdp.ModelException
import igdp.dsl.Session
import igdp.spec.ModelSpecification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

/** Files as people and their programs save them. Each gives the clean file's result, or a message. */
class TableFileSpec extends ModelSpecification {
    static final String BOTH = "[data['hour'], data['price'], data.rows]"
    static final List<?> CLEAN = [[0, 1], [2.5, -1300], [[0, 2.5], [1, -1300]]]

    @TempDir
    Path folder

    def "a file with #kind reads as the clean one, with no warning"() {
        expect:
        read(text, BOTH) == CLEAN
        warnings.toString() == ''

        where:
        kind                           | text
        'decimal commas'               | 'hour;price\n0;2,5\n1;-1300'
        'points between thousands'     | 'hour;price\n0;2,5\n1;-1.300'
        'spaces between thousands'     | 'hour\tprice\n0\t2,5\n1\t\u22121\u202f300,0'
        'commas between thousands'     | 'hour,price\n0,2.5\n1,"-1,300"'
        'quoted decimal commas'        | 'hour,price\n0,"2,5"\n1,-1300'
        'an empty column between tabs' | 'hour\t\tprice\n0\t\t2.5\n1\t\t-1300'
        'bars'                         | 'hour|price\n0|2.5\n1|-1300'
        'aligned columns'              | '# hour  price\n  0     2.5e+00\n  1    -1.3e+03 \n'
        'a line that names the mark'   | 'sep=:\nhour:price\n0:2.5\n1:-1300'
        'old Mac line ends'            | 'hour,price\r0,2.5\r1,-1300\r'
        'a title'                      | 'Prices\nhour,price\n0,2.5\n1,-1300'
        'a title that has a comma'     | 'Prices, 2024\n\nhour,price\n0,2.5\n1,-1300'
        'the same over semicolons'     | 'Prices, north, 2024;\nhour;price\n0;2,5\n1;-1300'
        'details of an export'         | 'Site:,North\nRows:,2\nhour,price\n0,2.5\n1,-1300'
        'a commented header'           | '# Made by a logger\n# hour,price\n0,2.5\n1,-1300'
        'comments'                     | '# Prices, north\nhour,price\n0,2.5\n#7,8\n# a remark, too\n1,-1300'
        'units in brackets'            | 'hour,price\n(h),[EUR/MWh]\n0,2.5\n1,-1300'
        'names in another case'        | 'HOUR, Price\u00a0\n0,2.5\n1,-1300'
        'empty columns and rows'       | ',hour,,price,\n,,,,\n,0,,2.5,\n   \n,1,,-1300,\n,,,,'
    }

    def "a table in #encoding is read, #mark a byte-order mark"() {
        given:
        def bytes = "${mark == 'with' ? '\uFEFF' : ''}town\tprice\r\nK\u00f6ln\t2,5\r\n".getBytes(encoding)

        expect:
        read(bytes, "[data.text('town'), data['price']]") == [['K\u00f6ln'], [2.5]]
        warnings.toString() == ''

        where:
        [encoding, mark] << [['UTF-8', 'UTF-16LE', 'UTF-16BE'], ['with', 'without']].combinations() +
                [['UTF-32LE', 'with']]
    }

    def "a script in #encoding with a byte-order mark and CRLF runs"() {
        given:
        def text = "\uFEFFx = variable(2..3, name: 'W\u00e4rme')\r\nminimize -x\r\n[x.name, optimize().objective]\r\n"

        expect:
        new Session(settings).evaluate(Files.write(folder.resolve('m.groovy'), text.getBytes(encoding))) ==
                ['W\u00e4rme', -3]

        where:
        encoding << ['UTF-8', 'UTF-16LE', 'UTF-16BE']
    }

    def "a code page is taken for the Western one with a warning, unless it is named"() {
        expect:
        read("town\n$town".getBytes(encoding), "data.text('town')", options) == [town]
        warnings.toString().contains("is read as windows-1252, which gives 'K\u00f6ln'") == options.empty

        where:
        town                 | encoding       | options
        'K\u00f6ln'          | 'windows-1252' | ''
        '\u0141\u00f3d\u017a' | 'windows-1250' | "encoding: 'windows-1250'"
        '\u5317\u4eac'       | 'GBK'          | "encoding: 'GBK'"
    }

    def "a stray byte among UTF-8 is named by its line"() {
        when:
        read([*'town\nK\u00f6ln\n'.getBytes('UTF-8'), *'M\u00fcnster'.getBytes('ISO-8859-1')] as byte[], 'data')

        then:
        def error = thrown(ModelException)
        error.problem() == 'Line 3 of data.csv is not UTF-8 text.'
    }

    def "#kind is refused, and the option in the message settles it"() {
        when:
        read(text, use)

        then:
        def error = thrown(ModelException)
        error.problem() == problem
        error.remedy().contains(options)

        and:
        read(text, use, options) == value

        where:
        [kind, text, use, problem, options, value] << [
            ['a comma before three digits', 'a;b\n1;1,234', "data['b']",
             "Row 2, column b of data.csv is '1,234', which may be 1.234 or 1234.", "decimal: ','", [1.234d]],
            ['one column of decimal commas', 'b\n2,5\n3,5', "data['b']",
             'Row 2 of data.csv has 2 cells, and row 1 has 1.', "decimal: ','", [2.5, 3.5]],
            ['a title over no header', 'Prices\n1,2\n3,4', 'data.rows',
             'Row 2 of data.csv has 2 cells, and row 1 has 1.', 'header: false, firstRow: 2', [[1, 2], [3, 4]]],
            ['a row of bare units', 'a,b\nh,kW\n1,2', "data['b']",
             "Row 2, column b of data.csv is 'kW', which is not a number.", 'firstRow: 3', [2]],
            ['a row of group names', 'time,plant\na,b\n1,2', "data['b']",
             'data.csv has no column b.', 'header: 2', [2]],
            ['a footer', 'a,b\n1,2\nSource: meter', "data['b']",
             'Row 3, column b of data.csv is empty.', 'lastRow: 2', [2]],
            ['a footer of several rows', 'a,b\n1,2\n\nSource: meter\nUnit: kW', "data['b']",
             'Row 4, column b of data.csv is empty.', 'lastRow: 2', [2]],
            ['an empty row for a skipped hour', 'a,b\n2026-03-29 01:00,1\n2026-03-29 02:00,\n2026-03-29 03:00,2',
             "data['b']", 'Row 3, column b of data.csv is empty.', "zone: 'Europe/Berlin'", [1, 2]],
        ]
    }

    def "#kind draws a warning, and the option in it settles the matter"() {
        expect:
        read(text, use) == guessed
        warnings.toString().contains(options)

        when:
        warnings.buffer.length = 0

        then:
        read(text, use, options) == settled
        warnings.toString() == ''

        where:
        kind                        | text                      | use         | guessed  | options         | settled
        '1.234 between semicolons'  | 'a;b\n1;1.234'            | "data['b']" | [1.234d] | "decimal: ','"  | [1234]
        '1.234 beside 2,5'          | 'a;b\n2,5;1.234'          | "data['b']" | [1234]   | "decimal: '.'"  | [1.234d]
        'numbers in the header'     | 'north,5\nsouth,6'        | 'data[1]'   | [6]      | 'header: false' | [5, 6]
        'a row of totals'           | 'a,b\nx,1\ny,2\nTotal,3'  | "data['b']" | [1, 2, 3] | 'lastRow: 3'   | [1, 2]
        'a leading total'           | 'a,b\nTotal,3\nx,1\ny,2'  | "data['b']" | [3, 1, 2] | 'firstRow: 3'  | [1, 2]
        'statistics below'          | 'a,b\n0,1\nMin,1\nMax,1'  | "data['b']" | [1, 1, 1] | 'lastRow: 2'   | [1]
        'a last row with no time'   | 'a,b\n1:00,1\nYear,1'     | "data['b']" | [1, 1]   | 'lastRow: 2'    | [1]
    }

    def "a subtotal among the rows of a time series draws a warning"() {
        expect:
        read('t,v\n1:00,2\nSum,2\n2:00,3', "data['v']") == [2, 2, 3]
        warnings.toString().contains("Row 3 of data.csv starts with 'Sum' among the dates")
    }

    def "a blank row in a single column may be a missing value, and draws a warning"() {
        expect:
        read('a\n1\n\n3\n\n', "data['a']") == [1, 3]
        warnings.toString().contains('Row 3 of data.csv is blank')
    }

    def "no row of data is lost as #kind"() {
        expect:
        read(text, 'data.text(0)') == first

        where:
        kind            | text                         | first
        'a comment'     | 'unit,cap\n#1,5\n#2,6'       | ['#1', '#2']
        'an error'      | 'a,b\n1,2\n#N/A,3\n#DIV/0!,4' | ['1', '#N/A', '#DIV/0!']
        'a header'      | 'a,b\nn/a,n/a\n1,2'          | ['n/a', '1']
        'units'         | 'a,b\n(1),(2)\n3,4'          | ['(1)', '3']
        'a title'       | 'a,b\n1,2\n\nc,d\n3,4'       | ['1', 'c', '3']
        'a header, with times' | '0:00;41,5\n1:00;38'  | ['0:00', '1:00']
        'the same with a gap'  | '0:00;-\n1:00;38'     | ['0:00', '1:00']
        'an empty first value' | '0:00;\n1:00;38'      | ['0:00', '1:00']
    }

    def "#kind is read without a warning"() {
        expect:
        read(text, 'data[1]') == values
        warnings.toString() == ''

        where:
        kind                            | text                                                    | values
        'a legend below a time series'  | 't,P\n20200101:0010,1\n\nP: power (W)\n(c) Us, 2001-24' | [1]
        'a list of years above one'     | 'Site: A\nmonth,year\n1,2018\nt,T,RH\n0:00,1,9\n1:00,2,9' | [1, 2]
        'a table of limits'             | 'name,value\nmin,1\nrate,2\nmax,3'                      | [1, 2, 3]
        'a mean and a deviation'        | 'name,value\nmean,1\nsigma,2'                           | [1, 2]
        'a date over times of day'      | '2026-03-29,Load\n0:00,1\n1:00,2'                       | [1, 2]
        'a number of many digits'       | 'a,b\n1,0.1\n2,-0.12345678901234567'  | [0.1d, -0.12345678901234567d]
    }

    def "a name finds its column without the unit, unless two have it"() {
        given:
        def text = 'Load (kW),Price [EUR/MWh] hourly,Heat (kW),Heat (%),Gas\uff08m3\uff09\n1,2,3,4,5'

        expect:
        read(text, "[data['load'], data['Price'], data['Heat (%)'], data.Gas]") == [[1], [2], [4], [5]]

        when:
        read(text, "data['Heat']")

        then:
        def error = thrown(ModelException)
        error.remedy() == 'Give the whole name: Heat (kW) or Heat (%).'
    }

    def "rows are records, whose cells are numbers or text as their columns are"() {
        given:
        def text = 'unit;Size [kW]\nboiler;2,5\n7;-\npump;4'

        expect:
        read(text, "data.collect { it['unit'] }") == ['boiler', '7', 'pump']
        read(text, "data.findAll { it.text('Size') != '-' }.collect { [it.size, it[1]] }") == [[2.5, 2.5], [4, 4]]
        read(text, 'data.first().toString()') == '[unit: boiler, Size [kW]: 2,5]'

        when:
        read(text, "data.each { row -> 2 * row['Size'] }")

        then:
        def error = thrown(ModelException)
        error.problem() == "Row 3, column Size [kW] of data.csv is '-', which is not a number."
    }

    def "a name is matched loosely only where it has no exact match"() {
        expect:
        read('t,T,Unit  Cost\n1,2,3', "[data['t'], data['T'], data['unit_cost']]") == [[1], [2], [3]]
    }

    def "a column cannot mix its decimal marks"() {
        when:
        read('a;b\n1;2,5\n2;3.5', "data['b']")

        then:
        def error = thrown(ModelException)
        error.problem() == "Row 3, column b of data.csv is '3.5', and the column's decimal mark is ','."
    }

    def "a workbook's table is found below a title and beside a margin, with formulas and numbers typed as text"() {
        given:
        def book = workbook(_old: [['hour'], [9]], Empty: [[null]], Prices: [
            [null, 'Prices'], [], [null, 'Hour', 'Price'],
            [null, 0, [s: KILOWATT_HOURS, xml: '<f>5/2</f><v>2.5</v>']], [null, null], [null, '1', -1300]])

        expect:
        read(book, BOTH) == CLEAN
        warnings.toString() == ''
    }

    def "a workbook's numbers are never taken for thousands, and read as text the way they show"() {
        expect:
        read(workbook(A: [['id', 'b', 'c'], [101, 1.234, '2,5']]), "[data.text('id'), data['b']]") ==
                [['101'], [1.234d]]
    }

    def "among several sheets the first is read with a warning, unless one is named"() {
        given:
        def book = workbook(North: [['a'], [1]], South: [['a'], [2]])

        expect:
        read(book, "data['a']", "sheet: 'south'") == [2]
        warnings.toString() == ''
        read(book, "data['a']") == [1]
        warnings.toString().contains('data.csv has the sheets North, South, and the first is read.')
    }

    def "a workbook's cell is no number if it is #shown"() {
        when:
        read(workbook(A: [['a', 'b'], [1, 2], [], [3, cell]]), 'data.rows')

        then:
        def error = thrown(ModelException)
        error.problem() == "Row 4, column b of data.csv is $shown"

        where:
        cell                                            | shown
        null                                            | 'empty.'
        [s: TIME, xml: '<v>0.25</v>']                   | "'06:00', which is not a number."
        [s: DATE, xml: '<v>45292</v>']                  | "'2024-01-01', which is not a number."
        [t: 'e', xml: '<f>1/0</f><v>#DIV/0!</v>']       | "'#DIV/0!', which is not a number."
        [t: 'b', xml: '<v>1</v>']                       | "'TRUE', which is not a number."
        [xml: '<f>A1+1</f>']                            | 'the formula =A1+1, saved without its value.'
        [xml: '<f>A1+1</f><v/>']                        | 'the formula =A1+1, saved without its value.'
        [t: 'str', xml: '<f>T("")</f><v></v>']          | 'empty.'
        [s: DATE_AND_TIME, xml: '<v>45292</v>']         | "'2024-01-01 00:00', which is not a number."
    }

    def "formulas that give empty text leave their rows blank"() {
        given:
        def blank = [t: 'str', xml: '<f>T(Z9)</f><v></v>']

        expect:
        read(workbook(A: [['a'], [blank], [[xml: '<f>1+1</f><v>2</v>']], [blank]]), "data['a']") == [2]
    }

    def "a wrong file or option is explained: #message"() {
        when:
        read(content, 'data', options)

        then:
        def error = thrown(ModelException)
        error.message.contains(message)

        where:
        content                            | options             | message
        [0xD0, 0xCF, 0x11, 0xE0] as byte[] | ''                  | 'is an xls workbook, or one with a password'
        [80, 75, 3, 4, 9] as byte[]        | ''                  | 'is a damaged workbook'
        'a\n1'                             | "sheet: 'A'"        | 'has no sheets'
        'a\n1'                             | "encoding: 'ansi'"  | "such as 'UTF-8'"
        'a\n1'                             | "decimal: ';'"      | "Give '.' or ','."
        'a\n1'                             | "separator: ', '"   | 'Give one character'
        'a\n\n1'                           | 'header: 2'         | 'Row 2 of data.csv is blank'
        'a\n1'                             | 'header: 2, firstRow: 2' | 'Give the number of a row, 3 or more.'
    }

    def "#kind past the limit is refused with its size"() {
        given:
        write(folder.resolve('data.csv'))

        when:
        withData('data', '')

        then:
        def error = thrown(ModelException)
        error.problem() == problem

        where:
        [kind, write, problem] << [
            ['a file', { file -> new RandomAccessFile(file.toFile(), 'rw').withCloseable { it.length = 3e9 as long } },
             'data.csv has 3000 MB, and the limit is 500 MB.'],
            ['a table', { file -> Files.writeString(file, ('1' + ',' * 999 + '\n') * 50_001) },
             'data.csv has 50,001,000 cells, and the limit is 50,000,000.'],
            ['a workbook', { file -> Workbooks.write(file, [A: [[1]]], 500) },
             'data.csv unpacks to 501 MB, and the limit is 500 MB.'],
        ]
    }

    private byte[] workbook(Map<String, List<List<?>>> sheets) {
        Files.readAllBytes(Workbooks.write(folder.resolve('book.xlsx'), sheets))
    }

    private Object read(Object content, String expression, String options = '') {
        Files.write(folder.resolve('data.csv'), content instanceof String ? content.getBytes('UTF-8') : content)
        withData(expression, options)
    }

    private Object withData(String expression, String options) {
        new Session(settings).evaluate(Files.writeString(folder.resolve('model.groovy'),
                "data = readTable('data.csv'${options ? ', ' + options : ''}); $expression"))
    }
}
