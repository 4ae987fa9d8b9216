package dev.rmx.nucleus.grants;

import static org.assertj.core.api.Assertions.assertThat;

import akka.Done;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import dev.rmx.lab.Explorer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.TypedMailbox;
import dev.rmx.nucleus.grants.Takers.Taker;
import dev.rmx.nucleus.grants.Takers.Way;
import dev.rmx.nucleus.grants.Takers.Work;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Takers of one kind come and go, each leaving while messages or units are being sent. Each message must be seen once
 * and in order, and each unit seen or still there. {@code -Drmx.grant-rounds=N} makes the runs on real threads longer.
 */
class GrantPropertiesTest {
    private static final int ROUNDS = Integer.getInteger("rmx.grant-rounds", 40);
    private static final ActorTestKit KIT =
            ActorTestKit.create(ConfigFactory.parseString("akka.log-dead-letters = off, akka.loglevel = off"));

    @AfterAll
    static void stop() {
        KIT.shutdownTestKit();
    }

    @ParameterizedTest
    @EnumSource(value = Way.class, mode = EnumSource.Mode.MATCH_NONE, names = ".*SYSTEM_SHUTS_DOWN")
    void inTheSimulation(Way way) {
        Explorer.DEFAULT.withSchedules(30).check(lab -> {
            lab.allowCrashes(Takers.Crash.class);
            check(World.of(lab), way, 2);
        });
    }

    @ParameterizedTest
    @EnumSource(Way.class)
    void onRealThreads(Way way) {
        boolean isSlow =
                way.name().endsWith("SYSTEM_SHUTS_DOWN") || way == Way.ACTOR_TIMES_OUT || way == Way.TASK_TIMES_OUT;
        check(World.of(KIT), way, isSlow ? ROUNDS / 8 : ROUNDS);
    }

    private static void check(World world, Way way, int rounds) {
        Job root = world.rmx().rootJob();
        TypedMailbox<Integer> mailbox =
                world.call(root.createMailbox("numbers", Queueing.FIFO)).of(Integer.class);
        List<Integer> seen = Collections.synchronizedList(new ArrayList<>());
        int sent = play(
                world,
                way,
                rounds,
                mailbox::send,
                prefetch -> new Work(world, mailbox::receive, mailbox, seen::add, prefetch));
        for (int left = count(world, mailbox.mailbox(), "messages"); left > 0; left--) {
            seen.add(world.call(mailbox.receive(TimeLimit.NO_WAIT)));
        }
        assertThat(seen).isEqualTo(IntStream.range(0, sent).boxed().toList());

        if (!way.takesOnlyMessages()) {
            Semaphore pool = world.call(root.createSemaphore("pool", 0, Integer.MAX_VALUE, Queueing.FIFO));
            seen.clear();
            sent = play(
                    world,
                    way,
                    rounds,
                    number -> pool.sendUnits(1),
                    prefetch -> new Work(world, limit -> pool.receiveUnits(1, limit), mailbox, seen::add, prefetch));
            assertThat(seen.size() + count(world, pool, "units")).isEqualTo(sent);
        }
    }

    /** Returns how many were sent. */
    private static int play(World world, Way way, int rounds, IntFunction<Call<Done>> send, IntFunction<Work> work) {
        Random random = new Random(way.ordinal());
        int sent = 0;
        for (int round = 0; round < rounds; round++) {
            Taker taker = way.start.apply(work.apply(1 + random.nextInt(3)));
            int first = sent;
            int burst = 2 + random.nextInt(4);
            int leaveAt = random.nextInt(burst);
            CompletableFuture<Done> leaving = new CompletableFuture<>();
            CompletableFuture<Done> allSent = new CompletableFuture<>();
            ActorRef<String> leaver = world.spawn(Behaviors.receiveMessage(go -> {
                taker.leave().run();
                leaving.complete(Done.done());
                return Behaviors.stopped();
            }));
            world.race(() -> {
                CompletionStage<Done> last = allSent;
                for (int i = 0; i < burst; i++) {
                    if (i == leaveAt) {
                        leaver.tell("go");
                    }
                    last = world.rmx().ask(send.apply(first + i));
                }
                last.thenAccept(allSent::complete);
            });
            world.await(CompletableFuture.allOf(allSent, leaving, taker.left().toCompletableFuture()));
            sent += burst;
        }
        return sent;
    }

    private static int count(World world, Token queue, String fact) {
        return Integer.parseInt(world.call(queue.inspect()).fact(fact));
    }
}
