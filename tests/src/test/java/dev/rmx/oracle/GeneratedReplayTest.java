package dev.rmx.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import com.typesafe.config.ConfigFactory;
import dev.rmx.lab.internal.explore.Finding;
import dev.rmx.lab.internal.explore.Method;
import dev.rmx.lab.internal.explore.Plan;
import dev.rmx.lab.internal.explore.Replay;
import dev.rmx.lab.internal.explore.Runner;
import dev.rmx.lab.internal.explore.Search;
import dev.rmx.lab.internal.explore.Tally;
import dev.rmx.lab.internal.schedule.ScheduleFile;
import dev.rmx.lab.internal.sim.OutOfReach;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** The system property {@code rmx.replay.programs} makes it longer. */
class GeneratedReplayTest {
    private final Logger log = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    private final Level level = log.getLevel();

    @BeforeEach
    void silenceThePlannedFailures() {
        log.setLevel(Level.OFF);
    }

    @AfterEach
    void restoreTheLog() {
        log.setLevel(level);
    }

    private static Search newSearch() {
        return new Search(UrgentFirst.CONFIG.withFallback(ConfigFactory.load()), 1);
    }

    @Test
    void everyOutcomeIsSavedAndReplayedStepForStepInAnotherSystem(@TempDir Path folder) throws IOException {
        try (Search search = newSearch();
                Search elsewhere = newSearch()) {
            for (int seed = 1; seed <= Integer.getInteger("rmx.replay.programs", 20); seed++) {
                Subject subject = Oracles.generate(seed);
                Runner runner = search.runner(subject.simulated(), subject.rules(), true);
                Plan plan = new Plan(Method.MIX, seed, 4, null, subject.rules(), false);
                Tally tally = search.explore(subject.simulated(), plan, count -> {});
                for (Tally.Outcome outcome : tally.outcomes()) {
                    Finding found = Finding.of(runner, outcome);
                    assertThat(found.verdict().observations().outOfReach())
                            .as("program %d: %s", seed, subject)
                            .doesNotContain(OutOfReach.UNREPEATABLE);
                    Path file = Files.writeString(
                            folder.resolve("saved"),
                            found.toFile("generated", "", subject.rules()).text());
                    ScheduleFile saved = ScheduleFile.read(file);
                    Finding again = Replay.of(elsewhere.runner(subject.simulated(), saved.rules(), true), saved);
                    assertThat(again.steps())
                            .as("program %d: %s", seed, subject)
                            .isEqualTo(found.steps());
                    assertThat(again.report())
                            .as("program %d: %s", seed, subject)
                            .isEqualTo(found.report());
                }
            }
        }
    }
}
