package dev.rmx.handler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rmx.devices.MemoryDevice;
import dev.rmx.devices.internal.Bytes;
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
import dev.rmx.support.ScenarioRuns;
import dev.rmx.support.SimulatedNucleus;
import dev.rmx.terminal.Connection;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HandlerApiTest {
    private static Handler install(SimulatedNucleus nucleus, HandlerConfig config, StringBuilder screen) {
        return nucleus.call(Handler.create(
                nucleus.root, "tty", new MemoryDevice(bytes -> screen.append(bytes.utf8String())), config));
    }

    @Test
    void aTaskFindsTheMailboxesAndSpeaksTheProtocol() {
        SimulatedNucleus.run(nucleus -> {
            StringBuilder screen = new StringBuilder();
            Task greeter = nucleus.task("greeter", rq -> {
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
            nucleus.call(install(nucleus, HandlerConfig.DEFAULT, screen).type(Bytes.of("Ann\r")));
            assertThat(nucleus.events).contains(new Event.TaskEnded(greeter, null));
            assertThat(screen).hasToString("Ann\r\nHi Ann\r\n");
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {110, 150, 300, 600, 1200, 2400, 4800, 9600, 19200})
    void eachBaudRatePacesTheLine(int baud) {
        ScenarioRuns.outcome("""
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
                .forEach((option, clash) -> assertThat(
                                ScenarioRuns.run("terminal a handler\nterminal b handler " + option, 1)
                                        .failure()
                                        .problem())
                        .contains(clash + " is in use by a"));
    }

    @Test
    void aHandlerWhoseInputMailboxIsDeletedWarnsAndStillWrites() {
        SimulatedNucleus.run(nucleus -> {
            StringBuilder screen = new StringBuilder();
            Handler handler = install(nucleus, HandlerConfig.DEFAULT, screen);
            nucleus.call(handler.input().orElseThrow().delete());
            nucleus.call(nucleus.call(handler.connect(nucleus.root, "user")).print("alive"));
            assertThat(nucleus.events)
                    .contains(new Event.Warned(handler, "has lost a request mailbox, which someone deleted"));
            assertThat(screen).hasToString("alive");
        });
    }

    @Test
    void controlCStartsTheAbortTask() {
        SimulatedNucleus.run(nucleus -> {
            Task application = nucleus.task("application", rq -> rq.sleep(Duration.ofDays(1)));
            HandlerConfig config = HandlerConfig.DEFAULT.withAbort(
                    nucleus.root.createTask("abort", 1, rq -> rq.call(application.delete())));
            nucleus.call(install(nucleus, config, new StringBuilder()).type(Bytes.of("\003")));
            assertThat(nucleus.events).contains(new Event.Deleted(application));
        });
    }

    @Test
    void aConnectionPrintsAndReadsLines() {
        SimulatedNucleus.run(nucleus -> {
            StringBuilder screen = new StringBuilder();
            Handler handler = install(nucleus, HandlerConfig.DEFAULT, screen);
            Connection user = nucleus.call(handler.connect(nucleus.root, "user"));
            nucleus.call(user.print("x".repeat(70_000)));
            var line = nucleus.begin(user.readLine(Bytes.of("- ")));
            var broken = nucleus.begin(user.readLine(Bytes.of("")));
            var flushed = nucleus.begin(user.readLine(Bytes.of("")));
            nucleus.call(handler.type(Bytes.of("go\r\032")));
            nucleus.call(user.delete());
            assertThat(screen).hasToString("x".repeat(70_000) + "- go\r\n");
            assertThat(line.get().orElseThrow().get()).contains(Bytes.of("go"));
            assertThat(broken.get().orElseThrow().get()).isEmpty();
            assertThat(SimulatedNucleus.status(flushed)).isEqualTo(Status.FLUSHING);
        });
    }

    @Test
    void aWithdrawnReadLineIsAnsweredAndItsRequestServesTheNext() {
        SimulatedNucleus.run(nucleus -> {
            Handler handler = install(nucleus, HandlerConfig.DEFAULT, new StringBuilder());
            Connection user = nucleus.call(handler.connect(nucleus.root, "user"));
            SimulatedNucleus.Client ann = nucleus.client("ann");
            Request read = new Request(user.readLine(Bytes.of("? ")), ann.caller, -1);
            user.ref().tell(read);
            nucleus.stage.settle();
            nucleus.call(read.withdraw());
            assertThat(ann.answers()).extracting(Answer::status).containsExactly(Status.FLUSHING);
            var next = nucleus.begin(user.readLine(Bytes.of("- ")));
            nucleus.call(handler.type(Bytes.of("mine\r")));
            assertThat(next.get().orElseThrow().get()).contains(Bytes.of("mine"));
        });
    }
}
