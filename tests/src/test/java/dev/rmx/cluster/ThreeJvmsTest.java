package dev.rmx.cluster;

import static org.awaitility.Awaitility.await;

import dev.rmx.bench.ChildJvm;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/**
 * Three JVMs under load, of which one is killed, one cut off and one paused, each while it holds the lock. The test downs
 * them itself, so that a slow machine cannot. With the property {@code rmx.cluster.rounds} it does so that many times,
 * and leaves the downing to Akka's split brain resolver.
 */
@EnabledOnOs(value = OS.LINUX, disabledReason = "it needs signals, and more loopback addresses than one")
class ThreeJvmsTest {
    private static final int ROUNDS = Integer.getInteger("rmx.cluster.rounds", 0);
    private static final boolean RESOLVER = ROUNDS > 0;
    private static final int WORK_BETWEEN_FAULTS = RESOLVER ? 2000 : 30;
    private static final Duration PATIENCE = Duration.ofSeconds(150);

    private static final String CONFIG = """
            akka.actor.provider = cluster
            akka.actor.typed.library-extensions = []
            akka.remote.artery {
              canonical { hostname = "127.0.0.1", port = %d }
              bind.port = %d
              advanced { tcp.outbound-client-hostname = "%s", outbound-restart-backoff = 200ms }
            }
            akka.cluster { gossip-interval = 200ms, leader-actions-interval = 200ms, unreachable-nodes-reaper-interval = 200ms }
            rmx.cluster.join-timeout = 100s
            """ + (RESOLVER ? """
            akka.cluster.downing-provider-class = "akka.cluster.sbr.SplitBrainResolverProvider"
            akka.cluster.split-brain-resolver.stable-after = 3s
            """ : """
            akka.cluster.failure-detector { heartbeat-interval = 200ms, acceptable-heartbeat-pause = 500ms }
            """);

    private record Member(String name, String source, ChildJvm jvm, String address) {}

    private final CuttableNetwork network = new CuttableNetwork();
    private final History history = new History();
    private final List<ChildJvm> started = new ArrayList<>();

    /** Oldest first. */
    private final List<Member> members = new ArrayList<>();

    @AfterEach
    void stop() {
        started.forEach(ChildJvm::close);
        network.close();
    }

    @Test
    @Timeout(value = 2, unit = TimeUnit.HOURS)
    void theHistoryKeepsEveryPromise() throws Exception {
        for (int round = 0; round < Math.max(1, ROUNDS); round++) {
            workWithThree();
            loseSomeBytes(members.get(1));
            work();
            kill(members.get(0));
            workWithThree();
            cutOff(members.get(1 - round % 2));
            workWithThree();
            pause(members.get(round % 2));
        }
        work();
        for (List<String> step : List.of(List.of("stop", "stopped"), List.of("drain", "drained"))) {
            members.forEach(member -> member.jvm().say(step.get(0)));
            for (Member member : members) {
                member.jvm().expect(step.get(1));
            }
        }
        String figures = history.check();
        if (RESOLVER) {
            System.out.println(figures);
        }
    }

    private void workWithThree() throws Exception {
        while (members.size() < 3) {
            Member added = start();
            members.add(added);
            added.jvm().say("join " + members.get(0).address());
            added.jvm().expect("up");
            for (Member member : members) {
                use(added, member);
                if (member != added) {
                    use(member, added);
                }
            }
        }
        work();
    }

    private Member start() throws IOException, InterruptedException {
        String name = "m" + (started.size() + 1);
        String source = "127.0.0." + (started.size() + 2);
        int port = ChildJvm.freePort();
        String config = CONFIG.formatted(network.addMember(source, port), port, source);
        ChildJvm jvm = new ChildJvm(
                List.of("-Xmx256m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Dpace=" + (RESOLVER ? 0 : 10)),
                LoadedMember.class,
                List.of(name, config),
                line -> history.add(name, line));
        started.add(jvm);
        return new Member(name, source, jvm, jvm.expect("address"));
    }

    private static void use(Member user, Member home) throws InterruptedException {
        user.jvm().say("use " + home.address());
        user.jvm().expect("using");
    }

    private void work() {
        int holds = history.holds() + WORK_BETWEEN_FAULTS;
        int received = history.received() + WORK_BETWEEN_FAULTS;
        await().atMost(PATIENCE).until(() -> history.holds() > holds && history.received() > received);
    }

    /** Too short a cut for anyone to be removed. */
    private void loseSomeBytes(Member member) {
        network.cutOff(member.source());
        await().atMost(PATIENCE).pollDelay(Duration.ofMillis(300)).until(network::hasLostBytes);
        network.heal();
    }

    private void kill(Member victim) throws InterruptedException {
        haveHold(victim);
        victim.jvm().close();
        awaitRemoval(victim);
    }

    private void cutOff(Member victim) throws InterruptedException {
        haveHold(victim);
        network.cutOff(victim.source());
        awaitTold(victim);
        awaitRemoval(victim);
        network.heal();
    }

    private void pause(Member victim) throws IOException, InterruptedException {
        haveHold(victim);
        victim.jvm().signal("STOP");
        awaitRemoval(victim);
        victim.jvm().signal("CONT");
        awaitTold(victim);
    }

    private void haveHold(Member victim) throws InterruptedException {
        victim.jvm().say("hold");
        victim.jvm().expect("holding");
        history.fails(victim.name());
        members.remove(victim);
    }

    private void awaitRemoval(Member victim) {
        if (!RESOLVER) {
            members.get(0).jvm().say("down " + victim.address());
        }
        work();
    }

    private static void awaitTold(Member victim) throws InterruptedException {
        if (!RESOLVER) {
            victim.jvm().say("down " + victim.address());
        }
        victim.jvm().expect("told");
        victim.jvm().close();
    }
}
