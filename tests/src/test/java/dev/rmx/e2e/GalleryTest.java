package dev.rmx.e2e;

import static dev.rmx.e2e.Project.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import dev.rmx.e2e.Project.Ran;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The gallery is as its page says. */
class GalleryTest {
    private static final Path FOLDER = ROOT.resolve("examples/gallery");

    static List<String> problems() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString().replaceFirst("(-broken)?\\.rmx$", ""))
                    .distinct()
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("problems")
    void theRightSolutionHoldsInEverySchedule(String name) throws IOException {
        Config result = Project.rmx("explore", "--json", "--strategy", "exhaustive", FOLDER.resolve(name + ".rmx"))
                .json()
                .getConfigList("scenarios")
                .get(0);
        assertThat(result.getBoolean("passed")).isTrue();
        assertThat(result.getBoolean("complete")).isTrue();
        assertThat(result.getStringList("bounds")).isEmpty();
        assertThat(Files.readAllLines(ROOT.resolve("docs/gallery.md")))
                .filteredOn(row -> row.startsWith("|") && row.contains("/" + name + ".rmx"))
                .singleElement()
                .asString()
                .as("its row in docs/gallery.md, with the size of the search")
                .contains(
                        String.format(Locale.ROOT, "| %,d |", result.getLong("schedules")), "/" + name + "-broken.rmx");
    }

    /** A longer search begins with the same schedules, so the default of 1,000 fails too. */
    @ParameterizedTest
    @MethodSource("problems")
    void itsBrokenTwinFailsInSomeSchedulesOfTheDefaultSearch(String name) {
        Ran ran = Project.rmx("explore", "--schedules", 200, FOLDER.resolve(name + "-broken.rmx"));
        assertThat(ran.out()).containsPattern("fails in 1?\\d?\\d of 200 schedules");
        assertThat(ran.status()).isEqualTo(1);
    }
}
