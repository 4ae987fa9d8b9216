package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import akka.Done;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.embed.Rmx;
import dev.rmx.terminal.Connection;
import dev.rmx.tsc.TscConfig;
import dev.rmx.tsc.TscTerminal;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TourTest {
    private final ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "tour");
    private final Rmx rmx = Rmx.get(system);

    private static <T> T get(CompletionStage<T> stage) {
        return stage.toCompletableFuture().orTimeout(30, TimeUnit.SECONDS).join();
    }

    @AfterEach
    void stop() {
        system.terminate();
    }

    @Test
    void aDeclaredTerminalTakesAGreeting() {
        assertEquals(Done.done(), get(Tour.greet(system)));
    }

    @Test
    void aTaskWritesThroughAHandlerOnAFlow() {
        CompletableFuture<ByteString> shown = new CompletableFuture<>();
        Tour.greetAsInTheManual(rmx);
        Tour.handlerOn(system, Flow.fromSinkAndSource(Sink.foreach(shown::complete), Source.never()));
        assertEquals("hello\r\n", get(shown).utf8String());
    }

    @Test
    void aStreamAnswersEachLine() {
        List<String> shown = new CopyOnWriteArrayList<>();
        MemoryDevice device = new MemoryDevice(bytes -> shown.add(bytes.utf8String()));
        TscTerminal tty = get(rmx.ask(TscTerminal.create(rmx.rootJob(), "tty", device, TscConfig.DEFAULT)));
        Connection connection = get(rmx.ask(tty.connect(rmx.rootJob(), "counter")));
        device.type(ByteString.fromString("four\r\032"));
        get(Tour.countLetters(system, connection));
        assertEquals("four\r\n4 letters\r\n", String.join("", shown));
    }
}
