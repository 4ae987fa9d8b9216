package dev.rmx.oracle;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.PostStop;
import akka.actor.typed.PreRestart;
import akka.actor.typed.Props;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.StashBuffer;
import akka.actor.typed.javadsl.TimerScheduler;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/** A generated actor on Akka Typed. */
final class TypedInterpreter extends Interpreter {
    private static final String IDLE = "idle";

    private final ActorContext<Message> context;
    private final TimerScheduler<Message> timers;
    private final StashBuffer<Message> stash;
    private boolean isUnstashing;

    private TypedInterpreter(
            Execution run, ActorContext<Message> context, TimerScheduler<Message> timers, StashBuffer<Message> stash) {
        super(run, Adapter.toClassic(context));
        this.context = context;
        this.timers = timers;
        this.stash = stash;
    }

    static Behavior<Message> behavior(Execution run, Style style, SetUp setUp) {
        Behavior<Message> plain =
                Behaviors.setup(context -> Behaviors.withTimers(timers -> Behaviors.withStash(100, stash -> {
                    Behavior<Message> started =
                            new TypedInterpreter(run, context, timers, stash).onMessage(setUp.take());
                    // Akka cannot resume from a set-up that failed, so this supervisor goes inside it.
                    return style == Style.RESUMES
                            ? Behaviors.supervise(started).onFailure(SupervisorStrategy.resume())
                            : started;
                })));
        return switch (style) {
            case RESTARTS -> Behaviors.supervise(plain).onFailure(SupervisorStrategy.restart());
            case BACKS_OFF ->
                Behaviors.supervise(plain)
                        .onFailure(SupervisorStrategy.restartWithBackoff(Action.SHORT, Action.SHORT, 0)
                                .withResetBackoffAfter(Action.LONG));
            default -> plain;
        };
    }

    static Props props(Style style) {
        return switch (style) {
            case BOUNDED -> MailboxSelector.bounded(1);
            case PRIORITY -> MailboxSelector.fromConfig(UrgentFirst.ID);
            default -> Props.empty();
        };
    }

    private Behavior<Message> onMessage(Message message) {
        if (message.label().endsWith("(" + IDLE + ")")) {
            // After the typed call, Akka hands the behaviour null for a timeout that was already in the mailbox.
            Adapter.toClassic(context).setReceiveTimeout(scala.concurrent.duration.Duration.Undefined());
        }
        receive(message);
        return next();
    }

    private Behavior<Message> next() {
        if (isStopping) {
            return Behaviors.stopped(() -> log("stopping"));
        }
        Behavior<Message> receiving = Behaviors.receive(Message.class)
                .onAnyMessage(this::onMessage)
                .onSignal(Terminated.class, notice -> {
                    onEnded(notice.getRef());
                    return next();
                })
                .onSignal(PreRestart.class, signal -> noting("restarting"))
                .onSignal(PostStop.class, signal -> noting("stopped"))
                .build();
        boolean unstashes = isUnstashing;
        isUnstashing = false;
        return unstashes ? stash.unstashAll(receiving) : receiving;
    }

    private Behavior<Message> noting(String entry) {
        log(entry);
        return Behaviors.same();
    }

    @Override
    ActorRef<Message> spawn(Behavior<Message> behavior, String name, Props props) {
        return context.spawn(behavior, name, props);
    }

    @Override
    void watch(ActorRef<Message> other) {
        context.watch(other);
    }

    @Override
    void unwatch(ActorRef<Message> other) {
        context.unwatch(other);
    }

    @Override
    void stash(Message message) {
        stash.stash(message);
    }

    @Override
    void unstashAll() {
        isUnstashing = true;
    }

    @Override
    void startTimer(int key, Duration delay, Message message) {
        timers.startSingleTimer(key, message, delay);
    }

    @Override
    void cancelTimer(int key) {
        timers.cancel(key);
    }

    @Override
    void setReceiveTimeout(Duration delay, Message message) {
        context.setReceiveTimeout(delay, message.marked(IDLE));
    }

    @Override
    void ask(ActorRef<Message> target, Duration timeout, Function<ActorRef<Message>, Message> request) {
        context.ask(
                Message.class,
                target,
                timeout,
                request::apply,
                (reply, failure) -> reply != null ? reply : unanswered(failure));
    }

    @Override
    <T> ActorRef<T> adapter(Class<T> type, Function<T, Message> adapt) {
        return context.messageAdapter(type, adapt::apply);
    }

    @Override
    void pipe(CompletionStage<Message> future) {
        context.pipeToSelf(future, (message, failure) -> message);
    }
}
