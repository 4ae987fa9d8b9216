package dev.rmx.e2e;

import static dev.rmx.e2e.Project.rmx;
import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import dev.rmx.e2e.Project.Ran;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scenarios with state under each command, and the results that the commands print. */
class StateCommandsTest {
    @TempDir
    Path folder;

    private Path scenario(String text) throws IOException {
        return Files.writeString(folder.resolve("s.rmx"), text);
    }

    @Test
    void aTraceShowsReadsWritesAndWaits() throws IOException {
        String text =
                "variable n = 0\ntask t\nwait-until n > 0\nset n = n + 1\nend\nstart t\natomic\nset n = n + 5\nend";
        assertThat(rmx("run", "--trace", scenario(text)).out())
                .containsSubsequence(
                        "t waits until n > 0",
                        "script reads n = 0, writes n = 5 in one step",
                        "t reads n = 5",
                        "t writes n = 6");
    }

    @Test
    void aSavedScheduleKeepsItsChoicesAndItsOrder() throws IOException {
        String text =
                "variable n = 0\nvariable go = 0\nchoose unlucky 2 9\ntask t copies=2\nwhile go == 0 and n == 0\nend\nchoose add 1 7\nset n = n + add\nend\n"
                        + "task u\nsleep 1s\nset go = 1\nend\nstart t u\njoin\nassert n != 1 or unlucky != 5";
        Path saved = folder.resolve("saved");
        assertThat(rmx("explore", "--schedules", 500, "--save", saved, scenario(text))
                        .status())
                .isEqualTo(1);
        Ran replayed = rmx("replay", saved);
        assertThat(replayed.out()).contains("writes n = 1", "seen:     n = 1, unlucky = 5");
        assertThat(replayed.status()).isEqualTo(1);
    }

    @Test
    void onlyExploreMindsASometimesThatNeverHeld() throws IOException {
        Path file = scenario("variable n = 0\nsometimes n == 2\nset n = 1\nif n == 0\nsometimes n == 1\nend");
        Ran explored = rmx("explore", "--schedules", 5, file);
        assertThat(explored.out()).startsWith("FAIL").contains(":2: sometimes n == 2", ":5: sometimes n == 1");
        assertThat(explored.status()).isEqualTo(1);
        assertThat(rmx("run", file).status()).isZero();
        assertThat(rmx("stress", "--time", "1ms", file).status()).isZero();
    }

    @Test
    void onRealThreadsRightSolutionsHoldAndABriefViolationIsSeen() throws IOException {
        for (String name : GalleryTest.problems()) {
            assertThat(rmx("stress", "--time", "20ms", Project.ROOT.resolve("examples/gallery/" + name + ".rmx"))
                            .out())
                    .contains("no violation");
        }
        Path brief = scenario("variable n = 0\ntask t\nset n = 1\nset n = 0\nend\nalways n == 0\nstart t");
        assertThat(rmx("stress", "--time", "1ms", "--save", folder.resolve("history"), brief)
                        .out())
                .contains(":6: always n == 0");
        assertThat(folder.resolve("history")).content().contains("# t writes n = 1");
    }

    @Test
    void theTableSaysHowManyOutcomesItLeftOutAndJsonHasThemAll() throws IOException {
        Path file = scenario("choose c 1 30\nvariable n = c\nnote \"say \\\"a=1\\\"; b=2\"\nassert n != 7");
        assertThat(rmx("explore", "--strategy", "exhaustive", file).out())
                .contains("6  (rarer outcomes; there were 30 in all)");
        Ran ran = rmx("explore", "--strategy", "exhaustive", "--json", file, folder.resolve("missing.rmx"));
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.json().getInt("failed")).isEqualTo(2);
        assertThat(ran.json().getStringList("errors"))
                .singleElement()
                .asString()
                .contains("no such file");
        List<? extends Config> outcomes =
                ran.json().getConfigList("scenarios").get(0).getConfigList("outcomes");
        assertThat(outcomes)
                .extracting(outcome -> outcome.getInt("variables.n"))
                .hasSize(30)
                .doesNotHaveDuplicates();
        assertThat(outcomes)
                .filteredOn(outcome -> outcome.getBoolean("fails"))
                .singleElement()
                .satisfies(outcome -> {
                    assertThat(outcome.getString("outcome")).isEqualTo("notes \"say \\\"a=1\\\"; b=2\"; n=7");
                    assertThat(outcome.getString("failure")).endsWith(":4: assert n != 7\n  seen:     n = 7");
                });
    }
}
