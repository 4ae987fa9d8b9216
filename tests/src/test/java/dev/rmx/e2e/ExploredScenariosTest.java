package dev.rmx.e2e;

import static dev.rmx.e2e.Project.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import dev.rmx.e2e.Project.Ran;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Under {@code explore} with its defaults, each race fails, and every other scenario and example passes. */
class ExploredScenariosTest {
    private static final List<String> BROKEN_EXAMPLES = List.of("philosophers-broken.rmx", "forgotten-lock.rmx");

    private static List<String> files(boolean races) throws IOException {
        try (Stream<Path> tests = Files.walk(ROOT.resolve("tests/scenarios"));
                Stream<Path> examples = Files.list(ROOT.resolve("examples"))) {
            Stream<Path> files = Stream.concat(tests, examples)
                    .filter(file -> file.toString().endsWith(".rmx"))
                    .filter(file -> races
                            == (file.getParent().endsWith("races")
                                    || BROKEN_EXAMPLES.contains(
                                            file.getFileName().toString())));
            return files.sorted().map(Path::toString).toList();
        }
    }

    private static Ran explore(List<String> files, String... options) {
        return Project.rmx(Stream.of(List.of("explore"), List.of(options), files)
                .flatMap(List::stream)
                .toArray());
    }

    @Test
    void everyRaceFailsInSomeSchedulesAndHoldsInOthers() throws IOException {
        List<String> races = files(true);
        Ran ran = explore(races);
        assertThat(ran.out().lines().filter(line -> line.matches("FAIL .* fails in \\d{1,3} of 1,000 schedules .*")))
                .hasSameSizeAs(races)
                .isNotEmpty();
        assertThat(ran.status()).isEqualTo(1);
    }

    /** Most have so few schedules that trying them all is quicker than sampling 1,000, and shows more. */
    @Test
    void everyOtherScenarioHolds() throws IOException {
        List<String> files = files(false);
        Config tried = explore(files, "--json", "--strategy", "exhaustive", "--schedules", "100")
                .json();
        assertThat(tried.getStringList("errors")).isEmpty();
        List<? extends Config> results = tried.getConfigList("scenarios");
        assertThat(results).hasSameSizeAs(files).noneMatch(result -> result.getInt("failures") > 0);
        List<String> rest = results.stream()
                .filter(result -> !result.getBoolean("complete") || !result.getBoolean("passed"))
                .map(result -> result.getString("file"))
                .toList();
        Ran sampled = explore(rest);
        assertThat(sampled.out().lines().filter(line -> line.startsWith("FAIL")))
                .isEmpty();
        assertThat(sampled.lastLine()).isEqualTo(rest.size() + " passed, 0 failed");
    }
}
