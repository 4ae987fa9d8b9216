package dev.rmx.e2e;

import static dev.rmx.e2e.Project.ROOT;
import static dev.rmx.e2e.Project.rmx;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.e2e.Project.Ran;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    private static final Path HELLO = ROOT.resolve("examples/hello.rmx");
    private static final Path RACE = ROOT.resolve("tests/scenarios/races/opposite-order.rmx");

    @TempDir
    Path folder;

    @Test
    void theLauncherWorksFromAnyFolderAndThroughALinkWithNoStrayWarning() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of(Project.LAUNCHER));
        Files.copy(HELLO, folder.resolve("a b.rmx"));
        Ran ran = Project.process(folder, "", link.toString(), "run", "--trace", "a b.rmx");
        assertThat(ran.err()).isEmpty();
        assertThat(ran.out())
                .contains("1.000s    tty gets the keys \"Adq\\^?a\\r\"")
                .endsWith("1 passed, 0 failed\n");
        assertThat(ran.status()).isZero();
    }

    @Test
    void theJarRunsAlone() throws Exception {
        Path jar = Files.copy(Path.of(Project.JAR), folder.resolve("alone.jar"));
        assertThat(Project.process(folder, "", Project.JAVA, "-jar", jar.toString(), "run", HELLO.toString())
                        .lastLine())
                .isEqualTo("1 passed, 0 failed");
    }

    @Test
    void aBadFileDoesNotStopTheOthersAndOutranksAFailure() throws IOException {
        Files.createDirectories(folder.resolve("deep/er"));
        Files.copy(HELLO, folder.resolve("deep/er/good.rmx"));
        Files.writeString(folder.resolve("fails.rmx"), "note \"a\"\nexpect notes \"b\"");
        assertThat(rmx("run", folder).status()).isEqualTo(1);
        Files.writeString(folder.resolve("bad.rmx"), "mailbx m");
        Ran ran = rmx("run", folder);
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.lastLine()).isEqualTo("1 passed, 2 failed");
        assertThat(ran.err())
                .isEqualTo(folder.resolve("bad.rmx")
                        + ":1:1: unknown statement \"mailbx\"; did you mean \"mailbox\"?\n  mailbx m\n  ^\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "run nowhere.rmx | nowhere.rmx: no such file or folder",
                "run FOLDER | the folder has no .rmx files",
                "run HELLO --seed x | '--seed'",
                "run HELLO --html FOLDER/no/page.html | there is no folder",
                "run HELLO --html HELLO | will not be overwritten",
                "run HELLO --attach ty=console | has no terminal \"ty\"; did you mean \"tty\"?",
                "run HELLO --attach tty=modem | a line is memory, console",
                "run HELLO --attach tty=serial:FOLDER/none | cannot open the serial port",
                "explore HELLO --strategy best | '--strategy'",
                "explore HELLO --schedules 0 | --schedules must be at least 1",
                "stress --time soon | expected a duration",
                "serve --port 70000 | --port must be from 0 to 65535",
                "replay HELLO | not a saved schedule",
                "exlore | Did you mean: rmx explore"
            })
    void whatCannotBeUsedIsNamedWithNoStackTrace(String command, String message) {
        Ran ran = rmx(Arrays.stream(command.split(" ", -1))
                .map(word -> word.replace("HELLO", HELLO.toString()).replace("FOLDER", folder.toString()))
                .toArray());
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains(message).doesNotContain("\tat ");
    }

    @Test
    void theSameSeedGivesTheSameTrace() {
        Path race = ROOT.resolve("tests/scenarios/handler/two-writers.rmx");
        assertThat(rmx("run", "--trace", "--seed", 7, race))
                .isEqualTo(rmx("run", "--trace", "--seed", 7, race))
                .isNotEqualTo(rmx("run", "--trace", "--seed", 8, race));
    }

    @Test
    void aSavedScheduleNeedsNoOtherFileAndFailsTheSameEveryTime() throws IOException {
        Path scenario = Files.copy(RACE, folder.resolve("race.rmx"));
        Path saved = folder.resolve("race.schedule");
        assertThat(rmx("explore", scenario, "--save", saved).out()).contains("replay: ./rmx replay " + saved);
        Files.delete(scenario);
        Ran replayed = rmx("replay", saved);
        assertThat(replayed.status()).isEqualTo(1);
        assertThat(replayed.out()).contains("ann holds left and waits for right; bob holds right and waits for left");
        assertThat(rmx("replay", saved)).isEqualTo(replayed);

        Files.writeString(scenario, "# A new comment changes nothing.\n" + Files.readString(RACE));
        assertThat(rmx("replay", saved, "--scenario", scenario).status()).isEqualTo(1);
        Files.writeString(scenario, Files.readString(RACE).replace("receive-control right", "accept-control right"));
        assertThat(rmx("replay", saved, "--scenario", scenario).err()).containsPattern("step \\d+ differs");
    }

    @Test
    void thePrintedCommandFindsTheSameFailure() {
        String report = rmx("explore", RACE, "--seed", 5, "--strategy", "pct").out();
        String command = report.lines()
                .filter(line -> line.startsWith("replay: ./rmx "))
                .findFirst()
                .orElseThrow();
        Object[] words = Pattern.compile("'([^']*)'|\\S+")
                .matcher(command.substring("replay: ./rmx ".length()))
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .toArray();
        assertThat(rmx(words).out())
                .contains(report.substring(report.indexOf("Schedule "), report.indexOf("replay: ")));
    }

    /** These files were written by releases, and must never be regenerated. */
    @Test
    void everySavedFormatStillReplays() throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve("tests/schedules"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(rmx("replay", file))
                            .extracting(Ran::status, Ran::err)
                            .containsExactly(1, ""));
        }
    }

    @Test
    void stressReportsItsFiguresAndSavesTheHistoryOfAFailure() throws IOException {
        assertThat(rmx("stress", "--time", "200ms").out()).contains("no violation", "a second", "p99", "fairness");
        Path wrong =
                Files.writeString(folder.resolve("wrong.rmx"), "mailbox m\nsend m \"x\"\nexpect mailbox m messages=0");
        assertThat(rmx("stress", wrong, "--save", folder.resolve("history.txt")).status())
                .isEqualTo(1);
        assertThat(folder.resolve("history.txt")).content().contains("sends \"x\" to m");
    }
}
