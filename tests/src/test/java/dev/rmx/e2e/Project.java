package dev.rmx.e2e;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import dev.rmx.cli.internal.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** The checkout, and ways to run its command line. */
final class Project {
    static final Path ROOT = Path.of(System.getProperty("rmx.root"));
    static final String LAUNCHER = ROOT.resolve("rmx").toString();
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    static final String JAR = ROOT.resolve("runtime/cli/target/rmx.jar").toString();

    record Ran(int status, String out, String err) {
        String lastLine() {
            return out.lines().reduce("", (earlier, later) -> later);
        }

        /** Standard output, which must be strict JSON. */
        Config json() {
            return ConfigFactory.parseString(out, ConfigParseOptions.defaults().setSyntax(ConfigSyntax.JSON));
        }
    }

    private Project() {}

    /** Runs the command line in this JVM. */
    static Ran rmx(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Ran(status, out.toString(), err.toString());
    }

    static Ran process(Path folder, String input, String... command) throws IOException, InterruptedException {
        Path out = Files.createTempFile(folder, "out", "");
        Path err = Files.createTempFile(folder, "err", "");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectInput(Files.writeString(Files.createTempFile(folder, "in", ""), input)
                        .toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            return new Ran(process.waitFor(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
        }
    }

    /** The first of these programs on the PATH. With none, the test is skipped, and says so. */
    static String program(String... names) {
        Optional<Path> found = Arrays.stream(names)
                .flatMap(name ->
                        Arrays.stream(System.getenv("PATH").split(":", -1)).map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        if (found.isEmpty()) {
            System.out.println("Skipping a test that needs " + names[0] + ", which is not installed.");
        }
        assumeTrue(found.isPresent(), names[0] + " is not installed");
        return found.orElseThrow().toString();
    }
}
