package dev.rmx.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.explore.Runner;
import dev.rmx.lab.internal.live.Workloads;
import dev.rmx.lab.internal.scenario.Scenario;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.scenario.source.ScenarioText;
import dev.rmx.lab.internal.sim.RandomStrategy;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.support.ScenarioRuns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever is done to a scenario, the result is an error with its place, or a run that no actor crashes in. */
class MangledScenariosTest {
    private static final int TRIES = Integer.getInteger("rmx.mangled", 2_500);
    private static final String CHARACTERS = "\"\\+*=#, \n\t0x^\u201C\uFFFF-()[]<>!/%.";
    private static final List<String> WORDS = List.of(
            "me",
            "not",
            "and",
            "end",
            "else",
            "0",
            "-1",
            "9223372036854775807",
            "\"\"",
            "copies=2",
            "(1 < 2)",
            "got.data",
            "E$OK",
            "root",
            "as");

    private static List<String> originals() throws IOException {
        List<String> texts = new ArrayList<>();
        for (String folder : List.of("examples/gallery", "tests/scenarios/state")) {
            try (Stream<Path> files = Files.list(Path.of(System.getProperty("rmx.root"), folder))) {
                files.sorted()
                        .map(file -> ScenarioText.read(file).replaceAll("(?m)^#.*\n", ""))
                        .forEach(texts::add);
            }
        }
        for (int seed = 0; seed < 4; seed++) {
            texts.add(Workloads.generate(seed).lines().limit(16).collect(Collectors.joining("\n")) + "\nend\nend");
        }
        return texts;
    }

    private static String mangle(String text, Random random) {
        List<String> pieces = new ArrayList<>(
                List.of(text.split(List.of("", "(?<=\\s)", "(?<=\n)").get(random.nextInt(3)), -1)));
        int at = random.nextInt(pieces.size());
        int other = random.nextInt(pieces.size());
        switch (random.nextInt(6)) {
            case 0 -> pieces.remove(at);
            case 1 -> Collections.swap(pieces, at, other);
            case 2 -> pieces.add(at, pieces.get(other));
            case 3 -> pieces.set(at, pieces.get(other));
            case 4 -> pieces.add(at, String.valueOf(CHARACTERS.charAt(random.nextInt(CHARACTERS.length()))));
            default ->
                pieces.set(
                        at,
                        pieces.get(at)
                                .replaceFirst(
                                        "\\S+",
                                        WORDS.get(random.nextInt(WORDS.size())).replace("$", "\\$")));
        }
        return String.join("", pieces);
    }

    @Test
    void eachIsRefusedAtItsPlaceOrRuns() throws IOException {
        List<String> originals = originals();
        int runs = 0;
        for (int seed = 0; seed < TRIES; seed++) {
            Random random = new Random(seed);
            String text = mangle(originals.get(seed % originals.size()), random);
            text = random.nextBoolean() ? text : mangle(text, random);
            try {
                run(Dialects.LANGUAGE.parse("f.rmx", text), seed);
                runs++;
            } catch (ScenarioError refused) {
                assertThat(refused).message().as(text).matches("(?s)f\\.rmx:\\d+:\\d+: .*\\^");
            } catch (RuntimeException other) {
                throw new AssertionError(text, other);
            }
        }
        assertThat(runs).isBetween(TRIES / 10, TRIES * 9 / 10);
    }

    private static void run(Scenario scenario, int seed) {
        Simulation.Rules rules = new Simulation.Rules(2_000, false, true);
        Verdict.Failure failure = new Runner(ScenarioRuns.SIMULATION, Program.of(scenario), rules, false)
                .run(new RandomStrategy(seed))
                .failure();
        if (failure != null) {
            assertThat(failure.toString())
                    .as(scenario.source())
                    .matches("(?s)f\\.rmx:\\d+: .*")
                    .doesNotContain("Exception", "null");
        }
    }
}
