package dev.rmx.cluster;

import static dev.rmx.cluster.TestCluster.await;
import static dev.rmx.cluster.TestCluster.failure;
import static dev.rmx.cluster.TestCluster.until;
import static dev.rmx.nucleus.TimeLimit.FOREVER;
import static dev.rmx.nucleus.TimeLimit.NO_WAIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import akka.Done;
import dev.rmx.cluster.TestCluster.Member;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What Akka Cluster's own joining, leaving and downing do to calls and locks. */
class RemovalTest {
    private record Use(CompletableFuture<Hold> hold, CompletableFuture<Done> end, CompletionStage<Done> result) {
        static Use of(Member member, String name) {
            CompletableFuture<Hold> held = new CompletableFuture<>();
            CompletableFuture<Done> end = new CompletableFuture<>();
            return new Use(held, end, member.cluster().withRegion(name, FOREVER, hold -> {
                held.complete(hold);
                return end;
            }));
        }
    }

    private final TestCluster cluster = new TestCluster("rmx.terminals.console.driver = tsc");

    @AfterEach
    void stop() {
        cluster.close();
    }

    @Test
    void aRemovedMemberGivesUpAllItHadAndItsObjectsCallsEnd() {
        Member a = cluster.join();
        Member b = cluster.join();
        Job root = a.rmx().rootJob();
        Region region = a.call(root.createRegion("region", Queueing.FIFO));
        Mailbox box = a.call(root.createMailbox("box", Queueing.FIFO));
        TscTerminal console = await(a.rmx().terminal("console")).as(TscTerminal.class);
        TscConnection own = a.call(console.connect(root, "own"));
        Stream.of(region, box, console).forEach(token -> a.call(root.catalog(token.name(), token)));

        Function<String, Token> onB = name -> b.call(b.rootOf(a).lookup(name, NO_WAIT));
        b.call(onB.apply("region").as(Region.class).receiveControl());
        b.call(b.call(onB.apply("console").as(TscTerminal.class).connect(b.rootOf(a), "far"))
                .lock());
        CompletionStage<Message> farWait =
                b.rmx().ask(onB.apply("box").as(Mailbox.class).receive(FOREVER));
        Use cutOff = Use.of(b, "ledger");
        long fence = await(cutOff.hold()).fence();
        Mailbox dying = a.call(a.rootOf(b).createMailbox("dying", Queueing.FIFO));
        CompletionStage<Message> nearWait = a.rmx().ask(dying.receive(FOREVER));
        until(() -> a.call(box.inspect()).waiters().size() == 1);

        b.akka().down(b.address());
        await(cutOff.hold().join().lost());
        assertThat(failure(farWait).status()).isEqualTo(Status.DEV_OFFLINE);
        a.call(box.of(String.class).send("for whoever is left"));
        a.akka().down(b.address());

        assertThat(failure(nearWait).status()).isEqualTo(Status.DEV_OFFLINE);
        assertThat(failure(a.rmx().ask(dying.receive(FOREVER))).status()).isEqualTo(Status.EXIST);
        assertThat(failure(a.cluster().rootJob(b.address())).status()).isEqualTo(Status.EXIST);
        assertThat(a.call(box.of(String.class).receive(FOREVER))).isEqualTo("for whoever is left");
        a.call(region.receiveControl());
        a.call(own.lock());
        assertThat(await(Use.of(a, "ledger").hold()).fence()).isGreaterThan(fence);
        cutOff.end().complete(Done.done());
        await(cutOff.result());

        await(b.system().getWhenTerminated());
        Member again = cluster.join(
                "akka.remote.artery.canonical.port = " + b.address().getPort().orElseThrow());
        until(() -> catchThrowable(() -> a.rootOf(again)) == null);
        assertThat(failure(a.rmx().ask(dying.receive(FOREVER))).status()).isEqualTo(Status.EXIST);
    }

    @Test
    void aHoldAndItsQueueOutliveTheOldestMember() {
        Member oldest = cluster.join();
        Member b = cluster.join();
        Member c = cluster.join();
        Use holder = Use.of(c, "ledger");
        long fence = await(holder.hold()).fence();
        Use second = Use.of(c, "ledger");
        // Its answer comes behind the news of the place before it.
        await(c.cluster().withRegion("other", FOREVER, CompletableFuture::completedFuture));
        Use third = Use.of(b, "ledger");
        Use leaver = Use.of(oldest, "leaver's");
        await(leaver.hold());

        oldest.system().terminate();
        await(leaver.hold().join().lost());
        await(Use.of(b, "leaver's").hold());
        assertThat(holder.hold().join().lost().toCompletableFuture()).isNotDone();
        assertThat(second.hold()).isNotDone();
        holder.end().complete(Done.done());
        assertThat(await(second.hold()).fence()).isGreaterThan(fence);
        assertThat(third.hold()).isNotDone();
        second.end().complete(Done.done());
        assertThat(await(third.hold()).fence())
                .isGreaterThan(second.hold().join().fence());
    }

    @Test
    void aMemberWithoutTheRoleIsNotWaitedFor() {
        String role = "rmx.cluster { role = store, join-timeout = 1s }\n";
        Member outsider = cluster.join(role);
        Member a = cluster.join(role + "akka.cluster.roles = [store]");
        await(a.cluster().withRegion("ledger", FOREVER, CompletableFuture::completedFuture));
        assertThat(failure(a.cluster().rootJob(outsider.address())))
                .hasMessageStartingWith("E$EXIST")
                .hasMessageContaining("is not a member");
        assertThatThrownBy(outsider::cluster).hasMessageContaining("does not have the role store");
    }
}
