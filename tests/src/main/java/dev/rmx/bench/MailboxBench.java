package dev.rmx.bench;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.TimeLimit;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Round trips between pairs of actors: through iRMX mailboxes, and with bare {@code tell}. */
@State(Scope.Benchmark)
public class MailboxBench {
    private static final int TRIPS = 128_000;

    private record Ping(ActorRef<Object> replyTo) {}

    @Param("64")
    public int pairs;

    private final Rig rig = new Rig();
    private final List<ActorRef<Object>> viaMailboxes = new ArrayList<>();
    private final List<ActorRef<Object>> bare = new ArrayList<>();

    @Setup
    public void makePairs() {
        for (int i = 0; i < pairs; i++) {
            viaMailboxes.add(mailboxPair());
            ActorRef<Object> server =
                    rig.spawn((self, me) -> ping -> ((Ping) ping).replyTo().tell(Done.done()));
            bare.add(rig.spawn((self, me) -> new Loop(() -> server.tell(new Ping(self)), reply -> true)));
        }
    }

    private ActorRef<Object> mailboxPair() {
        Mailbox requests = rig.mailbox(Queueing.FIFO);
        Mailbox responses = rig.mailbox(Queueing.FIFO);
        Segment segment = rig.call(rig.root().createSegment(16));
        rig.spawn((self, me) -> {
            Call<Message> receive = requests.receive(TimeLimit.FOREVER);
            receive.tell(me);
            return received -> {
                if (((Answer<?>) received).value() instanceof Message request) {
                    ((Mailbox) requireNonNull(request.response()))
                            .send(request.object())
                            .post(me);
                    receive.tell(me);
                }
            };
        });
        Call<Message> receive = responses.receive(TimeLimit.FOREVER);
        return rig.spawn((self, me) -> new Loop(
                () -> {
                    requests.send(segment, responses).post(me);
                    receive.tell(me);
                },
                response -> true));
    }

    @TearDown
    public void stop() {
        rig.close();
    }

    @Benchmark
    @OperationsPerInvocation(TRIPS)
    public void ours() throws InterruptedException {
        Rig.run(viaMailboxes, TRIPS);
    }

    @Benchmark
    @OperationsPerInvocation(TRIPS)
    public void akka() throws InterruptedException {
        Rig.run(bare, TRIPS);
    }
}
