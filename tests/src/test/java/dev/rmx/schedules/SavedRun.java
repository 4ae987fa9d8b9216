package dev.rmx.schedules;

import com.typesafe.config.ConfigFactory;
import dev.rmx.bugs.Bug;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.explore.Divergence;
import dev.rmx.lab.internal.explore.Finding;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.explore.Replay;
import dev.rmx.lab.internal.explore.Search;
import dev.rmx.lab.internal.schedule.ScheduleFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;

/**
 * One schedule of a bundle. A bundle is gzipped text in which a line {@code === fails RESULT} or {@code === passes
 * RESULT} stands before each saved file.
 *
 * @param result a scenario's failure with its blanks folded, a {@link Bug}'s symptom, or a {@link Race}'s notes
 */
record SavedRun(boolean fails, String result, String text) {
    static final String PASSES = "passes";

    private static final Search SEARCH = new Search(ConfigFactory.load(), 1);

    static List<SavedRun> readAll(String name) throws IOException {
        Path bundle = Path.of(System.getProperty("rmx.root"), "tests/schedules/bundles")
                .resolve(name + ".txt.gz");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(bundle))) {
            return Arrays.stream(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("(?m)^=== ", -1))
                    .skip(1)
                    .map(entry -> entry.split("[ \n]", 2))
                    .map(words -> {
                        String[] rest = words[1].split("\n", 2);
                        return new SavedRun(words[0].equals("fails"), rest[0], rest[1]);
                    })
                    .toList();
        }
    }

    /** The name of its scenario, race or bug. */
    String program() {
        return text.lines().toList().get(1).substring("program ".length()).replace("%20", " ");
    }

    SavedRun withText(String other) {
        return new SavedRun(fails, result, other);
    }

    /** Replays its own scenario. */
    Finding finding(Path folder) {
        ScheduleFile saved = ScheduleFile.read(write(folder));
        Program program = Program.of(Dialects.LANGUAGE.parse(saved.program(), saved.source()));
        return Replay.of(SEARCH.runner(program, saved.rules(), true), saved);
    }

    /** Returns the failure as {@link #result} has it, or {@link #PASSES}, or where the replay differs. */
    String replayScenario(Path folder) {
        try {
            Object failure = finding(folder).verdict().failure();
            return failure == null ? PASSES : failure.toString().replaceAll("\\s+", " ");
        } catch (Divergence differs) {
            return differs.getMessage();
        }
    }

    /** Returns the report, or {@link #PASSES}, or where the replay differs. */
    String replay(Path folder, Experiment experiment) {
        try {
            Explorer.DEFAULT.replay(write(folder), experiment);
            return PASSES;
        } catch (AssertionError | IllegalStateException thrown) {
            return thrown.getMessage();
        }
    }

    private Path write(Path folder) {
        try {
            return Files.writeString(folder.resolve("saved.schedule"), text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public String toString() {
        return program() + ": " + result;
    }
}
