package dev.rmx.embed.internal;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.ActorPath;
import akka.actor.ActorRefProvider;
import akka.actor.FunctionRef;
import akka.actor.InternalActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Adapter;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.base.DirectRef;
import dev.rmx.nucleus.internal.base.Refs;
import dev.rmx.nucleus.internal.base.SharedState;
import dev.rmx.nucleus.internal.object.Answers;
import dev.rmx.nucleus.internal.object.RegionCalls;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import scala.runtime.BoxedUnit;

/** Turns calls into futures. A call is sent by the thread that asks, so one thread's calls to one object keep their order. */
public final class Gateway implements Asker {
    private static final String SHUT_DOWN = "the system has shut down";

    final ActorRefProvider provider;
    final ActorPath replyPath;
    final SharedState shared;

    private final Executor executor;
    private final AtomicLong tags = new AtomicLong();
    private final CompletableFuture<Done> closed = new CompletableFuture<>();
    private final Holder anyone;

    /** A region entered with {@link #ask} is left by whoever asks to, so its holder is kept here. */
    private final Map<Token, Holder> entered = new ConcurrentHashMap<>();

    /** This system's objects go when it does, but waits and holds at another's would outlast it. */
    private final OpenCalls elsewhere = new OpenCalls(this);

    /** @param root the gateway closes when this stops */
    Gateway(ActorSystem<?> system, Job root) {
        provider = Refs.provider(system.classicSystem());
        replyPath = Refs.newPath(provider);
        shared = SharedState.of(system.classicSystem());
        executor = system.executionContext();
        anyone = newHolder("ask");
        new FunctionRef(Refs.newPath(provider), provider, system.classicSystem(), (sender, terminated) -> {
                    elsewhere.close();
                    closed.complete(Done.done());
                    return BoxedUnit.UNIT;
                })
                .watch(Adapter.toClassic(root.ref()));
    }

    @Override
    public <R> CompletableFuture<R> ask(Call<R> call) {
        if (requireNonNull(call, "call") instanceof Region.SendControl) {
            shared.used(SharedState.CALLERS);
            return ask(call, Objects.requireNonNullElse(entered.remove(call.target()), anyone));
        } else if (!RegionCalls.enters(call)) {
            return ask(call, anyone);
        }
        // Each entry is a holder of its own, so that entries queue behind one another.
        Holder holder = newHolder(anyone.name());
        return ask(call, holder, answer -> {
            if (answer.isOk()) {
                entered.put(call.target(), holder);
            }
        });
    }

    /** A holder that is nobody else. */
    public Asker as(String name) {
        Holder holder = newHolder(name);
        return new Asker() {
            @Override
            public <R> CompletableFuture<R> ask(Call<R> call) {
                return Gateway.this.ask(call, holder);
            }
        };
    }

    private <R> CompletableFuture<R> ask(Call<R> call, Holder holder) {
        return ask(call, holder, answer -> {});
    }

    /** @param listener hears the answer on the object's thread, whether or not it is still wanted */
    <R> PendingCall<R> ask(Call<R> call, Holder holder, Consumer<Answer<?>> listener) {
        InternalActorRef object = Refs.classic(call.target().ref());
        if (object == null || object.provider() == provider) {
            return new PendingCall<>(this, call, holder, listener).send();
        }
        PendingCall<R> pending =
                new PendingCall<>(this, call, holder, listener.andThen(answer -> elsewhere.answered(holder, answer)));
        if (elsewhere.isClosed() && !(call instanceof Semaphore.SendUnits || call instanceof Region.SendControl)) {
            Answers.send(pending.request, Status.EXIST, null, SHUT_DOWN);
        } else {
            elsewhere.add(pending.send());
        }
        return pending;
    }

    @SuppressWarnings("serial")
    Holder newHolder(String name) {
        return new Holder(name, Adapter.toTyped(new DirectRef(provider, Refs.newPath(provider)) {
            @Override
            protected void receive(Object message, akka.actor.@Nullable ActorRef sender) {}
        }));
    }

    RmxException failure(Answer<?> answer) {
        boolean isShutDown = answer.status() == Status.EXIST && closed.isDone();
        return (isShutDown ? Answers.failed(answer.call(), Status.EXIST, SHUT_DOWN) : answer).failure();
    }

    long nextTag() {
        return tags.incrementAndGet();
    }

    /** Once the system is ending, its dispatcher may run nothing more. */
    void execute(Runnable completion) {
        if (closed.isDone()) {
            completion.run();
        } else {
            executor.execute(completion);
        }
    }

    /** Completes once the Nucleus has stopped, and so has answered every call. */
    CompletionStage<Done> whenClosed() {
        return closed;
    }
}
