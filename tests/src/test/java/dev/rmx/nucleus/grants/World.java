package dev.rmx.nucleus.grants;

import akka.Done;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.embed.Rmx;
import dev.rmx.lab.Lab;
import dev.rmx.nucleus.Call;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Where a test of callers runs: the simulation, or real threads. */
abstract class World {
    private final AtomicInteger names = new AtomicInteger();

    abstract ActorSystem<?> system();

    abstract <T> ActorRef<T> spawn(Behavior<T> behavior, String name);

    abstract <R> R await(CompletionStage<R> stage);

    final <T> ActorRef<T> spawn(Behavior<T> behavior) {
        return spawn(behavior, newName());
    }

    final String newName() {
        return "a" + names.incrementAndGet();
    }

    final Rmx rmx() {
        return Rmx.get(system());
    }

    final <R> R call(Call<R> call) {
        return await(rmx().ask(call));
    }

    /** Runs the action in a step of its own, which races all else. */
    final void race(Runnable action) {
        spawn(Behaviors.<String>receiveMessage(go -> {
                    action.run();
                    return Behaviors.stopped();
                }))
                .tell("go");
    }

    final CompletableFuture<Done> whenStopped(ActorRef<?> actor) {
        CompletableFuture<Done> stopped = new CompletableFuture<>();
        spawn(Behaviors.<String>setup(context -> {
            context.watchWith(actor, "stopped");
            return Behaviors.receive((unused, message) -> Behaviors.stopped(), (unused, postStop) -> {
                stopped.complete(Done.done());
                return Behaviors.same();
            });
        }));
        return stopped;
    }

    static World of(Lab lab) {
        return new World() {
            @Override
            ActorSystem<?> system() {
                return lab.system();
            }

            @Override
            <T> ActorRef<T> spawn(Behavior<T> behavior, String name) {
                return lab.spawn(behavior, name);
            }

            @Override
            <R> R await(CompletionStage<R> stage) {
                R result = lab.await(stage);
                lab.settle();
                return result;
            }
        };
    }

    static World of(ActorTestKit kit) {
        return new World() {
            @Override
            ActorSystem<?> system() {
                return kit.system();
            }

            @Override
            <T> ActorRef<T> spawn(Behavior<T> behavior, String name) {
                return kit.spawn(behavior);
            }

            @Override
            <R> R await(CompletionStage<R> stage) {
                return stage.toCompletableFuture()
                        .copy()
                        .orTimeout(60, TimeUnit.SECONDS)
                        .join();
            }
        };
    }
}
