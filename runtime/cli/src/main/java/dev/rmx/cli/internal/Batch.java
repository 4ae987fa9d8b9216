package dev.rmx.cli.internal;

import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.scenario.Scenario;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.scenario.source.ScenarioText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The scenarios that a command was given, and how many of them have passed. One that cannot be read counts as failed. */
final class Batch {
    private final Action command;
    private final List<Path> files = new ArrayList<>();
    private int passed;
    private int failed;
    private final List<String> refusals = new ArrayList<>();

    Batch(Action command, List<Path> places) {
        this.command = command;
        for (Path place : places) {
            try {
                files.addAll(Files.isDirectory(place) ? scenariosIn(place) : List.of(place));
            } catch (ScenarioError error) {
                refuse(error);
            }
        }
    }

    private static List<Path> scenariosIn(Path folder) {
        try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            // A name that starts with a dot is an editor's or archiver's side file.
            List<Path> found = all.filter(file ->
                            file.getFileName().toString().matches("(?i)[^.].*\\.rmx") && !Files.isDirectory(file))
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new ScenarioError(folder.toString(), "the folder has no .rmx files");
            }
            return found;
        } catch (IOException | UncheckedIOException failure) {
            throw new ScenarioError(folder.toString(), "cannot be searched: " + failure.getMessage());
        }
    }

    int size() {
        return files.size();
    }

    /** Reads each file, and hands over those that can be used. */
    void forEach(Consumer<Scenario> use) {
        for (Path file : files) {
            try {
                use.accept(Dialects.LANGUAGE.parse(file.toString(), ScenarioText.read(file)));
            } catch (ScenarioError error) {
                refuse(error);
            }
            command.out().flush();
        }
    }

    private void refuse(ScenarioError error) {
        command.complain(String.valueOf(error.getMessage()));
        failed++;
        refusals.add(String.valueOf(error.getMessage()));
    }

    void count(boolean passes) {
        passed += passes ? 1 : 0;
        failed += passes ? 0 : 1;
    }

    /** Prints the last line, and returns the exit status. */
    int finish() {
        command.out().println(passed + " passed, " + failed + " failed");
        return status();
    }

    /** Why each file that could not be used could not. */
    List<String> refusals() {
        return refusals;
    }

    int status() {
        return !refusals.isEmpty() ? Action.UNUSABLE : failed > 0 ? Action.FAILED : Action.PASSED;
    }
}
