package dev.rmx.lab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Searches in another JVM, where altered copies of Akka's classes come first on the class path. */
class OtherAkkaTest {
    private static final String VERSION = akka.Version.current();
    private static final String OTHER_VERSION = VERSION.replaceAll("\\d", "9");

    @TempDir
    Path altered;

    static final class Searcher {
        private Searcher() {}

        public static void main(String[] arguments) {
            Explorer.DEFAULT.withSchedules(1).check(lab -> System.out.println("the experiment ran"));
        }
    }

    /** A text in a class file can be swapped for another of its length. */
    private void alter(String className, String text, String replacement) throws IOException {
        String file = className.replace('.', '/') + ".class";
        try (InputStream in = getClass().getResourceAsStream("/" + file)) {
            String original = new String(in.readAllBytes(), ISO_8859_1);
            assertThat(original.contains(text)).isTrue();
            Files.createDirectories(altered.resolve(file).getParent());
            Files.writeString(altered.resolve(file), original.replace(text, replacement), ISO_8859_1);
        }
    }

    private String search() throws IOException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        altered + File.pathSeparator + System.getProperty("java.class.path"),
                        Searcher.class.getName())
                .redirectErrorStream(true)
                .start();
        try {
            return new String(process.getInputStream().readAllBytes(), ISO_8859_1);
        } finally {
            process.destroyForcibly();
        }
    }

    @BeforeEach
    void changeTheVersion() throws IOException {
        alter("akka.Version$", VERSION, OTHER_VERSION);
    }

    @Test
    void aMissingMethodIsNamedBeforeAnythingRuns() throws IOException {
        alter("akka.util.ByteString", "toArrayUnsafe", "toArrayUnsafE");
        assertThat(search())
                .contains("cannot run on Akka " + OTHER_VERSION)
                .contains("akka.util.ByteString.toArrayUnsafe ()[B is missing")
                .doesNotContain("the experiment ran");
    }

    @Test
    void soIsAPrivateFieldThatOnlyARestartWouldRead() throws IOException {
        alter("akka.actor.typed.internal.RestartSupervisor", "deadline", "deadlinE");
        assertThat(search())
                .contains("cannot run on Akka " + OTHER_VERSION)
                .contains("RestartSupervisor.deadline is missing")
                .doesNotContain("the experiment ran");
    }
}
