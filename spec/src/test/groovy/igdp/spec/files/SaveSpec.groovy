package igdp.spec.files

import static igdp.spec.command.Scripts.CORNER
import static igdp.spec.command.Scripts.HEATER

import com.google.gson.Gson
import igdp.spec.ModelSpecification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

class SaveSpec extends ModelSpecification {
    @TempDir
    Path folder

    def "a result is saved as the format that the name ends in"() {
        when:
        evaluate(HEATER + "optimize().save('$folder/out.csv').save(new File('$folder/out.JSON'))")

        then:
        saved('out.csv').readLines() ==
                ['name,t,value', 'P,0.0,0.0', 'P,1.0,2.0', 'P,2.0,2.0', 'on,0.0,false', 'on,1.0,true', 'on,2.0,true']
        with(new Gson().fromJson(saved('out.JSON'), Map)) {
            formatVersion == 1
            status == 'OPTIMAL'
            supports == [t: [0, 1, 2]]
            it['values'] == [P: [0, 2, 2], on: [false, true, true]]
        }
    }

    def "a comparison is saved with a row for each method"() {
        when:
        evaluate(CORNER + "compare(methods: [BigM(), Hull()]).save('$folder/out.csv').save('$folder/out.json')")

        then:
        saved('out.csv').readLines()*.split(',')*.take(3)*.join(' ') ==
                ['method status objective', 'bigm OPTIMAL 5.0', 'hull OPTIMAL 5.0']
        new Gson().fromJson(saved('out.json'), List).collect { [it.formatVersion, it.method] } ==
                [[1, 'bigm'], [1, 'hull']]
    }

    def "a name that looks like a formula stays text, and the file reads back as a table"() {
        expect:
        valueOf("""\
            x = variable(-2..1, name: '=SUM(A1,"b")'); minimize x
            optimize().save('$folder/out.csv')
            readTable('$folder/out.csv').with { [it.text('name'), it['value']] }
            """) == [['\'=SUM(A1,"b")'], [-2]]
    }

    def "a bad path is explained at its line: #path"() {
        when:
        def error = failure("x = variable(1..2); minimize x\noptimize().save($path)")

        then:
        error.origin().line() == 2
        error.message.contains(message)

        where:
        path                | message
        "'out.txt'"         | 'End it in .csv, .tsv, .xlsx or .json.'
        "'no/such/out.csv'" | 'there is no folder'
        '3'                 | 'save needs the path of a file'
    }

    private String saved(String name) {
        Files.readString(folder.resolve(name))
    }
}
