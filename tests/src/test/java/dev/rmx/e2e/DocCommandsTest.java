package dev.rmx.e2e;

import static dev.rmx.e2e.Project.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.cli.internal.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The docs' commands run, and the output that they show is real. {@link DocsTest} has the code. */
class DocCommandsTest {
    private record Block(Path page, String language, String text) {}

    /** Commands that need a keyboard, a port or Maven, and what runs them or their like. */
    private static final Map<String, String> RUN_ELSEWHERE = Map.of(
            "\\./rmx (console|run .*--attach).*", "tests/src/test/java/dev/rmx/e2e/ConsoleTest.java",
            "\\./rmx serve.*", "tests/src/test/java/dev/rmx/e2e/TelnetTest.java",
            "tests/bench oracles.*", "tests/src/test/java/dev/rmx/oracle",
            "(mvn|tests/bench|tar|source|examples/cluster/run)\\b.*", ".ci/run");

    @TempDir
    Path folder;

    private static List<Block> blocks() throws IOException {
        List<Block> blocks = new ArrayList<>();
        for (Path page : DocsTest.pages()) {
            Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$")
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(block -> blocks.add(new Block(page, block.group(1), block.group(2))));
        }
        return blocks;
    }

    /** Runs it with the examples where they are, other files in a folder of the test's, and no more than a second. */
    private Project.Ran run(String command) {
        return Project.rmx(Stream.of(command.split(" +"))
                .skip(1)
                .map(word -> word.startsWith("examples/")
                        ? ROOT.resolve(word)
                        : word.matches("[\\w-]+\\.\\w+") ? folder.resolve(word) : word.replaceAll("^\\d+s$", "1s"))
                .toArray());
    }

    @Test
    void everyCommandRunsAndPrintsWhatFollowsIt() throws IOException {
        Files.copy(ROOT.resolve("examples/philosophers-broken.rmx"), folder.resolve("new.rmx"));
        run("./rmx explore examples/philosophers-broken.rmx --save stuck.schedule");
        String printed = null;
        int compared = 0;
        for (Block block : blocks()) {
            if (block.language().equals("text") && printed != null) {
                assertThat(printed).as("%s", block.page()).contains(block.text());
                compared++;
            }
            printed = null;
            for (String line : block.language().equals("sh")
                    ? block.text().replace("\\\n", " ").lines().toList()
                    : List.<String>of()) {
                printed = check(line.replaceAll(" +#.*", "").strip());
            }
        }
        assertThat(compared).isPositive();
    }

    /** Returns what it printed, if it ran here. */
    private String check(String command) {
        String elsewhere = RUN_ELSEWHERE.keySet().stream()
                .filter(command::matches)
                .map(RUN_ELSEWHERE::get)
                .findAny()
                .orElse(null);
        if (elsewhere == null) {
            assertThat(command).as("a command that nothing runs").startsWith("./rmx ");
            Project.Ran ran = run(command);
            assertThat(ran.status())
                    .as("%s%n%s", command, ran.err())
                    .isEqualTo(command.matches(".*(broken|forgotten|stuck).*") ? 1 : 0);
            return ran.out().replace(ROOT + "/", "");
        }
        assertThat(ROOT.resolve(elsewhere)).exists();
        if (command.startsWith("./rmx ")) {
            assertThat(Main.commandLine()
                            .parseArgs(command.substring("./rmx ".length()).split(" +"))
                            .errors())
                    .isEmpty();
        }
        return null;
    }

    @Test
    void otherOutputIsWhatSomeTestExpectsOrSomeExampleHolds() throws IOException {
        StringBuilder sources = new StringBuilder();
        for (String tree : List.of("examples", "tests/src/test", "runtime/lab/src/test")) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(tree))) {
                for (Path file : files.filter(path -> path.toString().matches(".*\\.(java|rmx)"))
                        .toList()) {
                    sources.append(Files.readString(file));
                }
            }
        }
        String all = sources.toString().replaceAll("\\s+", "");
        List<Block> blocks = blocks();
        List<Block> unbacked = IntStream.range(1, blocks.size())
                .filter(i -> blocks.get(i).language().matches("text|")
                        && !blocks.get(i).page().endsWith("scenarios.md"))
                .filter(i -> !blocks.get(i).language().equals("text")
                        || !blocks.get(i - 1).text().startsWith("./rmx "))
                .mapToObj(blocks::get)
                .filter(block -> !all.contains(block.text().replaceAll("\\s+", "")))
                .toList();
        assertThat(unbacked).isEmpty();
    }
}
