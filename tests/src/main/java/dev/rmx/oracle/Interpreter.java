package dev.rmx.oracle;

import static java.util.Objects.requireNonNull;

import akka.NotUsed;
import akka.actor.ActorContext;
import akka.actor.InvalidActorNameException;
import akka.actor.PoisonPill;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.eventstream.EventStream;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Routers;
import akka.actor.typed.receptionist.Receptionist;
import akka.stream.OverflowStrategy;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import dev.rmx.embed.Rmx;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.RmxException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One life of a generated actor. It takes a message's actions; a subclass does those that differ by Akka's API. */
abstract class Interpreter {
    /** What {@link Verb#FAIL} throws. */
    static final class PlannedFailure extends RuntimeException {
        private static final long serialVersionUID = 1;

        PlannedFailure() {
            super("planned", null, false, false);
        }
    }

    final Execution run;
    final ActorRef<Message> self;
    boolean isStopping;

    private final ActorContext classic;
    private final Map<ActorRef<?>, Message> atEndOf = new HashMap<>();
    private final Map<Long, Message> atAnswer = new HashMap<>();
    private boolean isStashing;

    Interpreter(Execution run, ActorContext classic) {
        this.run = run;
        this.classic = classic;
        self = Adapter.toTyped(classic.self());
    }

    abstract ActorRef<Message> spawn(Behavior<Message> behavior, String name, Props props);

    abstract void watch(ActorRef<Message> other);

    abstract void unwatch(ActorRef<Message> other);

    abstract void stash(Message message);

    abstract void unstashAll();

    abstract void startTimer(int key, Duration delay, Message message);

    abstract void cancelTimer(int key);

    /** For one time only. */
    abstract void setReceiveTimeout(Duration delay, Message message);

    abstract void ask(ActorRef<Message> target, Duration timeout, Function<ActorRef<Message>, Message> request);

    abstract <T> ActorRef<T> adapter(Class<T> type, Function<T, Message> adapt);

    abstract void pipe(CompletionStage<Message> future);

    static Message unanswered(Throwable why) {
        return Message.saying(String.valueOf(why.getMessage()).contains("already been terminated") ? "gone" : "late");
    }

    final void log(String entry) {
        run.log(run.nameOf(self), entry);
    }

    final void receive(Message message) {
        if (isStashing && message.actions().stream().noneMatch(action -> action.verb() == Verb.UNSTASH)) {
            stash(message);
        } else {
            handle(message);
        }
    }

    final void onEnded(ActorRef<?> other) {
        handle(atEndOf.getOrDefault(other, Message.saying("ended")));
    }

    private void handle(Message message) {
        log(message.label());
        actAll(message.actions(), new HashMap<>(message.names()));
    }

    private void actAll(List<Action> actions, Map<String, ActorRef<Message>> names) {
        for (Action action : actions) {
            run.pause();
            ActorRef<Message> target = names.get(action.target());
            try {
                if (target != null) {
                    actOn(target, action, names);
                } else if (!action.verb().hasTarget()) {
                    act(action, names);
                }
            } catch (InvalidActorNameException taken) {
                log("taken");
            }
        }
    }

    private void actOn(ActorRef<Message> target, Action action, Map<String, ActorRef<Message>> names) {
        Message message = Message.of(action, names);
        switch (action.verb()) {
            case TELL -> target.tell(message);
            case SELECT -> classic.actorSelection(target.path()).tell(message, classic.self());
            case STOP -> classic.stop(Adapter.toClassic(target));
            case POISON -> Adapter.toClassic(target).tell(PoisonPill.getInstance(), classic.self());
            case WATCH -> {
                atEndOf.put(target, message);
                watch(target);
            }
            case UNWATCH -> unwatch(target);
            case SCHEDULE ->
                run.system.scheduler().scheduleOnce(action.delay(), () -> target.tell(message), classic.dispatcher());
            case ASK ->
                ask(target, action.delay(), asker -> {
                    Map<String, ActorRef<Message>> withAsker = new HashMap<>(names);
                    withAsker.put(action.name(), asker);
                    return Message.of(action, withAsker);
                });
            case TELL_LATER -> {
                var unused = future(action.option() + 1, message).thenAccept(target::tell);
            }
            case STREAM -> source(action).runWith(Sink.foreach(target::tell), run.system);
            case STREAM_INLET ->
                names.put(
                        action.name(),
                        Adapter.toTyped(Source.<Message>actorRef(
                                        any -> Optional.empty(), any -> Optional.empty(), 4, OverflowStrategy.dropNew())
                                .to(Sink.foreach(target::tell))
                                .run(run.system)));
            default -> throw new IllegalArgumentException(action + " takes no target");
        }
    }

