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
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.Terminal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A serial line on one of a pair of pseudo-terminals. They carry a baud rate, but neither parity nor modem signals. */
class SerialTest {
    @TempDir
    Path folder;

    @Test
    void aTerminalWorksOnASerialPortAndLosesItsLineWithIt() throws Exception {
        Path near = folder.resolve("near");
        Path far = folder.resolve("far");
        String socat = Project.program("socat");
        ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "serial");
        try (Typist cable = Typist.running(socat, "pty,raw,echo=0,link=" + near, "pty,raw,echo=0,link=" + far)) {
            await().until(() -> Files.exists(near) && Files.exists(far));
            Rmx rmx = Rmx.get(system);
            Terminal tty = rmx.ask(Handler.create(
                            rmx.rootJob(),
                            "tty",
                            Devices.serial(near.toString()),
                            HandlerConfig.DEFAULT.withBaud(2400)))
                    .toCompletableFuture()
                    .join();
            Connection connection = rmx.ask(tty.connect(rmx.rootJob(), "c"))
                    .toCompletableFuture()
                    .join();
            try (Typist typist = Typist.running(socat, "-", far + ",raw,echo=0")) {
                CompletionStage<Optional<ByteString>> line = rmx.ask(connection.readLine(Bytes.of("Name? ")));
                typist.await("Name? ");
                // The Handler has seven data bits, so bit 7 goes.
                typist.type("\u00C1da\r").await("Ada\r\n");
                assertThat(line.toCompletableFuture().join()).contains(Bytes.of("Ada"));
                assertThat(Project.process(folder, "", "stty", "-F", near.toString(), "speed")
                                .out())
                        .isEqualTo("2400\n");
            }
            CompletionStage<?> orphan = rmx.ask(connection.readLine(ByteString.emptyByteString()));
            cable.close();
            assertThatThrownBy(() -> orphan.toCompletableFuture().get(60, TimeUnit.SECONDS))
                    .hasMessageContaining("E$IO");
        } finally {
            system.terminate();
        }
    }
}
