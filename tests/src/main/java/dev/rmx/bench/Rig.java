package dev.rmx.bench;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import dev.rmx.embed.Rmx;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** A live actor system with one thread a core, for ours and the peer's actors alike. */
final class Rig implements AutoCloseable {
    static final int THREADS = Runtime.getRuntime().availableProcessors();

    /** Tells an actor to do this many operations, and to count the latch down after the last. */
    record Go(int operations, CountDownLatch done) {}

    private final akka.actor.ActorSystem system;
    private final ActorRef<Consumer<ActorContext<?>>> parent;

    Rig() {
        String settings = """
                akka.actor.default-dispatcher.fork-join-executor { parallelism-min = %d, parallelism-max = %d }
                rmx.limits { queued-requests = 1000000, queued-bytes = 1 GiB }
                # A fork exits without waiting for up to a million idle actors to stop.
                akka.daemonic = on
                akka.coordinated-shutdown.run-by-jvm-shutdown-hook = off
                """.formatted(THREADS, THREADS);
        LoggerFactory.getILoggerFactory();
        system = akka.actor.ActorSystem.create(
                "bench", ConfigFactory.parseString(settings).withFallback(ConfigFactory.load()));
        parent = Adapter.spawnAnonymous(system, Behaviors.receive((context, order) -> {
            order.accept(context);
            return Behaviors.same();
        }));
    }

    ActorSystem<?> system() {
        return Adapter.toTyped(system);
    }

    Job root() {
        return Rmx.get(system).rootJob();
    }

    <R> R call(Call<R> call) {
        return Rmx.get(system).ask(call).toCompletableFuture().join();
    }

    Mailbox mailbox(Queueing queueing) {
        return call(root().createMailbox("", queueing));
    }

    /** Spawns through a typed parent, since the classic system would wrap the actor in a supervisor that slows it. */
    <T> ActorRef<T> spawn(Behavior<T> behavior) {
        CompletableFuture<ActorRef<T>> spawned = new CompletableFuture<>();
        parent.tell(context -> spawned.complete(context.spawnAnonymous(behavior)));
        return spawned.join();
    }

    /** Spawns an actor from a function of itself, as a caller, to what it does with each message. */
    ActorRef<Object> spawn(BiFunction<ActorRef<Object>, Caller, Consumer<Object>> setup) {
        return spawn(Behaviors.setup(context -> {
            Consumer<Object> handler = setup.apply(context.getSelf(), Caller.of(context.getSelf()));
            return Behaviors.receiveMessage(message -> {
                handler.accept(message);
                return Behaviors.same();
            });
        }));
    }

    /** Shares the operations among the actors, and waits for them all. */
    static void run(List<ActorRef<Object>> actors, int operations) throws InterruptedException {
        Go go = new Go(operations / actors.size(), new CountDownLatch(actors.size()));
        actors.forEach(actor -> actor.tell(go));
        if (!go.done().await(2, TimeUnit.MINUTES)) {
            throw new IllegalStateException("the benchmark's actors did not finish");
        }
    }

    @Override
    public void close() {
        system.terminate();
    }
}
