package dev.rmx.nucleus.internal.live;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import com.typesafe.config.ConfigFactory;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.TaskContext;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import dev.rmx.nucleus.internal.job.RootJob;
import dev.rmx.nucleus.internal.object.Kernel;
import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** A Nucleus on real threads, with a probe for a caller. */
final class LiveNucleus implements AutoCloseable {
    final ActorTestKit kit = ActorTestKit.create(
            ConfigFactory.parseString("akka.test.single-expect-default = 60s").withFallback(ConfigFactory.load()));
    final TestProbe<Answer<?>> answers = kit.createTestProbe();
    final Caller caller = Caller.of(answers.ref());
    final Job root;

    /** The thread on which each request reached its object. */
    final Map<Call<?>, Thread> threads = Collections.synchronizedMap(new IdentityHashMap<>());

    LiveNucleus() {
        this(event -> {});
    }

    LiveNucleus(Observer observer) {
        Kernel kernel = Kernel.live(kit.system()).observedBy(event -> {
            observer.on(event);
            if (event instanceof Event.Asked asked && asked.request().call() instanceof Token.Inspect) {
                threads.put(asked.request().call(), Thread.currentThread());
            }
        });
        root = RootJob.start(kernel, behavior -> kit.spawn(behavior, Kernel.PROPS));
    }

    @SuppressWarnings("unchecked")
    <R> Answer<R> attempt(Call<R> call) {
        call.tell(caller);
        return (Answer<R>) answers.receiveMessage(Duration.ofSeconds(60));
    }

    <R> R call(Call<R> call) {
        return attempt(call).get();
    }

    Mailbox mailbox() {
        return call(root.createMailbox("box", Queueing.FIFO));
    }

    /** Runs a task to its end, and returns what it made or throws what it threw. */
    <R> R inTask(Function<TaskContext, R> body) {
        CompletableFuture<R> result = new CompletableFuture<>();
        call(root.createTask("body", 100, rq -> result.completeAsync(() -> body.apply(rq), Runnable::run)));
        return result.orTimeout(60, TimeUnit.SECONDS).join();
    }

    @Override
    public void close() {
        kit.shutdownTestKit();
    }
}
