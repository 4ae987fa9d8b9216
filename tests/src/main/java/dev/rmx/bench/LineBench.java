package dev.rmx.bench;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.embed.internal.Driver;
import dev.rmx.handler.Handler;
import dev.rmx.handler.HandlerRequest;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.terminal.Terminal;
import dev.rmx.terminal.internal.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Lines of 80 bytes, typed on a device, echoed to it and read by an actor, one at a time on each terminal. */
@State(Scope.Benchmark)
public class LineBench {
    static final ByteString LINE =
            Bytes.of("The quick brown fox jumps over the lazy dog. ".repeat(2).substring(0, 79) + "\r");

    private static final int LINES = 32_000;

    /** Its keys wait for the read, since two of the drivers have no type-ahead. It reports each line's echo. */
    private static final class Typist implements Device {
        private final CompletableFuture<Port> port = new CompletableFuture<>();
        private volatile @Nullable ActorRef<Object> reader;
        private int echoed;

        @Override
        public void open(Port opened) {
            port.complete(opened);
        }

        @Override
        public boolean isScripted() {
            return true;
        }

        @Override
        public boolean transmit(ByteString bytes) {
            echoed += bytes.size();
            if (echoed > LINE.size()) {
                echoed = 0;
                requireNonNull(reader).tell(Done.done());
            }
            return true;
        }
    }

    @Param({"HANDLER", "TSC", "VMS", "RC3600"})
    public Driver driver = Driver.HANDLER;

    @Param("1")
    public int terminals;

    private final Rig rig = new Rig();
    private final List<ActorRef<Object>> readers = new ArrayList<>();

    @Setup
    public void makeTerminals() {
        for (int number = 1; number <= terminals; number++) {
            Typist typist = new Typist();
            Terminal terminal =
                    rig.call(driver.factory(Options.NONE, number).create(rig.root(), "tty" + number, typist));
            List<Call<?>> read = reading(terminal);
            Device.Port keyboard = typist.port.join();
            int[] arrived = {0};
            ActorRef<Object> reader = rig.spawn((self, me) -> new Loop(
                    () -> {
                        read.subList(0, read.size() - 1).forEach(call -> call.post(me));
                        read.get(read.size() - 1).tell(me);
                        keyboard.received(LINE);
                    },
                    echoOrLine -> isSound(echoOrLine) && ++arrived[0] % 2 == 0));
            typist.reader = reader;
            readers.add(reader);
        }
    }

    /** The calls of one read, of which the last brings the line. The Handler's own protocol has no connection. */
    private List<Call<?>> reading(Terminal terminal) {
        if (!(terminal instanceof Handler handler)) {
            return List.of(rig.call(terminal.connect(rig.root(), "reader")).readLine(ByteString.emptyByteString()));
        }
        Mailbox response = rig.mailbox(Queueing.FIFO);
        Segment request = HandlerRequest.asRead(
                rig.call(rig.root().createSegment(HandlerRequest.CONTENT + LINE.size())), LINE.size());
        return List.of(handler.input().orElseThrow().send(request, response), response.receive(TimeLimit.FOREVER));
    }

    private static boolean isSound(Object message) {
        if (message instanceof Answer<?> answer) {
            int length = answer.value() instanceof Message response
                    ? HandlerRequest.content((Segment) response.object()).size() - 1
                    : ((ByteString) answer.get(Optional.class).orElseThrow()).size();
            if (length != LINE.size() - 1) {
                throw new IllegalStateException("read a line of " + length + " bytes");
            }
        }
        return true;
    }

    @TearDown
    public void stop() {
        rig.close();
    }

    @Benchmark
    @OperationsPerInvocation(LINES)
    public void ours() throws InterruptedException {
        Rig.run(readers, LINES);
    }
}
