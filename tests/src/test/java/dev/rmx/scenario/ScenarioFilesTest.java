package dev.rmx.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.rmx.lab.internal.scenario.source.ScenarioText;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.support.ScenarioRuns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every scenario file of the project holds under many seeds, except those that are meant to race. */
class ScenarioFilesTest {
    private static final int SEEDS = 25;

    @TestFactory
    Stream<DynamicTest> holdsUnderManySeeds() throws IOException {
        Path folder =
                Path.of(System.getProperty("rmx.root"), "tests", "scenarios", System.getProperty("rmx.folder", ""));
        try (Stream<Path> files = Files.walk(folder)) {
            List<Path> scenarios = files.filter(file -> file.toString().endsWith(".rmx")
                            && !file.getParent().endsWith("races"))
                    .sorted()
                    .toList();
            assertThat(scenarios).isNotEmpty();
            return scenarios.stream()
                    .map(file -> dynamicTest(folder.relativize(file).toString(), () -> {
                        for (int seed = 0; seed < SEEDS; seed++) {
                            Verdict verdict = ScenarioRuns.run(ScenarioText.read(file), seed);
                            assertThat(verdict.failure())
                                    .as("%s with seed %d", file, seed)
                                    .isNull();
                        }
                    }));
        }
    }
}
