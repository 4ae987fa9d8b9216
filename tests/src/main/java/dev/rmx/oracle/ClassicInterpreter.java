package dev.rmx.oracle;

import akka.actor.AbstractActor;
import akka.actor.AbstractActorWithStash;
import akka.actor.Cancellable;
import akka.actor.ReceiveTimeout;
import akka.actor.Terminated;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Adapter;
import akka.pattern.Patterns;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/** A generated actor on Akka's classic API, with the default supervision: its children restart. */
final class ClassicInterpreter extends Interpreter {
    private static final class Shell extends AbstractActorWithStash {
        private final ClassicInterpreter interpreter;
        private final SetUp setUp;

        Shell(Execution run, SetUp setUp) {
            this.interpreter = new ClassicInterpreter(run, this);
            this.setUp = setUp;
        }

        @Override
        public void preStart() {
            interpreter.onAny(setUp.take());
        }

        @Override
        public void postStop() throws Exception {
            interpreter.log("stopped");
            super.postStop();
        }

        @Override
        public Receive createReceive() {
            return receiveBuilder().matchAny(interpreter::onAny).build();
        }
    }

    private final Shell actor;
    private final AbstractActor.ActorContext context;
    private final Map<Integer, Cancellable> timers = new HashMap<>();
    private final Map<Class<?>, Function<Object, Message>> adapters = new LinkedHashMap<>();
    private Message whenIdle = Message.saying("idle");

    private ClassicInterpreter(Execution run, Shell actor) {
        super(run, actor.getContext());
        this.actor = actor;
        context = actor.getContext();
    }

    static akka.actor.Props props(Execution run, SetUp setUp) {
        return akka.actor.Props.create(Shell.class, () -> new Shell(run, setUp));
    }

    private void onAny(Object any) {
        if (any instanceof Message message) {
            receive(message);
        } else if (any instanceof Terminated notice) {
            onEnded(Adapter.toTyped(notice.actor()));
        } else if (any instanceof ReceiveTimeout) {
            context.cancelReceiveTimeout();
            receive(whenIdle);
        } else {
            adapters.keySet().stream()
                    .filter(type -> type.isInstance(any))
                    .findFirst()
                    .map(adapters::get)
                    .ifPresent(adapt -> receive(adapt.apply(any)));
        }
        if (isStopping) {
            context.stop(context.self());
        }
    }

    @Override
    ActorRef<Message> spawn(Behavior<Message> behavior, String name, Props props) {
        return Adapter.spawn(context, behavior, name, props);
    }

    @Override
    void watch(ActorRef<Message> other) {
        context.watch(Adapter.toClassic(other));
    }

    @Override
    void unwatch(ActorRef<Message> other) {
        context.unwatch(Adapter.toClassic(other));
    }

    @Override
    void stash(Message message) {
        actor.stash();
    }

    @Override
    void unstashAll() {
        actor.unstashAll();
    }

    @Override
    void startTimer(int key, Duration delay, Message message) {
        cancelTimer(key);
        timers.put(
                key,
                context.system()
                        .scheduler()
                        .scheduleOnce(delay, context.self(), message, context.dispatcher(), context.self()));
    }

    @Override
    void cancelTimer(int key) {
        Cancellable timer = timers.remove(key);
        if (timer != null) {
            log(timer.cancel() ? "cancelled" : "fired");
        }
    }

    @Override
    void setReceiveTimeout(Duration delay, Message message) {
        whenIdle = message;
        context.setReceiveTimeout(delay);
    }

    @Override
    void ask(ActorRef<Message> target, Duration timeout, Function<ActorRef<Message>, Message> request) {
        pipe(Patterns.askWithReplyTo(Adapter.toClassic(target), asker -> request.apply(Adapter.toTyped(asker)), timeout)
                .handle((reply, failure) -> reply instanceof Message message ? message : unanswered(failure)));
    }

    @Override
    <T> ActorRef<T> adapter(Class<T> type, Function<T, Message> adapt) {
        adapters.put(type, any -> adapt.apply(type.cast(any)));
        return self.unsafeUpcast();
    }

    @Override
    void pipe(CompletionStage<Message> future) {
        Patterns.pipe(future, context.dispatcher()).to(context.self());
    }
}
