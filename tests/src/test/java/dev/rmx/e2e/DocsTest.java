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
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The docs' code compiles or runs, and their links lead somewhere. */
class DocsTest {
    private static final List<String> FROM_THE_EXAMPLE =
            List.of("embedding.md", "devices.md", "cluster.md", "explore.md", "tutorial.md", "README.md");

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            docs.filter(page -> page.toString().endsWith(".md")))
                    .toList();
        }
    }

    private static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$")
                .matcher(Files.readString(page))
                .results()
                .filter(block -> block.group(1).matches(language))
                .map(block -> block.group(2))
                .toList();
    }

    @Test
    void snippetsOfWholeProgramsComeFromTheExampleProjects() throws IOException {
        StringBuilder source = new StringBuilder();
        try (Stream<Path> files = Files.walk(ROOT.resolve("examples"))) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(path -> ROOT.relativize(path).toString().contains("/src/"))
                    .toList()) {
                source.append(Files.readString(file));
            }
        }
        List<String> snippets = new ArrayList<>();
        for (Path page : pages()) {
            snippets.addAll(
                    FROM_THE_EXAMPLE.contains(page.getFileName().toString()) ? blocks(page, "java|hocon") : List.of());
        }
        snippets.addAll(blocks(ROOT.resolve("docs/tutorial.md"), "text"));
        assertThat(snippets)
                .isNotEmpty()
                .allSatisfy(snippet -> assertThat(source).containsIgnoringWhitespaces(snippet));
    }

    @Test
    void theOtherSnippetsCompileAsTheBodyOfATask() throws IOException {
        StringBuilder source =
                new StringBuilder("import akka.util.ByteString; import java.time.Duration; import java.util.*;\n");
        Stream.of("devices", "nucleus", "terminal", "handler", "tsc", "vms", "rc3600", "lab")
                .forEach(name -> source.append("import dev.rmx." + name + ".*;\n"));
        source.append("class Snippets {\n");
        for (Path page : pages()) {
            for (String snippet : FROM_THE_EXAMPLE.contains(page.getFileName().toString())
                    ? List.<String>of()
                    : blocks(page, "java")) {
                source.append("void snippet" + source.length() + "(TaskContext rq, Device device, Lab lab) {\n"
                        + snippet + "}\n");
            }
        }
        assertThat(source).contains("snippet");
        Path file = Files.writeString(folder.resolve("Snippets.java"), source + "}");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-encoding", "UTF-8", "-cp", Project.JAR, file.toString()))
                .isZero();
    }

    @Test
    void theScenariosOnTheScenariosPagePass() throws IOException {
        for (String text : blocks(ROOT.resolve("docs/scenarios.md"), "")) {
            Path scenario = Files.writeString(folder.resolve("s.rmx"), text);
            assertThat(Project.rmx("explore", scenario).lastLine()).isEqualTo("1 passed, 0 failed");
        }
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        List<Path> targets = new ArrayList<>();
        for (Path page : pages()) {
            Pattern.compile("]\\((?!https:)([^)#]+)[^)]*\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(link -> targets.add(page.resolveSibling(link.group(1))));
        }
        assertThat(targets).isNotEmpty().allMatch(Files::exists);
    }
}
