package dev.rmx.embed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import com.typesafe.config.ConfigFactory;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Lab;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.TypedMailbox;
import dev.rmx.terminal.Connection;
import dev.rmx.tsc.TscConfig;
import dev.rmx.tsc.TscTerminal;
import java.util.List;
import org.junit.jupiter.api.Test;

class TypedStreamsTest {
    private static final Explorer FEW = Explorer.DEFAULT.withSchedules(15);

    private static TypedMailbox<Integer> pipe(Lab lab) {
        return lab.call(lab.rootJob().createMailbox("pipe", Queueing.FIFO, 1)).of(Integer.class);
    }

    @Test
    void aFullMailboxHoldsASinkBackWithNoTimePassing() {
        FEW.check(lab -> {
            TypedMailbox<Integer> pipe = pipe(lab);
            var taken =
                    RmxStreams.source(pipe).runWith(Sink.seq(), lab.system()).toCompletableFuture();
            var sent = Source.range(1, 5)
                    .runWith(RmxStreams.sink(pipe), lab.system())
                    .toCompletableFuture();
            lab.settle();
            assertThat(sent).isCompleted();
            assertThat(taken).as("the sink leaves the mailbox open").isNotDone();
            lab.call(pipe.close());
            assertThat(taken).isCompletedWithValue(List.of(1, 2, 3, 4, 5));
        });
    }

    @Test
    void aTypedSourceFailsIfItsMailboxIsDeleted() {
        FEW.check(lab -> {
            TypedMailbox<Integer> pipe = pipe(lab);
            var taken = RmxStreams.source(pipe).runWith(Sink.seq(), lab.system());
            lab.call(pipe.mailbox().delete());
            assertThatThrownBy(() -> lab.await(taken)).hasMessageContaining("E$EXIST");
        });
    }

    @Test
    void aConnectionsSinkCutsChunksToTheTerminalsLimit() {
        FEW.withSchedules(2)
                .withConfig(ConfigFactory.parseString("rmx.limits.queued-bytes = 100"))
                .check(lab -> {
                    TscTerminal tty = lab.call(
                            TscTerminal.create(lab.rootJob(), "tty", new MemoryDevice(bytes -> {}), TscConfig.DEFAULT));
                    Connection connection = lab.call(tty.connect(lab.rootJob(), "c"));
                    lab.await(Source.single(ByteString.fromString("x\n".repeat(500)))
                            .runWith(RmxStreams.sink(connection), lab.system()));
                    assertThat(lab.output(tty)).isEqualTo("x\r\n".repeat(500));
                });
    }
}
