package dev.rmx.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.bench.ManyTerminals;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScaleTest {
    @TempDir
    Path folder;

    @Test
    void tenThousandTerminalsOfEachDriverFitIn256MiB() throws Exception {
        String classes = Project.ROOT.resolve("tests/target/classes") + ":" + Project.JAR;
        Project.Ran ran =
                Project.process(folder, "", Project.JAVA, "-Xmx256m", "-cp", classes, ManyTerminals.class.getName());
        assertThat(ran.out().lines()).hasSize(4).allMatch(line -> line.contains("10,000 terminals"));
        assertThat(ran.status()).isZero();
    }
}
