package igdp.spec.language

import igdp.ModelException
import igdp.dsl.Session
import igdp.spec.ModelSpecification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

class DataSpec extends ModelSpecification {
    @TempDir
    Path folder

    def "a table is read from beside the script when it has #kind"() {
        expect:
        withTable(text, "[data['hour'], data['price'], data[1], data.rows, data.columns, data.size()]") ==
                [[0, 1], [2.5, -30], [2.5, -30], [[0, 2.5], [1, -30]], ['hour', 'price'], 2]

        where:
        kind                       | text
        'commas'                   | 'hour,price\n0,2.5\n1,-3e1\n'
        'tabs'                     | 'hour\tprice\n0\t2.5\n1\t-30'
        'semicolons'               | 'hour;price\n0;2.5\n1;-30'
        'a byte-order mark'        | '\uFEFFhour,price\r\n0,2.5\r\n1,-30\r\n'
        'quotes, spaces and gaps'  | '"hour", "price"\n\n 0 ,"2.5"\n,\n1,-30,\n\n'
    }

    def "a table's path may be a File or a Path"() {
        expect:
        withTable('a\n1', "f = new File('data.csv'); [readTable(f).rows, readTable(f.toPath()).rows]") == [[[1]], [[1]]]
    }

    def "a table with no header keeps its first row"() {
        expect:
        withTable('1,2\n3,4', 'data.rows') == [[1, 2], [3, 4]]
    }

    def "a table with no data is read, with a warning"() {
        expect:
        withTable('hour,price\n', "data['price']") == []
        warnings.toString().strip().endsWith('warning: data.csv has column names and no rows of data.')
    }

    def "a column of text can give keys"() {
        expect:
        withTable('unit,cap\nK\u00f6ln,5\nBonn,6', "f = variables(data.text('unit')); f.values()*.name") ==
                ['f[K\u00f6ln]', 'f[Bonn]']
    }

    def "a table can give the samples"() {
        expect:
        withTable('a,b\n1,2\n3,4\n5,6', 'xi = infiniteParameter(samples: data); [xi.width(), xi.supports().count()]') ==
                [2, 3]
    }

    def "a bad table is explained: #problem"() {
        when:
        withTable(text, use)

        then:
        def error = thrown(ModelException)
        error.problem() == problem
        error.remedy().startsWith(remedy)
        error.origin().line() == 1

        where:
        [text, use, problem, remedy] << [
            ['a,b\n1,2\n\n3,n/a', "data['b']", "Row 4, column b of data.csv is 'n/a', which is not a number.",
             'Correct'],
            ['a,b\n1,NaN', 'data.rows', "Row 2, column b of data.csv is 'NaN', which is not a number.", 'Correct'],
            ['a,b\n1', 'data.rows', 'Row 2, column b of data.csv is empty.', 'Fill it in'],
            ['a,b\n1,2,5', 'data', 'Row 2 of data.csv has 3 cells, and row 1 has 2.', 'Name every column'],
            ['a,b\n1,"2', 'data', 'Row 2 of data.csv has a misplaced or unclosed quote.', 'Put a whole cell'],
            ['price\n1', "data['prize']", 'data.csv has no column prize.',
             'Did you mean price? Its columns are price.'],
            ['a,a\n1,2', "data['a']", 'data.csv has more than one column a.', 'Rename one'],
            ['\n', 'data', 'data.csv is empty.', 'Give it a row'],
            ['a\n1', "readTable('dta.csv')", 'There is no file dta.csv.',
             'Did you mean data.csv? It was looked for at'],
            ['a\u0000', 'data', 'Line 1 of data.csv has a zero byte, which is not text.', 'Save it as plain text'],
        ]
    }

    def "a script can evaluate another beside it"() {
        given:
        Files.writeString(folder.resolve('x.groovy'), '\uFEFFx = variable()\r\nconstraint -x <= 1\r\n')
        def session = new Session(settings)

        when:
        session.evaluate(Files.writeString(folder.resolve('main.groovy'), "evaluate(new File('x.groovy'))"))

        then:
        session.model.parts()*.toString() == ['-x <= 1']
    }

    def "an option with the default #fallback reads #text as #value"() {
        when:
        def read = evaluate("v = option('n', $fallback)", text == null ? [:] : [n: text]).variables.v

        then:
        read == value
        read.class == value.class

        where:
        fallback    | text       | value
        '100'       | null       | 100
        '100'       | '300'      | 300
        '100'       | '1e3'      | 1000
        '0.9'       | '1'        | 1.0
        '0.9d'      | '-.5'      | -0.5d
        'false'     | 'true'     | true
        "'a.csv'"   | '007'      | '007'
        '[1, 2.5]'  | '3, 4.5'   | [3, 4.5]
        'null'      | '20'       | 20
        'null'      | 'b.csv'    | 'b.csv'
    }

    def "an option of the wrong type is refused: #text for #fallback"() {
        expect:
        failure("v = option('n', $fallback)", [n: text]).problem() ==
                "--set n=$text is not $wanted, as the default $fallback is."

        where:
        fallback | text   | wanted
        '100'    | '2.5'  | 'a whole number'
        '0.9'    | '0,95' | 'a number'
        '0.9'    | 'NaN'  | 'a number'
        'true'   | 'yes'  | 'true or false'
    }

    def "an option that the script cannot read is refused before the script runs"() {
        when:
        def error = failure("println 'started'; n = option('supports', 5); a = option('alpha', 0.9)", [suports: 9])

        then:
        error.problem() == '--set suports has no effect: the script never reads an option of that name.'
        error.remedy() == 'Did you mean supports? Its options are alpha, supports.'
        printed.toString() == ''
    }

    def "an option whose name is computed is checked when the script ends"() {
        given:
        def script = "caps = [1, 2].collect { option('cap' + it, 5) }"

        expect:
        evaluate(script, [cap2: 7]).variables.caps == [5, 7]
        failure(script, [cap3: 7]).remedy().endsWith('Its options are cap1, cap2.')
    }

    private Object withTable(String text, String use) {
        Files.writeString(folder.resolve('data.csv'), text)
        new Session(settings).evaluate(
                Files.writeString(folder.resolve('model.groovy'), "data = readTable('data.csv'); $use"))
    }
}
