package dev.rmx.bench;

import static dev.rmx.nucleus.TimeLimit.FOREVER;

import akka.actor.AbstractActor;
import akka.actor.Address;
import akka.actor.AddressFromURIString;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.Cluster;
import ch.qos.logback.classic.Level;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.rmx.cluster.RmxCluster;
import dev.rmx.embed.Rmx;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.TypedMailbox;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.LongAdder;
import org.apache.curator.framework.CuratorFramework;
import org.apache.curator.framework.CuratorFrameworkFactory;
import org.apache.curator.framework.recipes.locks.InterProcessMutex;
import org.apache.curator.retry.RetryOneTime;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One JVM of a {@link ClusterBench}. It reads whom to connect to, works without pause, and gives its count for each further line. */
final class ClusterWorker {
    enum Work {
        REMOTE_MAILBOXES,
        REMOTE_TELL,
        NAMED_LOCK,
        NAMED_LOCK_KEPT_APART,
        CURATOR_MUTEX
    }

    private static final int PAIRS = 64;
    private static final String MESSAGE = "sixteen bytes...";
    private static final LongAdder DONE = new LongAdder();

    private static final String CONFIG = """
            akka.actor.provider = cluster
            akka.actor.typed.library-extensions = []
            akka.remote.artery.canonical { hostname = "127.0.0.1", port = 0 }
            akka.cluster { gossip-interval = 200ms, leader-actions-interval = 200ms, retry-unsuccessful-join-after = 1s }
            """;

    private ClusterWorker() {}

    static void logOnlyErrors() {
        ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.ERROR);
    }

    public static void main(String[] arguments) throws Exception {
        logOnlyErrors();
        ProcessHandle.current()
                .parent()
                .ifPresent(parent ->
                        parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1)));
        Work work = Work.valueOf(arguments[0]);
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        if (work == Work.CURATOR_MUTEX) {
            System.out.println("address");
            takeMutex(input.readLine());
        } else {
            Config config = ConfigFactory.parseString(CONFIG);
            akka.actor.ActorSystem system = akka.actor.ActorSystem.create("bench", config);
            Cluster cluster = Cluster.get(system);
            System.out.println("address " + cluster.selfAddress());
            Address first = AddressFromURIString.parse(input.readLine());
            cluster.join(first);
            CountDownLatch up = new CountDownLatch(1);
            cluster.registerOnMemberUp(up::countDown);
            up.await();
            start(work, system, first, first.equals(cluster.selfAddress()));
        }
        System.out.println("working");
        while (input.readLine() != null) {
            System.out.println("count " + DONE.sum());
        }
        Runtime.getRuntime().halt(0);
    }

    private static void start(Work work, akka.actor.ActorSystem system, Address server, boolean isServer) {
        if (work == Work.NAMED_LOCK || work == Work.NAMED_LOCK_KEPT_APART) {
            if (work == Work.NAMED_LOCK || !isServer) {
                takeNamedLock(RmxCluster.get(system));
            }
            return;
        }
        for (int pair = 0; pair < PAIRS; pair++) {
            if (work == Work.REMOTE_MAILBOXES) {
                startWithMailboxes(system, server, isServer, pair);
            } else if (isServer) {
                system.actorOf(akka.actor.Props.create(Echo.class, () -> new Echo(false)), "echo" + pair);
            } else {
                askEcho(system, server + "/user/echo" + pair);
            }
        }
    }

    /** Both of a pair's mailboxes are on the server's member, so the client's send and receive both cross. */
    private static void startWithMailboxes(akka.actor.ActorSystem system, Address server, boolean isServer, int pair) {
        Rmx rmx = Rmx.get(system);
        Job root = RmxCluster.get(system).rootJob(server).toCompletableFuture().join();
        List<TypedMailbox<String>> boxes = new ArrayList<>();
        for (String name : List.of("ask" + pair, "reply" + pair)) {
            if (isServer) {
                rmx.ask(root.createMailbox(name, Queueing.FIFO)).thenCompose(box -> rmx.ask(root.catalog(name, box)));
            }
            boxes.add(rmx.ask(root.lookup(name, FOREVER))
                    .toCompletableFuture()
                    .join()
                    .as(Mailbox.class)
                    .of(String.class));
        }
        TypedMailbox<String> from = boxes.get(isServer ? 0 : 1);
        TypedMailbox<String> to = boxes.get(isServer ? 1 : 0);
        Adapter.spawnAnonymous(system, Behaviors.<Answer<?>>setup(context -> {
            Caller me = Caller.of(context.getSelf());
            if (!isServer) {
                to.send(MESSAGE).post(me);
            }
            from.receive(FOREVER).tell(me);
            return Behaviors.receiveMessage(answer -> {
                to.send(answer.get(String.class)).post(me);
                from.receive(FOREVER).tell(me);
                DONE.add(isServer ? 0 : 1);
                return Behaviors.same();
            });
        }));
    }

    private static void askEcho(akka.actor.ActorSystem system, String path) {
        system.actorSelection(path).resolveOne(Duration.ofSeconds(30)).whenComplete((echo, notYetThere) -> {
            if (echo == null) {
                askEcho(system, path);
            } else {
                echo.tell(MESSAGE, system.actorOf(akka.actor.Props.create(Echo.class, () -> new Echo(true))));
            }
        });
    }

    private static final class Echo extends AbstractActor {
        private final boolean counts;

        Echo(boolean counts) {
            this.counts = counts;
        }

        @Override
        public Receive createReceive() {
            return receiveBuilder()
                    .match(String.class, message -> {
                        getSender().tell(message, getSelf());
                        DONE.add(counts ? 1 : 0);
                    })
                    .build();
        }
    }

    private static void takeNamedLock(RmxCluster cluster) {
        cluster.withRegion("lock", FOREVER, CompletableFuture::completedFuture).thenRun(() -> {
            DONE.increment();
            takeNamedLock(cluster);
        });
    }

    private static void takeMutex(String server) throws InterruptedException {
        CuratorFramework client = CuratorFrameworkFactory.newClient(server, new RetryOneTime(100));
        client.start();
        client.blockUntilConnected();
        InterProcessMutex mutex = new InterProcessMutex(client, "/lock");
        new Thread(() -> {
                    try {
                        while (true) {
                            mutex.acquire();
                            mutex.release();
                            DONE.increment();
                        }
                    } catch (Exception failure) {
                        throw new IllegalStateException(failure);
                    }
                })
                .start();
    }
}
