package dev.rmx.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.cli.internal.MonitorSettings;
import dev.rmx.cli.internal.Server;
import dev.rmx.devices.TelnetOptions;
import dev.rmx.embed.internal.Driver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the monitor shows a telnet client. */
class MonitorTest {
    private final ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "serve");

    @AfterEach
    void stop() {
        system.terminate();
    }

    private int serve(Driver driver) {
        return new Server(system, MonitorSettings.of(driver))
                .listen("127.0.0.1", 0, TelnetOptions.DEFAULT)
                .getPort();
    }

    private static Typist atPrompt(int port) throws IOException {
        Typist typist = Typist.calling(port);
        typist.await("\n- ");
        return typist;
    }

    @Test
    void controlCharactersReachNoScreenByWayOfAnErrorOrOfWall() throws IOException {
        int port = serve(Driver.TSC);
        try (Typist typist = atPrompt(port);
                Typist other = atPrompt(port)) {
            assertThat(typist.type(Typist.utf8("\u00e9\033[2J\u009b\r")).await("\n- "))
                    .contains(Typist.utf8("unknown command \"\u00e9^[[2J?\""));
            typist.type(Typist.utf8("wall \u00e9\033[2J\u009b\r"));
            assertThat(other.await("\n")).isEqualTo(Typist.utf8("\u00e9?[2J?\r\n"));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HANDLER", "TSC"})
    void backspacesOfEitherCodeStopAtThePrompt(Driver driver) throws IOException {
        try (Typist typist = atPrompt(serve(driver))) {
            assertThat(typist.type("ab\b\177\b\177\b\r").await("\n- ").replace("\007", ""))
                    .isEqualTo("ab\b \b\b \b\r\n- ");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HANDLER", "TSC"})
    void rubbingOutAControlOrQuotedKeyErasesWhatItsEchoFilled(Driver driver) throws IOException {
        try (Typist typist = atPrompt(serve(driver))) {
            String quoted = driver == Driver.TSC ? "" : "x\b \b";
            assertThat(typist.type("\020x\177\001y\022\177\177\r").await("\n- "))
                    .isEqualTo(quoted + "^Ay\r\n^Ay" + "\b \b".repeat(3) + "\r\n- ");
        }
    }

    @Test
    void outputThatControlWHasFrozenSaysHowToGoOn() throws IOException {
        try (Typist typist = atPrompt(serve(Driver.TSC))) {
            String paused =
                    typist.type("\027" + Typist.numbered("echo %d\r", 30)).await("Control-Q resumes");
            assertThat(paused).contains("\n18\r\n").doesNotContain("\n19\r\n");
            typist.type("\021").await("\n30\r\n");
        }
    }

    @Test
    void theDriverFollowsTheClientsWindow() throws IOException {
        try (Typist typist = atPrompt(serve(Driver.VMS))) {
            assertThat(typist.widthOfOutput()).isEqualTo(80);
            assertThat(typist.type("\377\372\037\0\050\0\030\377\360").widthOfOutput())
                    .isEqualTo(40);
        }
    }

    @ParameterizedTest
    @EnumSource(Driver.class)
    void helpListsTheKeysAndAClientThatOnlyStopsSendingGetsEveryAnswer(Driver driver) throws IOException {
        try (Socket client = new Socket(InetAddress.getLoopbackAddress(), serve(driver))) {
            client.setSoTimeout(60_000);
            client.getOutputStream()
                    .write(("help\r\n" + Typist.numbered("echo %d\r\n", 200)).getBytes(StandardCharsets.US_ASCII));
            client.shutdownOutput();
            String seen = new String(client.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
            assertThat(seen).contains("Backspace", "Control-]");
            assertThat(seen.lines().filter(line -> line.matches("\\d+")))
                    .containsExactlyElementsOf(
                            Typist.numbered("%d\n", 200).lines().toList());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HANDLER", "TSC", "VMS"})
    void controlQResumesFromBehindAPaste(Driver driver) throws IOException {
        try (Typist typist = atPrompt(serve(driver))) {
            String seen = typist.type("\023" + Typist.numbered("echo %d\r", 200) + "\021")
                    .await("\n200\r\n");
            assertThat(seen.lines().filter(line -> line.matches("\\d+"))).hasSize(200);
        }
    }
}
