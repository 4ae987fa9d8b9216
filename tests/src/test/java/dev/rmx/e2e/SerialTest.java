package dev.rmx.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.embed.Devices;
import dev.rmx.embed.Rmx;
import dev.rmx.handler.Handler;
import dev.rmx.handler.HandlerConfig;
import dev.rmx.nucleus.Call;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A serial line on one of a pair of pseudo-terminals. They carry a baud rate, but neither parity nor modem signals. */
class SerialTest {
    private final String socat = Project.program("socat");
    private final ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "serial");
    private final Rmx rmx = Rmx.get(system);
    private String near;
    private String far;
    private Typist cable;

    @BeforeEach
    void connect(@TempDir Path folder) throws IOException {
        near = folder.resolve("near").toString();
        far = folder.resolve("far").toString();
        cable = Typist.running(socat, "pty,raw,echo=0,link=" + near, "pty,raw,echo=0,link=" + far);
        await().until(() -> Files.exists(Path.of(near)) && Files.exists(Path.of(far)));
    }

    @AfterEach
    void disconnect() {
        cable.close();
        system.terminate();
    }

    private <R> R ask(Call<R> call) {
        return rmx.ask(call).toCompletableFuture().join();
    }

    private Terminal open() {
        return ask(Handler.create(rmx.rootJob(), "tty", Devices.serial(near), HandlerConfig.DEFAULT.withBaud(2400)));
    }

    private Typist atFarEnd() throws IOException {
        return Typist.running(socat, "-", far + ",raw,echo=0");
    }

    @Test
    void aTerminalWorksOnASerialPortAndLosesItsLineWithIt() throws Exception {
        Connection connection = ask(open().connect(rmx.rootJob(), "c"));
        try (Typist typist = atFarEnd()) {
            CompletionStage<Optional<ByteString>> line = rmx.ask(connection.readLine(Bytes.of("Name? ")));
            typist.await("Name? ");
            // The Handler has seven data bits, so bit 7 goes.
            typist.type("\u00C1da\r").await("Ada\r\n");
            assertThat(line.toCompletableFuture().join()).contains(Bytes.of("Ada"));
            assertThat(Typist.running("stty", "-F", near, "speed").awaitEnd()).isEqualTo("2400\n");
        }
        CompletionStage<?> orphan = rmx.ask(connection.readLine(ByteString.emptyByteString()));
        cable.close();
        assertThatThrownBy(() -> orphan.toCompletableFuture().get(60, TimeUnit.SECONDS))
                .hasMessageContaining("E$IO");
    }

    @Test
    void thePortIsFreeOnceItsTerminalsDeletionIsAnswered() throws IOException {
        try (Typist typist = atFarEnd()) {
            for (String text : List.of("first", "second")) {
                Terminal terminal = open();
                ask(ask(terminal.connect(rmx.rootJob(), "c")).print(text));
                ask(terminal.delete());
            }
            assertThat(typist.await("second")).isEqualTo("firstsecond");
        }
    }

    @Test
    void acceptedOutputLeavesThoughTheProgramExits() throws Exception {
        try (Typist application = Typist.running(DeviceApplication.command(near))) {
            // Nobody reads until now, so most of the output is still in the terminal.
            application.await("exiting");
            try (Typist typist = atFarEnd()) {
                assertThat(typist.await("line " + DeviceApplication.LINES_AT_EXIT + " "))
                        .hasLineCount(DeviceApplication.LINES_AT_EXIT);
            }
        }
    }
}
