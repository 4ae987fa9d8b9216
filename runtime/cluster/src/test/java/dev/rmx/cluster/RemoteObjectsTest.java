package dev.rmx.cluster;

import static dev.rmx.cluster.TestCluster.await;
import static dev.rmx.cluster.TestCluster.failure;
import static dev.rmx.cluster.TestCluster.until;
import static dev.rmx.nucleus.TimeLimit.FOREVER;
import static dev.rmx.nucleus.TimeLimit.NO_WAIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.Done;
import akka.actor.AbstractActor;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.Adapter;
import akka.serialization.Serialization;
import akka.serialization.SerializationExtension;
import akka.serialization.Serializers;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rmx.cluster.TestCluster.Member;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.embed.Rmx;
import dev.rmx.embed.RmxStreams;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.JobLimits;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.TypedMailbox;
import dev.rmx.nucleus.internal.base.Refs;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.Terminal;
import dev.rmx.tsc.TscConfig;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Objects on one member, used from others through real remoting. */
class RemoteObjectsTest {
    /** A user's message with tokens in it. */
    public static final class Order {
        public final TypedMailbox<?> results;
        public final Region guard;

        @JsonCreator
        public Order(@JsonProperty("results") TypedMailbox<?> results, @JsonProperty("guard") Region guard) {
            this.results = results;
            this.guard = guard;
        }
    }

    private record Unbound(int number) {}

    @SuppressWarnings("serial")
    private record JavaOnly(int number) implements java.io.Serializable {}

    private static TestCluster cluster;
    private static Member a;
    private static Member b;
    private static Member c;

