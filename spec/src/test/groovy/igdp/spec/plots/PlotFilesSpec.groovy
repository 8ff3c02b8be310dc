package igdp.spec.plots

import igdp.ModelException
import igdp.dsl.errors.Failures

import javax.imageio.ImageIO
import javax.xml.parsers.DocumentBuilderFactory
import java.awt.Color
import java.nio.file.Files
import java.nio.file.Path

/** The files that plot writes, and what it refuses. */
class PlotFilesSpec extends DrawingSpecification {
    def "a PNG has two dots to a pixel, and shows the bands"() {
        given:
        def file = folder.resolve('heat.png')

        when:
        evaluate(HEATER + "plot(P, on, file: option('file', ''), width: 500, height: 300)", [file: file])
        def image = ImageIO.read(file.toFile())
        def tinted = { double share -> new Color(image.getRGB((int) (1000 * share), 400)).with { blue - red > 20 } }

        then: 'the heater is on for the middle half of the time'
        [image.width, image.height] == [1000, 600]
        [0.2, 0.45, 0.65, 0.9].collect { tinted(it) } == [false, true, true, false]
        warnings.toString().readLines() == ["Wrote $file"]
    }

    def "unnamed plots are numbered in the working folder, and a failed one takes no number"() {
        given:
        def session = evaluate('')

        when:
        def first = session.evaluate('plot([1, 2])') as Path
        session.evaluate('try { plot([]) } catch (ignored) { }')
        def second = session.evaluate('plot([2, 1])') as Path

        then:
        [first, second] == [Path.of('plot.png'), Path.of('plot-2.png')]
        Files.mismatch(first, second) >= 0

        cleanup:
        [first, second].each { Files.deleteIfExists(it) }
    }

    def "names stay text in SVG"() {
        given:
        def session = evaluate('')
        session.variables.name = '</text><script>&amp;]]>\u0000é'

        when:
        plot(session, '[(name): 1, other: 2], title: name')
        def svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(folder.resolve('plot.svg').toFile())

        then:
        svg.getElementsByTagName('script').length == 0
        svg.documentElement.textContent.count('</text><script>&amp;]]> é') == 2
    }

    def "ticks read the same in every locale"() {
        given:
        def usual = Locale.default
        Locale.default = Locale.GERMANY

        expect:
        plot('', '[1000.5, 1001.5]').texts.containsAll('1001', '1001.2', '0.5')

        cleanup:
        Locale.default = usual
    }

    def "extreme data is drawn at its value: #data"() {
        expect:
        near(plot('', data).with { lines().collectMany { it } + dots() }.collect { it[1] / unit }.unique(), values)

        where:
        data                      | unit  | values
        '[5]'                     | 1     | [5]
        '[7, 7]'                  | 1     | [7]
        '[1e300, -1e300]'         | 1e300 | [1, -1]
        '[1e-8, 3e-8]'            | 1e-8  | [1, 3]
        '[2, 3, -1 / 0d]'         | 1     | [2, 3]
        '[Double.NaN, 1 / 0d, 2]' | 1     | [2]
    }

    def "a value too large to place leaves a gap, and a small one beside a large one keeps its number"() {
        expect:
        near(plot('', '[1, 2, Double.MAX_VALUE, 3, 4]').lines(), [[[0, 1], [1, 2]], [[3, 3], [4, 4]]])
        plot('', '[large: 1e12, small: 0.25]').texts.containsAll('1e12', '0.25')
    }

    def "a misspelt against: is not drawn as a label"() {
        expect:
        failure('x = variable(0..1); optimize(); plot(x, agianst: x)').remedy() == 'Did you mean against?'
    }

    def "bad input is refused: #problem"() {
        given:
        def session = evaluate(HEATER)
        session.variables.here = folder

        when:
        session.evaluate(line, 'model.groovy')

        then:
        def error = thrown(ModelException)
        error.problem().contains(problem)
        error.origin().line() == 1
        folder.toFile().list().length == 0

        where:
        line                                         | problem
        'plot(P, file: "$here/a.jpg")'               | 'ends in neither .png nor .svg'
        'plot(P, file: "$here/none/a.png")'          | 'there is no folder'
        "plot(P, 'a.png')"                           | "plot cannot draw the text 'a.png'"
        'plot(P >= 1)'                               | 'plot cannot draw the comparison'
        'plot([])'                                   | 'an empty list'
        "plot(P, titel: 'x')"                        | 'plot has no option titel'
        "plot(P, style: 'wavy')"                     | "style: cannot be the text 'wavy'"
        "plot(P, style: [Q: 'steps'])"               | 'style: names Q, which is not in this plot'
        "plot(P, yLabel: ['a', 'b'])"                | 'has 2 texts, and the plot has 1 panel'
        'plot(P, width: 1e6)'                        | 'width: cannot be'
        'plot(P, P, P, P, height: 100)'              | 'leaves no room'
        'plot((1..999).collect { on })'              | 'pixels tall, and the limit is 10000'
        'plot(P, yRange: [3, 3])'                    | 'yRange: cannot be'
        'plot(P, against: [1, 2])'                   | 'it has 5 values'
        'plot([P, [1, 2, 3]])'                       | 'has 3 values, and t has 5 supports'
        'plot(P, on, on | off, against: demand)'     | 'more than one of them holds'
        "plot(P, colour: 'red')"                     | 'colour: takes an expression'
        'plot(P, result: 3)'                         | 'result: cannot be the number 3'
        'plot(Hull())'                               | 'Hull() fits nothing'
        'plot(variable(over: t))'                    | 'was not part of the model'
        'compare(methods: [Hull()]); plot(P)'        | 'The last solve was a comparison'
        'report("$here/a.txt")'                      | 'does not end in .html'
    }

    def "there must be a solution to draw"() {
        expect:
        failure('x = variable(0..1); plot(x)').problem() == 'Nothing has been solved yet, so there is nothing to plot.'
        failure('report()').problem() == 'Nothing has been solved yet, so there is nothing to report.'
        with(failure('x = variable(0..1); constraint x >= 2; optimize(); plot(x)')) {
            problem() == 'The result is INFEASIBLE, so it has no values to plot.'
            Failures.isForWantOfSolution(it)
        }
    }

    def "three intervals are too many"() {
        expect:
        failure('p = (1..3).collect { infiniteParameter(0..1, supports: 2) }; y = variable(0..1, over: p)\n' +
                'optimize(); plot(y)').problem() == 'y varies with 3 intervals, and a plot has room for two.'
    }
}
