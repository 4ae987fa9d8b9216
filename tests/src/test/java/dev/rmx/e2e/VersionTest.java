package dev.rmx.e2e;

import static dev.rmx.e2e.Project.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The root POM states the version, and nothing else can fall behind it. */
class VersionTest {
    /** A version beside one of our names: in coordinates, a POM, a file's name or what the command prints. */
    private static final String MENTION =
            "\\brmx(?:-[a-z]+)*(?:[-: ]|\\.version>|</artifactId>\\s*<version>)(\\d+\\.\\d+\\.\\d+(?:-[A-Z]\\w*)?)";

    private static List<String> found(String regex, Path file) throws IOException {
        return Pattern.compile(regex)
                .matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String version() throws IOException {
        return found("<revision>(.*)</revision>", ROOT.resolve("pom.xml")).get(0);
    }

    private static List<Path> modulesOf(Path pom) throws IOException {
        List<Path> poms = new ArrayList<>();
        for (String module : found("<module>(.*)</module>", pom)) {
            Path child = pom.resolveSibling(module).resolve("pom.xml");
            poms.add(child);
            poms.addAll(modulesOf(child));
        }
        return poms;
    }

    @Test
    void everyModuleTakesTheRootsVersion() throws IOException {
        assertThat(modulesOf(ROOT.resolve("pom.xml")))
                .isNotEmpty()
                .allSatisfy(pom -> assertThat(found("<version>(.*)</version>", pom))
                        .as(pom.toString())
                        .startsWith("${revision}"));
    }

    @Test
    void scriptsNameNoVersion() throws IOException {
        try (Stream<Path> ci = Files.list(ROOT.resolve(".ci"))) {
            assertThat(Stream.concat(
                            ci,
                            Stream.of(
                                    ROOT.resolve("rmx"),
                                    ROOT.resolve("tests/bench"),
                                    ROOT.resolve("examples/cluster/run"))))
                    .allSatisfy(script -> assertThat(found(MENTION, script))
                            .as(script.toString())
                            .isEmpty());
        }
    }

    @Test
    void pagesAndExampleProjectsNameOnlyThisVersion() throws IOException {
        List<Path> files = new ArrayList<>(DocsTest.pages());
        try (Stream<Path> examples = Files.walk(ROOT.resolve("examples"), 2)) {
            examples.filter(file -> file.endsWith("pom.xml")).forEach(files::add);
        }
        String version = version();
        assertThat(found(MENTION, ROOT.resolve("examples/embedding/pom.xml"))).contains(version);
        assertThat(files)
                .allSatisfy(file ->
                        assertThat(found(MENTION, file)).as(file.toString()).isSubsetOf(version));
    }

    @Test
    void theInstallPageQuotesTheExamplesPomAndOurVersionsOfAkkaAndPekko() throws IOException {
        Path page = ROOT.resolve("docs/install.md");
        assertThat(Files.readString(ROOT.resolve("examples/embedding/pom.xml")))
                .containsIgnoringWhitespaces(found("(?s)```xml\n(.*?)```", page).get(0));
        assertThat(found("On (?:Akka|Pekko) ([\\d.]+)", page))
                .isEqualTo(found("<(?:akka|pekko)\\.version>(.*)<", ROOT.resolve("pom.xml")));
    }

    @Test
    void theBomListsEveryLibrary() throws IOException {
        List<String> libraries = new ArrayList<>();
        for (Path pom : modulesOf(ROOT.resolve("pom.xml"))) {
            libraries.addAll(found("</parent>\\s*<artifactId>(rmx-(?!bom|cli|tests|parent).*)</artifactId>", pom));
        }
        assertThat(found("<dependency>\\s*<groupId>.*\\s*<artifactId>(.*)</artifactId>", ROOT.resolve("bom/pom.xml")))
                .containsExactlyInAnyOrderElementsOf(libraries);
    }
}
