package dev.rmx.cluster;

import static dev.rmx.nucleus.TimeLimit.FOREVER;

import akka.Done;
import akka.actor.Address;
import akka.actor.AddressFromURIString;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.Cluster;
import ch.qos.logback.classic.Level;
import com.typesafe.config.ConfigFactory;
import dev.rmx.embed.Rmx;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.TypedMailbox;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One JVM of {@link ThreeJvmsTest}. It takes a named lock again and again, and sends numbers to and receives from every
 * member's mailbox. It prints all that happens, for {@link History}, and obeys the commands in {@link #obey}.
 */
final class LoadedMember {
    static final int CAPACITY = 32;

    /** Milliseconds that each hold lasts, and between sends, so that a short run leaves the machine to others. */
    private static final int PACE = Integer.getInteger("pace", 0);

    private final String name;
    private final Cluster akka;
    private final Rmx rmx;
    private final RmxCluster cluster;
    private final List<CompletableFuture<Done>> makers = new ArrayList<>();
    private final List<CompletableFuture<Done>> takers = new ArrayList<>();
    private volatile boolean keepsNextHold;
    private volatile boolean stopping;
    private volatile boolean draining;

    private LoadedMember(String name, ActorSystem<?> system) {
        this.name = name;
        akka = Cluster.get(system);
        rmx = Rmx.get(system);
        cluster = RmxCluster.get(system);
    }

    /** The arguments are its name and its configuration. */
    public static void main(String[] arguments) throws IOException {
        ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.ERROR);
        LoadedMember member = new LoadedMember(
                arguments[0], ActorSystem.create(Behaviors.empty(), "test", ConfigFactory.parseString(arguments[1])));
        Job root = member.rmx.rootJob();
        member.rmx
                .ask(root.createMailbox(member.name, Queueing.FIFO, CAPACITY))
                .thenCompose(box -> member.rmx.ask(root.catalog("box", box)));
        System.out.println("address " + member.akka.selfAddress());
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = input.readLine()) != null; ) {
            member.obey(line.split(" ", -1));
        }
        Runtime.getRuntime().halt(0);
    }

    private void obey(String[] words) {
        switch (words[0]) {
            case "join" -> {
                akka.registerOnMemberUp(() -> System.out.println("up"));
                akka.join(AddressFromURIString.parse(words[1]));
                repeat(makers, this::takeLock);
            }
            case "use" -> use(AddressFromURIString.parse(words[1]));
            case "hold" -> keepsNextHold = true;
            case "down" -> akka.down(AddressFromURIString.parse(words[1]));
            case "stop" -> {
                stopping = true;
                whenAllEnd(makers, "stopped");
            }
            case "drain" -> {
                draining = true;
                whenAllEnd(takers, "drained");
            }
            default -> throw new IllegalArgumentException(words[0]);
        }
    }

    private static void whenAllEnd(List<CompletableFuture<Done>> loops, String word) {
        CompletableFuture.allOf(loops.toArray(CompletableFuture<?>[]::new))
                .whenComplete((ended, failure) -> System.out.println(failure == null ? word : failure));
    }

    /** Runs the step until it yields false. */
    private static void repeat(List<CompletableFuture<Done>> loops, Supplier<CompletionStage<Boolean>> step) {
        CompletableFuture<Done> end = new CompletableFuture<>();
        loops.add(end);
        repeat(step, end);
    }

    private static void repeat(Supplier<CompletionStage<Boolean>> step, CompletableFuture<Done> end) {
        step.get().whenComplete((again, failure) -> {
            if (failure != null) {
                end.completeExceptionally(failure);
            } else if (again) {
                repeat(step, end);
            } else {
                end.complete(Done.done());
            }
        });
    }

    private CompletionStage<Boolean> takeLock() {
        return cluster.withRegion("lock", FOREVER, hold -> {
            record("enter", hold.fence(), System.nanoTime());
            if (keepsNextHold) {
                System.out.println("holding");
                return hold.lost().thenApply(lost -> {
                    record("lost", hold.fence(), System.nanoTime());
                    System.out.println("told");
                    return false;
                });
            }
            return paced().thenApply(held -> {
                record("exit", hold.fence(), System.nanoTime());
                return !stopping;
            });
        });
    }

    private void use(Address member) {
        TypedMailbox<String> box = cluster.rootJob(member)
                .thenCompose(root -> rmx.ask(root.lookup("box", FOREVER)))
                .toCompletableFuture()
                .join()
                .as(Mailbox.class)
                .of(String.class);
        String stream = name + ">" + box.mailbox().name();
        AtomicInteger numbers = new AtomicInteger();
        repeat(makers, () -> {
            String message = stream + " " + numbers.getAndIncrement();
            return paced().thenCompose(due -> rmx.ask(box.send(message, FOREVER)))
                    .handle((sent, failure) -> {
                        record(
                                "sent",
                                message,
                                failure == null
                                        ? Status.OK.name()
                                        : ((RmxException) failure.getCause())
                                                .status()
                                                .name());
                        return failure == null && !stopping;
                    });
        });
        repeat(takers, () -> {
            boolean isLast = draining;
            return rmx.ask(box.receive(new TimeLimit(20))).handle((message, failure) -> {
                if (failure == null) {
                    record("got", message);
                }
                return failure == null || (((RmxException) failure).status() == Status.TIME && !isLast);
            });
        });
        System.out.println("using");
    }

    private CompletionStage<Done> paced() {
        return CompletableFuture.supplyAsync(
                Done::done,
                CompletableFuture.delayedExecutor(
                        PACE, TimeUnit.MILLISECONDS, akka.system().dispatcher()));
    }

    private static void record(Object... words) {
        System.out.println(Stream.of(words).map(String::valueOf).collect(Collectors.joining(" ", "@ ", "")));
    }
}
