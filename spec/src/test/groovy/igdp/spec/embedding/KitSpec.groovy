package igdp.spec.embedding

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass

import igdp.algorithm.Method
import igdp.dsl.SessionSettings
import igdp.spec.ModelSpecification
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder
import org.junit.platform.launcher.core.LauncherFactory
import org.junit.platform.launcher.listeners.SummaryGeneratingListener
import spock.lang.TempDir

import java.nio.file.Path

/** The base class that users extend. */
class KitSpec extends ModelSpecification {
    @TempDir
    Path folder

    @Override
    SessionSettings getSettings() {
        super.settings.withOptions(cap: 4).withOverrides { it.withSolver('scip') }
    }

    def "a file is solved with options and a method, on top of the specification's own settings"() {
        given:
        def file = folder.resolve('plant.groovy').toFile()
        file.text = "x = variable(0..option('cap', 1)); maximize option('price', 1) * x"

        when:
        def result = solve(file, [price: 3], Method.hull())

        then:
        result.objective closeTo(12)
        [result.method(), result.solver()] == [Method.hull(), 'scip']
        solution('[x, 2 * x]').closeTo([4, 8])
        !solution('x').closeTo(4.001)
    }

    def "the manual's specification #outcome"() {
        given:
        String text = (ROOT.resolve('docs/embedding.md').toFile().text =~ /(?s)```spock\n(.*?)```/)[0][1]
        def type = new GroovyClassLoader(getClass().classLoader).parseClass(text.replace('closeTo(6)', expected))
        def listener = new SummaryGeneratingListener()

        when:
        LauncherFactory.create().execute(
                LauncherDiscoveryRequestBuilder.request().selectors(selectClass(type)).build(), listener)

        then:
        listener.summary.testsStartedCount >= 9
        listener.summary.testsFailedCount == failures

        where:
        outcome                       | expected     | failures
        'passes'                      | 'closeTo(6)' | 0
        'fails for a wrong objective' | 'closeTo(3)' | 9
    }
}