    private void act(Action action, Map<String, ActorRef<Message>> names) {
        Message message = Message.of(action, names);
        ActorRef<Receptionist.Command> receptionist = run.system.receptionist();
        ActorRef<EventStream.Command> events = run.system.eventStream();
        switch (action.verb()) {
            case SPAWN -> names.put(action.name(), spawn(action, new SetUp(message)));
            case STOP_SELF -> isStopping = true;
            case FAIL -> throw new PlannedFailure();
            case STASH -> isStashing = true;
            case UNSTASH -> {
                isStashing = false;
                unstashAll();
            }
            case TIMER -> startTimer(action.option() / 2, action.delay(), message);
            case CANCEL_TIMER -> cancelTimer(action.option());
            case RECEIVE_TIMEOUT -> setReceiveTimeout(action.delay(), message);
            case ADAPTER -> names.put(action.name(), adapter(Message.class, sent -> sent.marked("adapted")));
            case PIPE -> pipe(future(action.option(), message));
            case REGISTER -> receptionist.tell(Receptionist.register(run.key, self));
            case DEREGISTER -> receptionist.tell(Receptionist.deregister(run.key, self));
            case FIND -> receptionist.tell(Receptionist.find(run.key, listings()));
            case FOLLOW_LISTING -> receptionist.tell(Receptionist.subscribe(run.key, listings()));
            case GROUP_ROUTER ->
                names.put(
                        action.name(),
                        spawn(Routers.group(run.key).withRoundRobinRouting(), action.name(), Props.empty()));
            case POOL_ROUTER -> {
                Behavior<Message> routee = Behaviors.setup(
                        context -> TypedInterpreter.behavior(run, Style.PLAIN, new SetUp(Message.saying("up"))));
                names.put(action.name(), spawn(Routers.pool(2, routee), action.name(), Props.empty()));
            }
            case SUBSCRIBE -> events.tell(new EventStream.Subscribe<>(Message.class, self));
            case UNSUBSCRIBE -> events.tell(new EventStream.Unsubscribe<>(self));
            case PUBLISH -> events.tell(new EventStream.Publish<>(message));
            case SUBSCRIBE_AT_ONCE -> classic.system().getEventStream().subscribe(classic.self(), Message.class);
            case UNSUBSCRIBE_AT_ONCE -> classic.system().getEventStream().unsubscribe(classic.self());
            case PUBLISH_AT_ONCE -> classic.system().getEventStream().publish(message);
            case CHOOSE -> actAll(run.choose() ? action.body() : List.of(), new HashMap<>(names));
            case RMX_ASK ->
                pipe(Rmx.get(run.system)
                        .ask(action.call().on(requireNonNull(run.targets())))
                        .handle((value, failure) -> message.marked(statusOf(failure))));
            case RMX_CALL -> {
                atAnswer.put((long) action.id(), message);
                action.call().on(requireNonNull(run.targets())).tell(caller(), action.id());
            }
            default -> throw new IllegalArgumentException("an actor cannot " + action);
        }
    }

    private ActorRef<Message> spawn(Action action, SetUp setUp) {
        Style style = action.style();
        return style == Style.CLASSIC
                ? Adapter.toTyped(classic.actorOf(ClassicInterpreter.props(run, setUp), action.name()))
                : spawn(TypedInterpreter.behavior(run, style, setUp), action.name(), TypedInterpreter.props(style));
    }

    private CompletableFuture<Message> future(int form, Message message) {
        return switch (form) {
            case 0 -> CompletableFuture.completedFuture(message);
            case 1 -> CompletableFuture.supplyAsync(() -> message, classic.dispatcher());
            default -> CompletableFuture.supplyAsync(() -> message);
        };
    }

    private static Source<Message, NotUsed> source(Action action) {
        List<Message> both = List.of(Message.saying(action.name() + "a"), Message.saying(action.name() + "b"));
        return switch (action.option()) {
            case 0 -> Source.from(both);
            case 1 -> Source.from(both).async();
            default -> Source.single(both.get(0)).async().merge(Source.single(both.get(1)));
        };
    }

    private ActorRef<Receptionist.Listing> listings() {
        return adapter(
                Receptionist.Listing.class,
                listing -> Message.saying(listing.getServiceInstances(run.key).stream()
                        .map(run::nameOf)
                        .sorted()
                        .toList()
                        .toString()));
    }

    private Caller caller() {
        return Caller.of(adapter(
                Answer.class,
                answer -> atAnswer.getOrDefault(answer.tag(), Message.saying("answer"))
                        .marked(answer.status())));
    }

    private static Object statusOf(@Nullable Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        return cause instanceof RmxException refused ? refused.status() : String.valueOf(cause);
    }
}
