package igdp.distribution

import static igdp.distribution.Command.ROOT

import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

/** Builds the manual's Maven project, against the artifacts that the build has installed under target/. */
class LibrarySpec extends Specification {
    static final String MANUAL = Files.readString(ROOT.resolve('docs/installation.md'))

    @TempDir
    Path folder

    def "a separate project solves a model with #artifact"() {
        given:
        Files.writeString(folder.resolve('pom.xml'), blocks('xml')[0]
                .replace('igdp-kernel', artifact)
                .replace('</project>', downloadedPlugins() + '</project>'))
        Files.writeString(Files.createDirectories(folder.resolve('src/main/java')).resolve('Plant.java'),
                blocks('java')[example])
        def arguments = blocks('sh').find { it.contains('Plant') }.tokenize().drop(1)

        when:
        def build = Command.run(folder,
                ["${System.getProperty('maven.home')}/bin/mvn", '-B', *arguments,
                 "-Dmaven.repo.local=${System.getProperty('trial.repository')}"],
                [MAVEN_OPTS: "${System.getenv('MAVEN_OPTS') ?: ''} -XX:TieredStopAtLevel=1"])

        then: 'at least 1 is needed, and the least power when on is 2'
        build.status == 0
        build.out.contains('OPTIMAL 2.0')

        where:
        artifact      | example
        'igdp-kernel' | 0
        'igdp-dsl'    | 1
    }

    private static List<String> blocks(String language) {
        MANUAL.findAll(/(?ms)^```$language\n(.*?)^```/) { it[1] }
    }

    /** Lets Maven copy the plugins that the user's repository has, which it then only reads. */
    private static String downloadedPlugins() {
        '<pluginRepositories><pluginRepository><id>downloaded</id>' +
                "<url>${Path.of(System.getProperty('user.repository')).toUri()}</url>" +
                '<releases><checksumPolicy>ignore</checksumPolicy></releases></pluginRepository></pluginRepositories>'
    }
}
