package dev.rmx.cli.internal;

import dev.rmx.lab.internal.scenario.source.ScenarioError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file that an option names. It is checked before any work is done; further files of one run get -2, -3 and so on. */
final class OutputFile {
    private final Path path;
    private int written;

    OutputFile(Path path, List<Path> inputs) {
        this.path = path;
        Path folder = path.toAbsolutePath().getParent();
        if (Files.isDirectory(path) || folder == null) {
            throw new ScenarioError(path.toString(), "is a folder; name a file to write");
        } else if (!Files.isDirectory(folder)) {
            throw new ScenarioError(path.toString(), "cannot be written: there is no folder " + folder);
        } else if (Files.exists(path)
                && (path.toString().endsWith(".rmx") || inputs.stream().anyMatch(this::isSameFile))) {
            throw new ScenarioError(path.toString(), "is a scenario or an input, and will not be overwritten");
        }
    }

    static Optional<OutputFile> of(@Nullable Path path, List<Path> inputs) {
        return Optional.ofNullable(path).map(file -> new OutputFile(file, inputs));
    }

    private boolean isSameFile(Path other) {
        try {
            return Files.isSameFile(path, other);
        } catch (IOException missing) {
            return false;
        }
    }

    Path write(String text) {
        String name = path.getFileName().toString();
        Path target =
                ++written == 1 ? path : path.resolveSibling(name.replaceFirst("(\\.[^.]*)?$", "-" + written + "$1"));
        try {
            return Files.writeString(target, text);
        } catch (IOException failure) {
            throw new ScenarioError(target.toString(), "cannot be written: " + failure);
        }
    }

    boolean isWritten() {
        return written > 0;
    }

    /** The path as a shell would want it typed. */
    static String quoted(Object path) {
        String text = path.toString();
        return text.matches("[\\w./+:@=-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
