package dev.rmx.e2e;

import static dev.rmx.e2e.Project.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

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

    private static Object[] explore(boolean races) throws IOException {
        try (Stream<Path> tests = Files.walk(ROOT.resolve("tests/scenarios"));
                Stream<Path> examples = Files.list(ROOT.resolve("examples"))) {
            Stream<Path> files = Stream.concat(tests, examples)
                    .filter(file -> file.toString().endsWith(".rmx"))
                    .filter(file -> races
                            == (file.getParent().endsWith("races")
                                    || BROKEN_EXAMPLES.contains(
                                            file.getFileName().toString())));
            return Stream.concat(Stream.of("explore"), files.sorted()).toArray();
        }
    }

    @Test
    void everyRaceFailsInSomeSchedulesAndHoldsInOthers() throws IOException {
        Object[] command = explore(true);
        Ran ran = Project.rmx(command);
        assertThat(ran.out().lines().filter(line -> line.matches("FAIL .* fails in \\d{1,3} of 1,000 schedules .*")))
                .hasSize(command.length - 1)
                .isNotEmpty();
        assertThat(ran.status()).isEqualTo(1);
    }

    @Test
    void everyOtherScenarioHolds() throws IOException {
        Object[] command = explore(false);
        Ran ran = Project.rmx(command);
        assertThat(ran.out().lines().filter(line -> line.startsWith("FAIL"))).isEmpty();
        assertThat(ran.lastLine()).isEqualTo((command.length - 1) + " passed, 0 failed");
    }
}
