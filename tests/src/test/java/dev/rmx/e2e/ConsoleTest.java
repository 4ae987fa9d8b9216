package dev.rmx.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rmx.embed.internal.Driver;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The console on a real pseudo-terminal, which {@code script} provides. */
class ConsoleTest {
    @TempDir
    Path folder;

    /** The shell prints the terminal's modes before and after, so that a test can see them restored. */
    private static Typist console(String arguments) throws IOException {
        String command = "echo \"before $(stty -g).\"; '" + Project.LAUNCHER + "' " + arguments
                + "; echo \"exit $? after $(stty -g).\"";
        return Typist.running(Project.program("script"), "-qec", command, "/dev/null");
    }

    private static String modes(Typist typist) {
        typist.await("before ");
        return typist.await(".");
    }

    @ParameterizedTest
    @EnumSource(Driver.class)
    void backspaceEditsAPasteIsWholeAndQuitRestoresTheModes(Driver driver) throws IOException {
        try (Typist typist = console("console --driver " + driver)) {
            String modes = modes(typist);
            assertThat(typist.await("\n- ")).doesNotContainIgnoringCase("warn");
            typist.type("\177\177echo hel" + Typist.utf8("\u00e9\u65e5") + "\177\177lo\r")
                    .await("\r\nhello\r\n");
            typist.await("- ");
            typist.pasteAndExpectEveryLine(200);
            typist.type("quit\r");
            assertThat(typist.awaitEnd()).contains("exit 0 after " + modes);
        }
    }

    @Test
    void controlKeysReachTheHandlerAndNotTheKernel() throws IOException {
        try (Typist typist = console("console")) {
            String modes = modes(typist);
            typist.await("- ");
            typist.type("abc\003").await("abc\r\n- ");
            typist.type("\032").await("\r\n- ");
            typist.type("objects\r").await("waits for a message at RQTHNORMOUT");
            typist.await("- ");
            typist.type("clock\r").await("clock: tick 1\r\n");
            assertThat(typist.type("\023x").await("x")).doesNotContain("\023");
            typist.type("\021\035");
            assertThat(typist.awaitEnd()).contains("exit 0 after " + modes);
        }
    }

    @Test
    void theClocksLinesPileUpWhileTheTerminalIsLocked() throws IOException {
        try (Typist typist = console("console --driver tsc")) {
            typist.await("\n- ");
            typist.type("lock\r").await("\n- ");
            typist.type("clock\r").await("\n- ");
            String objects;
            do {
                objects = typist.type("objects\r").await("\n- ");
                assertThat(objects).doesNotContain("tick");
            } while (objects.split("waits for the lock", -1).length < 3);
            typist.type("unlock\r").await("clock: tick 1\r\nclock: tick 2\r\n");
        }
    }

    @Test
    void theDriverFollowsTheWindowsSize() throws Exception {
        String command = "tty; stty cols 30 rows 24; exec '" + Project.LAUNCHER + "' console --driver vms";
        try (Typist typist = Typist.running(Project.program("script"), "-qec", command, "/dev/null")) {
            String tty = typist.await("\n").strip();
            typist.await("\n- ");
            assertThat(typist.widthOfOutput()).isEqualTo(30);
            Project.process(folder, "", "stty", "-F", tty, "cols", "40");
            await().atMost(Duration.ofSeconds(60)).until(() -> typist.widthOfOutput() == 40);
        }
    }

    @Test
    void aSignalRestoresTheModesToo() throws IOException {
        try (Typist typist = console("console")) {
            String modes = modes(typist);
            typist.await("- ");
            ProcessHandle.current()
                    .descendants()
                    .filter(process -> process.info().command().orElse("").endsWith("java")
                            && process.info().commandLine().orElse("").endsWith("console"))
                    .forEach(ProcessHandle::destroy);
            assertThat(typist.awaitEnd()).contains("exit 143 after " + modes);
        }
    }

    @ParameterizedTest
    @EnumSource(Driver.class)
    void pipedInputLosesNoLineAndEndsTheSession(Driver driver) throws Exception {
        Project.Ran ran = Project.process(
                folder,
                "echo one\r\necho two\n" + (driver == Driver.RC3600 ? "" : "\023") + "nonsense\n\021\necho three",
                Project.LAUNCHER,
                "console",
                "--driver",
                driver.toString());
        assertThat(ran.out()).contains("\r\none\r\n", "\r\ntwo\r\n", "unknown command \"nonsense\"", "\r\nthree\r\n");
        assertThat(ran).extracting(Project.Ran::status, Project.Ran::err).containsExactly(0, "");
    }

    @Test
    void aDeletedConsoleLeavesTheNextLineToTheProgramAndTheKeyboardToAnother() throws Exception {
        String command = "'" + String.join("' '", DeviceApplication.command()) + "'";
        try (Typist typist = Typist.running(Project.program("script"), "-qec", command, "/dev/null")) {
            for (int round = 0; round < 2; round++) {
                typist.await("console? ");
                assertThat(typist.type("one\r").await("own? ")).contains("keyboard gave one;");
                assertThat(typist.type("two\n").await(";")).endsWith("own gave two;");
            }
        }
    }

    @Test
    void aConsoleTakesFromAPipeOnlyTheLinesThatAreRead() throws Exception {
        try (Typist typist = Typist.running(DeviceApplication.command())) {
            assertThat(typist.type("one\r\ntwo\n").await("own gave two;")).contains("pipe gave one;");
            assertThat(typist.type("three\n").await("own? ")).contains("pipe gave three;");
            assertThat(typist.type("four\n").await(";")).endsWith("own gave four;");
        }
    }

    @Test
    void aPersonTakesPartInAScenario() throws IOException {
        try (Typist typist =
                console("run '" + Project.ROOT.resolve("examples/ask-a-person.rmx") + "' --attach tty=console")) {
            String modes = modes(typist);
            typist.await("Name? ");
            assertThat(typist.type("Ada\r").awaitEnd())
                    .contains("Thank you", "1 passed, 0 failed", "exit 0 after " + modes);
        }
    }
}
