package dev.rmx.embed.internal;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.Answers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Function;

/** Turns calls into futures. One actor makes them all, so the calls of one thread to one object keep their order. */
public final class Gateway {
    private record Ask(Call<?> call, CompletableFuture<Object> future) {}

    private record Abandon(Ask ask) {}

    private final Set<Ask> open = ConcurrentHashMap.newKeySet();
    private final CompletableFuture<Done> closed = new CompletableFuture<>();
    private final ActorRef<Object> actor;

    /** @param root the gateway closes when this stops */
    Gateway(Job root, Function<Behavior<Object>, ActorRef<Object>> spawn) {
        actor = spawn.apply(Behaviors.setup(context -> new Clerk(context, root).behavior()));
    }

    @SuppressWarnings("unchecked")
    public <R> CompletableFuture<R> ask(Call<R> call) {
        Ask ask = new Ask(call, new CompletableFuture<>());
        open.add(ask);
        ask.future().whenComplete((result, failure) -> {
            if (open.remove(ask)) {
                actor.tell(new Abandon(ask));
            }
        });
        if (closed.isDone()) {
            refuseAll();
        } else {
            actor.tell(ask);
        }
        return (CompletableFuture<R>) ask.future();
    }

    /** Completes once the Nucleus has stopped and every future has its answer. */
    CompletionStage<Done> whenClosed() {
        return closed;
    }

    private void refuseAll() {
        for (Ask ask : List.copyOf(open)) {
            if (open.remove(ask)) {
                ask.future()
                        .completeExceptionally(Answers.failed(ask.call(), Status.EXIST, "the system has shut down")
                                .failure());
            }
        }
    }

    private final class Clerk {
        private final ActorContext<Object> context;
        private final Executor executor;
        private final Caller self;
        private final Map<Long, Ask> asks = new HashMap<>();
        private final Map<Ask, Request> requests = new HashMap<>();

        /** A region knows its holder by an actor, so each entry gets an idle one to stand for it. */
        private final Map<Region, Caller> holders = new HashMap<>();

        private long tags;

        Clerk(ActorContext<Object> context, Job root) {
            this.context = context;
            this.executor = context.getExecutionContext();
            this.self = Caller.of(context.getSelf()).named("ask");
            context.watch(root.ref());
        }

        Behavior<Object> behavior() {
            return Behaviors.receive(
                    (unused, message) -> {
                        if (message instanceof Ask ask) {
                            make(ask);
                        } else if (message instanceof Answer<?> answer) {
                            answered(answer);
                        } else if (message instanceof Abandon abandon && requests.containsKey(abandon.ask())) {
                            requests.get(abandon.ask()).withdraw().post(self);
                        }
                        return Behaviors.same();
                    },
                    (unused, signal) -> {
                        closed.complete(Done.done());
                        refuseAll();
                        return signal instanceof Terminated ? Behaviors.stopped() : Behaviors.same();
                    });
        }

        private void make(Ask ask) {
            Caller caller = self;
            if (ask.call() instanceof Region.SendControl leave) {
                caller = Objects.requireNonNullElse(holders.remove(leave.target()), self);
            } else if (ask.call() instanceof Region.RegionCall) {
                ActorRef<?> standIn = context.spawnAnonymous(Behaviors.empty());
                caller = new Caller(self.name(), self.priority(), standIn, self.replyTo(), false);
            }
            Request request = new Request(ask.call(), caller, ++tags);
            asks.put(request.tag(), ask);
            requests.put(ask, request);
            ask.call().target().ref().tell(request);
        }

        private void answered(Answer<?> answer) {
            Ask ask = requireNonNull(asks.remove(answer.tag()));
            Caller caller = requireNonNull(requests.remove(ask)).caller();
            if (answer.isOk()
                    && answer.call() instanceof Region.RegionCall call
                    && !(call instanceof Region.SendControl)) {
                holders.put(call.target(), caller);
            } else if (caller != self) {
                context.stop(caller.actor());
            }
            open.remove(ask);
            // Whatever the caller chains on the future runs there, and may block, so it is not this actor's to run.
            executor.execute(() -> {
                if (!answer.isOk()) {
                    ask.future().completeExceptionally(answer.failure());
                } else if (!ask.future().complete(answer.get())) {
                    giveBack(answer);
                }
            });
        }

        private void giveBack(Answer<?> answer) {
            if (answer.call() instanceof Region.RegionCall call && !(call instanceof Region.SendControl)) {
                ask(call.target().sendControl());
            } else {
                // As a dead letter, a message or units go back to where they came from.
                context.getSystem().<Answer<?>>deadLetters().tell(answer);
            }
        }
    }
}
