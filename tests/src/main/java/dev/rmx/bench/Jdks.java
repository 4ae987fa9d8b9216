package dev.rmx.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the JDKs that are installed in the same folder as the running one. */
final class Jdks {
    record Jdk(Path home, int version) {
        String java() {
            return home.resolve("bin/java").toString();
        }
    }

    private static final Pattern VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"(\\d+)");

    private Jdks() {}

    static Optional<Jdk> newest(int atLeast) {
        try (Stream<Path> homes =
                Files.list(Path.of(System.getProperty("java.home")).toRealPath().resolve(".."))) {
            return homes.map(home -> new Jdk(home, version(home)))
                    .filter(jdk -> jdk.version() >= atLeast && Files.isExecutable(Path.of(jdk.java())))
                    .max(Comparator.comparingInt(Jdk::version));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static int version(Path home) {
        try {
            Matcher release = VERSION.matcher(Files.readString(home.resolve("release")));
            return release.find() ? Integer.parseInt(release.group(1)) : 0;
        } catch (IOException noJdk) {
            return 0;
        }
    }
}
