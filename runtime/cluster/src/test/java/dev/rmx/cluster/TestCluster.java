package dev.rmx.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import akka.actor.Address;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.Cluster;
import akka.cluster.MemberStatus;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.rmx.embed.Rmx;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.RmxException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Members in this JVM, on loopback. Nobody is downed but by the test, so a loaded machine changes nothing. */
final class TestCluster implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(90);

    private static final String CONFIG = """
            akka.actor.provider = cluster
            akka.remote.artery.canonical { hostname = "127.0.0.1", port = 0 }
            akka.cluster {
              jmx.enabled = off
              downing-provider-class = "akka.cluster.sbr.SplitBrainResolverProvider"
              split-brain-resolver.stable-after = 1h
              down-removal-margin = 100ms
              failure-detector { heartbeat-interval = 100ms, acceptable-heartbeat-pause = 500ms, expected-response-after = 100ms }
              unreachable-nodes-reaper-interval = 100ms
              gossip-interval = 100ms
              leader-actions-interval = 100ms
              periodic-tasks-initial-delay = 100ms
              retry-unsuccessful-join-after = 2s
              singleton.hand-over-retry-interval = 200ms
            }
            akka.loglevel = ERROR
            """;

    record Member(ActorSystem<Void> system) {
        Rmx rmx() {
            return Rmx.get(system);
        }

        RmxCluster cluster() {
            return RmxCluster.get(system);
        }

        Cluster akka() {
            return Cluster.get(system);
        }

        Address address() {
            return akka().selfAddress();
        }

        <R> R call(Call<R> call) {
            return await(rmx().ask(call));
        }

        Job rootOf(Member other) {
            return await(cluster().rootJob(other.address()));
        }
    }

    private final Config config;
    private final List<Member> members = new ArrayList<>();

    TestCluster(String more) {
        config = ConfigFactory.parseString(more)
                .withFallback(ConfigFactory.parseString(CONFIG))
                .withFallback(typedExtensions());
    }

    /** Without the typed cluster module, a typed system cannot start its receptionist. */
    private static Config typedExtensions() {
        try {
            Class.forName("akka.cluster.typed.Cluster");
            return ConfigFactory.empty();
        } catch (ClassNotFoundException absent) {
            return ConfigFactory.parseString("akka.actor.typed.library-extensions = []");
        }
    }

    /** Starts a member, which has joined nothing. */
    Member start(String more) {
        Member member = new Member(ActorSystem.create(
                Behaviors.empty(),
                "test",
                ConfigFactory.load(ConfigFactory.parseString(more).withFallback(config))));
        members.add(member);
        return member;
    }

    /** Starts a member that is younger than all before it, and waits until it is up. */
    Member join() {
        return join("");
    }

    Member join(String more) {
        Member member = start(more);
        member.akka()
                .join(members.stream()
                        .filter(each -> !each.akka().isTerminated())
                        .findFirst()
                        .orElseThrow()
                        .address());
        until(() -> member.akka().selfMember().status().equals(MemberStatus.up()));
        return member;
    }

    static <R> R await(CompletionStage<R> stage) {
        return stage.toCompletableFuture()
                .copy()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
    }

    static RmxException failure(CompletionStage<?> stage) {
        Throwable thrown = catchThrowable(() -> await(stage));
        assertThat(thrown).hasCauseInstanceOf(RmxException.class);
        return (RmxException) thrown.getCause();
    }

    static void until(BooleanSupplier condition) {
        org.awaitility.Awaitility.await()
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(5))
                .atMost(PATIENCE)
                .until(condition::getAsBoolean);
    }

    @Override
    public void close() {
        members.forEach(member -> member.akka().down(member.address()));
        members.forEach(member -> member.system().terminate());
        members.forEach(member -> await(member.system().getWhenTerminated()));
    }
}
