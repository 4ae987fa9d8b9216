package dev.rmx.lab.internal.dialect.handler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rmx.devices.MemoryDevice;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.handler.Handler;
import dev.rmx.handler.HandlerConfig;
import dev.rmx.handler.HandlerRequest;
import dev.rmx.lab.internal.scenario.Bench;
import dev.rmx.lab.internal.scenario.Harness;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.terminal.Connection;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HandlerApiTest {
    private static Handler install(Bench bench, HandlerConfig config, StringBuilder screen) {
        return bench.call(Handler.create(
                bench.root, "tty", new MemoryDevice(bytes -> screen.append(bytes.utf8String())), config));
    }

    @Test
    void aTaskFindsTheMailboxesAndSpeaksTheProtocol() {
        Bench.run(bench -> {
            StringBuilder screen = new StringBuilder();
            Task greeter = bench.task("greeter", rq -> {
                Job root = rq.getTaskTokens(3).as(Job.class);
                Mailbox input = rq.lookupMailbox(root, "RQTHNORMIN", TimeLimit.FOREVER);
                Mailbox output = rq.lookupMailbox(root, "RQTHNORMOUT", TimeLimit.FOREVER);
                Mailbox response = rq.createMailbox(Queueing.FIFO);
                rq.sendMessage(input, HandlerRequest.read(rq, 4), response);
                Segment line =
                        rq.receiveMessage(response, TimeLimit.FOREVER).object().as(Segment.class);
                assertThat(line.read(0, 12)).isEqualTo(Bytes.of("\1\0\4\0\0\0\4\0Ann\n"));
                rq.sendMessage(
                        output,
                        HandlerRequest.write(
                                rq, "Hi " + HandlerRequest.content(line).utf8String()),
                        response);
                rq.receiveMessage(response, TimeLimit.FOREVER);
            });
            bench.call(install(bench, HandlerConfig.DEFAULT, screen).type(Bytes.of("Ann\r")));
            assertThat(bench.events).contains(new Event.TaskEnded(greeter, null));
            assertThat(screen).hasToString("Ann\r\nHi Ann\r\n");
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {110, 150, 300, 600, 1200, 2400, 4800, 9600, 19200})
    void eachBaudRatePacesTheLine(int baud) {
        Harness.outcome("""
                terminal tty handler baud=%d
                connection c tty
                write c "x"*%d as out
                sleep 999ms
                expect out pending
                sleep 1ms
                expect out status=E$OK
                """.formatted(baud, baud / 10), 1);
    }

    @Test
    void badSettingsAndClashesAreNamed() {
        assertThatThrownBy(() -> HandlerConfig.DEFAULT.withBaud(1000)).hasMessageContaining("19200], not 1000");
        assertThatThrownBy(() -> HandlerConfig.DEFAULT.withMailboxes("THIRTEENCHARS", "OUT"))
                .hasMessageContaining("1 to 12 letters or digits");
        Map.of(
                        "input=RQTHNORMIN",
                        "the mailbox name RQTHNORMIN",
                        "port=0D8H",
                        "USART port 0D8H",
                        "output-level=68H",
                        "interrupt level 68H")
                .forEach(
                        (option, clash) -> assertThat(Harness.run("terminal a handler\nterminal b handler " + option, 1)
                                        .failure()
                                        .problem())
                                .contains(clash + " is in use by a"));
    }

    @Test
    void aHandlerWhoseInputMailboxIsDeletedWarnsAndStillWrites() {
        Bench.run(bench -> {
            StringBuilder screen = new StringBuilder();
            Handler handler = install(bench, HandlerConfig.DEFAULT, screen);
            bench.call(handler.input().orElseThrow().delete());
            bench.call(bench.call(handler.connect(bench.root, "user")).print("alive"));
            assertThat(bench.events)
                    .contains(new Event.Warned(handler, "has lost a request mailbox, which someone deleted"));
            assertThat(screen).hasToString("alive");
        });
    }

    @Test
    void controlCStartsTheAbortTask() {
        Bench.run(bench -> {
            Task application = bench.task("application", rq -> rq.sleep(Duration.ofDays(1)));
            HandlerConfig config = HandlerConfig.DEFAULT.withAbort(
                    bench.root.createTask("abort", 1, rq -> rq.call(application.delete())));
            bench.call(install(bench, config, new StringBuilder()).type(Bytes.of("\003")));
            assertThat(bench.events).contains(new Event.Deleted(application));
        });
    }

    @Test
    void aConnectionPrintsAndReadsLines() {
        Bench.run(bench -> {
            StringBuilder screen = new StringBuilder();
            Handler handler = install(bench, HandlerConfig.DEFAULT, screen);
            Connection user = bench.call(handler.connect(bench.root, "user"));
            bench.call(user.print("x".repeat(70_000)));
            var line = bench.begin(user.readLine(Bytes.of("- ")));
            var broken = bench.begin(user.readLine(Bytes.of("")));
            var flushed = bench.begin(user.readLine(Bytes.of("")));
            bench.call(handler.type(Bytes.of("go\r\032")));
            bench.call(user.delete());
            assertThat(screen).hasToString("x".repeat(70_000) + "- go\r\n");
            assertThat(line.get().orElseThrow().get()).contains(Bytes.of("go"));
            assertThat(broken.get().orElseThrow().get()).isEmpty();
            assertThat(Bench.status(flushed)).isEqualTo(Status.FLUSHING);
        });
    }

    @Test
    void aWithdrawnReadLineIsAnsweredAndItsRequestServesTheNext() {
        Bench.run(bench -> {
            Handler handler = install(bench, HandlerConfig.DEFAULT, new StringBuilder());
            Connection user = bench.call(handler.connect(bench.root, "user"));
            Bench.Client ann = bench.client("ann");
            Request read = new Request(user.readLine(Bytes.of("? ")), ann.caller, -1);
            user.ref().tell(read);
            bench.stage.settle();
            bench.call(read.withdraw());
            assertThat(ann.answers()).extracting(Answer::status).containsExactly(Status.FLUSHING);
            var next = bench.begin(user.readLine(Bytes.of("- ")));
            bench.call(handler.type(Bytes.of("mine\r")));
            assertThat(next.get().orElseThrow().get()).contains(Bytes.of("mine"));
        });
    }
}