    @BeforeAll
    static void start() {
        cluster = new TestCluster("""
                akka.actor.serialization-bindings { "dev.rmx.cluster.RemoteObjectsTest$Order" = jackson-cbor }
                akka.actor.allow-java-serialization = on
                rmx.terminals { handler.driver = handler, tsc.driver = tsc, vms.driver = vms, rc3600.driver = rc3600 }
                """);
        a = cluster.join();
        b = cluster.join();
        c = cluster.join();
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    private static Mailbox mailboxOnA() {
        return b.call(b.rootOf(a).createMailbox("box", Queueing.FIFO));
    }

    /** The token as another member has it, by way of Akka's serialization. */
    @SuppressWarnings("unchecked")
    private static <T> T sent(T token, Member from, Member to) {
        Serialization out = SerializationExtension.get(from.system());
        akka.serialization.Serializer serializer = out.findSerializerFor(token);
        return (T) SerializationExtension.get(to.system())
                .deserialize(
                        out.serialize(token).get(), serializer.identifier(), Serializers.manifestFor(serializer, token))
                .get();
    }

    private static void untilWaiting(Member from, Token object, int count) {
        until(() -> from.call(object.inspect()).waiters().size() == count);
    }

    @Test
    void aTokenIsTheSameWhicheverWayItCame() {
        Mailbox made = mailboxOnA();
        b.call(b.rootOf(a).catalog("same", made));
        assertThat(b.call(b.rootOf(a).lookup("same", NO_WAIT))).isEqualTo(made);
        Token atHome = a.call(a.rmx().rootJob().lookup("same", NO_WAIT));
        assertThat(sent(sent(made, b, c), c, a)).isEqualTo(atHome);
        assertThat(a.rootOf(a)).isEqualTo(a.rmx().rootJob());
        b.call(made.delete());
        assertThat(failure(b.rmx().ask(made.receive(NO_WAIT))).status()).isEqualTo(Status.EXIST);
    }

    @Test
    void aTokenRebuiltFromItsActorsPathWorks() {
        Mailbox atHome = a.call(a.rmx().rootJob().createMailbox("rebuilt", Queueing.FIFO));
        String path = ActorRefResolver.get(a.system()).toSerializationFormat(atHome.ref());
        Mailbox onB = new Mailbox(ActorRefResolver.get(b.system()).resolveActorRef(path), "rebuilt");
        String again = ActorRefResolver.get(b.system()).toSerializationFormat(onB.ref());
        c.call(new Mailbox(ActorRefResolver.get(c.system()).resolveActorRef(again), "rebuilt")
                .of(String.class)
                .send("hello"));
        assertThat(b.call(onB.of(String.class).receive(NO_WAIT))).isEqualTo("hello");
    }

    @Test
    @SuppressWarnings("unchecked")
    void tokensTravelInAJacksonMessage() {
        Mailbox orders = mailboxOnA();
        TypedMailbox<String> results = b.call(b.rmx().rootJob().createMailbox("results", Queueing.FIFO))
                .of(String.class);
        Region guard = b.call(b.rootOf(c).createRegion("guard", Queueing.FIFO));
        b.call(orders.of(Order.class).send(new Order(results, guard)));
        Order order = c.call(sent(orders, b, c).of(Order.class).receive(FOREVER));
        await(c.rmx()
                .withRegion(
                        order.guard, FOREVER, () -> c.rmx().ask(((TypedMailbox<String>) order.results).send("done"))));
        assertThat(b.call(results.receive(NO_WAIT))).isEqualTo("done");
    }

    @Test
    void aFullSegmentIsCopied() {
        Mailbox box = mailboxOnA();
        byte[] bytes = new byte[Segment.MAX_SIZE];
        new Random(1).nextBytes(bytes);
        Job small = b.call(b.rootOf(a).createJob("small", JobLimits.NONE.withMemory(bytes.length)));
        Segment segment = b.call(small.createSegment(bytes.length)).write(0, ByteString.fromArray(bytes));
        b.call(box.send(segment, box));
        Message message = c.call(sent(box, b, c).receive(FOREVER));
        assertThat(message.object().as(Segment.class).read(0, bytes.length).toArray())
                .isEqualTo(bytes);
        assertThat(message.response()).isEqualTo(box);
        c.call(message.object().delete());
        b.call(segment.delete());
        assertThat(failure(b.rmx().ask(box.send(segment))).status()).isEqualTo(Status.EXIST);
        assertThat(b.call(small.createSegment(bytes.length)).size()).isEqualTo(bytes.length);
    }

    @Test
    void whatCannotTravelFailsItsOwnCallAndLosesNothing() {
        Job root = b.rootOf(a);
        TypedMailbox<Object> box = mailboxOnA().of(Object.class);
        Map<Call<?>, String> refused = Map.of(
                root.createTask("t", 0, rq -> {}), "a task's body",
                TscTerminal.create(root, "t", new MemoryDevice(bytes -> {}), TscConfig.DEFAULT), "cannot travel",
                box.send(new Unbound(1)), Unbound.class.getName(),
                box.send(new JavaOnly(1)), "Java serialization is never used");
        refused.forEach((call, words) -> assertThat(failure(b.rmx().ask(call)))
                .hasMessageStartingWith("E$SUPPORT")
                .hasMessageContaining(words));
        assertThat(failure(b.rmx().ask(box.send(new byte[17 << 20]))).status()).isEqualTo(Status.LIMIT);

        TypedMailbox<Object> atHome = sent(box, b, a);
        a.call(atHome.send(new Unbound(2)));
        assertThat(failure(b.rmx().ask(box.receive(FOREVER)))).hasMessageContaining(Unbound.class.getName());
        assertThat(a.call(atHome.receive(FOREVER))).isEqualTo(new Unbound(2));
    }

    @Test
    void aStreamCarriesEverythingInOrderThroughASmallMailbox() {
        TypedMailbox<Integer> box =
                b.call(b.rootOf(a).createMailbox("pipe", Queueing.FIFO, 4)).of(Integer.class);
        CompletionStage<List<Integer>> read = RmxStreams.source(sent(box, b, c)).runWith(Sink.seq(), c.system());
        await(Source.range(1, 200).runWith(RmxStreams.sink(box), b.system()));
        b.call(box.close());
        assertThat(await(read)).isEqualTo(IntStream.rangeClosed(1, 200).boxed().toList());
    }

    @Test
    void aCancelledWaitTakesNothing() {
        TypedMailbox<Integer> box = mailboxOnA().of(Integer.class);
        for (int i = 0; i < 100; i++) {
            CompletableFuture<Integer> wait = b.rmx().ask(box.receive(FOREVER)).toCompletableFuture();
            b.rmx().ask(box.send(i));
            assertThat(wait.cancel(false) ? b.call(box.receive(FOREVER)) : wait.join())
                    .isEqualTo(i);
        }
        assertThat(b.call(box.mailbox().inspect()).fact("messages")).isEqualTo("0");
    }

    @Test
    void aClassicActorKeepsWhatItReadAndReturnsWhatItDidNot() {
        TypedMailbox<Integer> box = mailboxOnA().of(Integer.class);
        IntStream.rangeClosed(1, 3).forEach(i -> b.call(box.send(i)));
        akka.actor.ActorRef reader = ((akka.actor.ExtendedActorSystem)
                        b.system().classicSystem())
                .systemActorOf(
                        akka.actor.Props.create(AbstractActor.class, () -> new AbstractActor() {
                            @Override
                            public void preStart() {
                                IntStream.range(0, 3)
                                        .forEach(i -> box.receive(FOREVER)
                                                .tell(Caller.of(Adapter.<Answer<?>>toTyped(getSelf()))));
                            }

                            @Override
                            public Receive createReceive() {
                                return receiveBuilder()
                                        .matchAny(first -> getContext().stop(getSelf()))
                                        .build();
                            }
                        }),
                        "classic-reader");
        until(() -> Refs.hasStopped(Adapter.toTyped(reader))
                && b.call(box.mailbox().inspect()).fact("messages").equals("2"));
        assertThat(List.of(b.call(box.receive(NO_WAIT)), b.call(box.receive(NO_WAIT))))
                .containsExactly(2, 3);
    }

    @Test
    void aWaiterLendsItsPriorityToATaskOnAnotherMember() {
        Region region = b.call(b.rootOf(a).createRegion("shared", Queueing.PRIORITY));
        Semaphore go = b.call(b.rootOf(a).createSemaphore("go", 0, 1, Queueing.PRIORITY));
        Task low = await(b.rmx().createTask("low", 200, rq -> {
            rq.call(region.receiveControl());
            rq.call(go.receiveUnits(1, FOREVER));
        }));
        untilWaiting(b, go, 1);
        Region onC = sent(region, b, c);
        CompletableFuture<Done> entered = new CompletableFuture<>();
        c.rmx().createTask("high", 10, rq -> entered.complete(rq.call(onC.receiveControl())));
        until(() -> b.call(go.inspect()).waiters().get(0).caller().priority() == 10);
        assertThat(c.call(sent(low, b, c).getPriority())).isEqualTo(10);
        b.call(go.sendUnits(1));
        await(entered);
    }

    @Test
    void aSnapshotFindsADeadlockThatSpansMembers() {
        Region left = a.call(a.rmx().rootJob().createRegion("left", Queueing.FIFO));
        Region right = b.call(b.rmx().rootJob().createRegion("right", Queueing.FIFO));
        try (Rmx.Client ann = a.rmx().client("ann");
                Rmx.Client bob = b.rmx().client("bob")) {
            await(ann.ask(left.receiveControl()));
            await(bob.ask(right.receiveControl()));
            ann.ask(sent(right, b, a).receiveControl());
            bob.ask(sent(left, a, b).receiveControl());
            untilWaiting(a, left, 1);
            untilWaiting(b, right, 1);
            for (Member member : List.of(a, b, c)) {
                assertThat(await(member.rmx().snapshot()).deadlock())
                        .contains("ann holds left and waits for right; bob holds right and waits for left");
            }
        }
        assertThat(await(c.cluster().snapshot()).objects())
                .extracting(state -> state.fact("member"))
                .contains(
                        a.address().toString(),
                        b.address().toString(),
                        c.address().toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"handler", "tsc", "vms", "rc3600"})
    void aConnectionInAnyMembersJobPrintsAndReads(String driver) {
        Terminal atHome = await(a.rmx().terminal(driver));
        Terminal terminal = sent(atHome, a, b);
        assertThat(terminal).hasSameClassAs(atHome);
        for (Member owner : List.of(a, b, c)) {
            Job job = b.call(b.rootOf(owner).createJob("session", JobLimits.NONE));
            Connection connection = b.call(terminal.connect(job, "user"));
            b.call(connection.print("hello\n"));
            CompletionStage<Optional<ByteString>> line =
                    b.rmx().ask(connection.readLine(ByteString.fromString("name? ")));
            until(() -> b.call(terminal.type(ByteString.fromString("ann\r"))) != null
                    && line.toCompletableFuture().isDone());
            assertThat(await(line)).contains(ByteString.fromString("ann"));
            b.call(job.delete());
            assertThat(failure(b.rmx().ask(connection.print("late"))).status()).isEqualTo(Status.EXIST);
            assertThat(await(c.cluster().snapshot()).objects())
                    .noneMatch(state -> state.token().name().equals("user"));
        }
    }

    @Test
    void aTerminalsLockQueuesMembersAndAWaitCanBeWithdrawn() {
        TscTerminal terminal = a.call(
                TscTerminal.create(a.rmx().rootJob(), "shared", new MemoryDevice(bytes -> {}), TscConfig.DEFAULT));
        TscConnection first = b.call(sent(terminal, a, b).connect(b.rmx().rootJob(), "first"));
        TscConnection second = c.call(sent(terminal, a, c).connect(c.rmx().rootJob(), "second"));
        b.call(first.lock());
        CompletableFuture<Done> given = c.rmx().ask(second.lock()).toCompletableFuture();
        untilWaiting(a, terminal, 1);
        given.cancel(false);
        untilWaiting(a, terminal, 0);
        CompletionStage<Done> locked = c.rmx().ask(second.lock());
        untilWaiting(a, terminal, 1);
        b.call(first.unlock());
        await(locked);

        Mailbox results = c.call(c.rmx().rootJob().createMailbox("results", Queueing.FIFO));
        c.call(second.write(ByteString.fromString("four")).respondTo(results));
        assertThat(c.call(second.waitIo(results, FOREVER))).isEqualTo(4);
        c.call(second.delete(results));
        c.call(results.receive(FOREVER));
        assertThat(failure(c.rmx().ask(second.lock())).status()).isEqualTo(Status.EXIST);
    }

    @Test
    void aNamedLockIsTriedTimedAndLetGoAfterAFailure() {
        CompletableFuture<Done> end = new CompletableFuture<>();
        CompletableFuture<Hold> held = new CompletableFuture<>();
        CompletionStage<Done> first = b.cluster().withRegion("ledger", FOREVER, hold -> {
            held.complete(hold);
            return end;
        });
        long fence = await(held).fence();
        for (TimeLimit limit : List.of(NO_WAIT, new TimeLimit(2))) {
            assertThat(failure(c.cluster().withRegion("ledger", limit, CompletableFuture::completedFuture))
                            .status())
                    .isEqualTo(Status.TIME);
        }
        CompletionStage<Hold> cancelled = c.cluster().withRegion("ledger", FOREVER, hold -> new CompletableFuture<>());
        assertThat(await(c.cluster().snapshot()).waits()).contains("withRegion waits for the lock ledger");
        cancelled.toCompletableFuture().cancel(false);
        end.completeExceptionally(new RmxException(Status.IO, "write the ledger"));
        assertThat(failure(first).status()).isEqualTo(Status.IO);
        assertThat(await(c.cluster().withRegion("ledger", NO_WAIT, CompletableFuture::completedFuture))
                        .fence())
                .isGreaterThan(fence);
        assertThat(await(held).lost().toCompletableFuture()).isNotDone();
    }

    @Test
    void badArgumentsAreNamed() {
        RmxCluster locks = a.cluster();
        assertThatThrownBy(() -> locks.rootJob(null)).hasMessage("member");
        assertThatThrownBy(() -> locks.withRegion(null, FOREVER, hold -> null)).hasMessage("name");
        assertThatThrownBy(() -> locks.withRegion("x", null, hold -> null)).hasMessage("limit");
        assertThatThrownBy(() -> locks.withRegion("x", FOREVER, null)).hasMessage("body");
        assertThatThrownBy(() -> locks.withRegion("", FOREVER, hold -> null)).hasMessageStartingWith("E$PARAM");
        assertThatThrownBy(() -> RmxCluster.get(null)).hasMessage("system");
    }
}
