package dev.rmx.oracle;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.eventstream.EventStream;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.receptionist.ServiceKey;
import dev.rmx.embed.Rmx;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Queueing;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * One run of an {@link AkkaProgram}, simulated or real. Each actor has a log of its own, so that the outcome shows
 * every order that an actor can see, and watching adds no conflict that would hide a wrong reduction.
 */
abstract class Execution {
    static final String PROBE = "probe";

    /** Static, since the search orders all steps that change a map which their actors have captured. */
    private static final Map<Execution, Map<String, String>> LOGS = Collections.synchronizedMap(new WeakHashMap<>());

    final ActorSystem<?> system;
    final ServiceKey<Message> key;

    /** Ends each top-level name, to tell runs on one system apart. */
    private final String suffix;

    private volatile NucleusCall.@Nullable Targets targets;

    Execution(ActorSystem<?> system, long number) {
        this.system = system;
        suffix = "-" + number;
        key = ServiceKey.create(Message.class, "key" + suffix);
    }

    abstract ActorRef<Message> spawn(Behavior<Message> behavior, String name, Props props);

    /** Returns once it has ended. */
    abstract void stop(ActorRef<Message> actor);

    abstract ActorRef<Message> probe();

    /** The label of the probe's next message. */
    abstract String awaitProbe();

    abstract <R> R call(Call<R> call);

    abstract boolean choose();

    /** Called before each action. */
    void pause() {}

    /** Starts the actors and runs the script. Returns the top-level actors. */
    final Map<String, ActorRef<Message>> start(AkkaProgram program) {
        if (program.has(Verb.RMX_ASK) || program.has(Verb.RMX_CALL)) {
            Job root = Rmx.get(system).rootJob();
            targets = new NucleusCall.Targets(
                    call(root.createSemaphore("units", 1, 2, Queueing.FIFO)),
                    call(root.createMailbox("letters", Queueing.FIFO, 1)),
                    call(root.createRegion("region", Queueing.FIFO)));
        }
        Map<String, ActorRef<Message>> actors = new HashMap<>();
        for (int i = 0; i < program.actors().size(); i++) {
            String name = AkkaProgram.actorName(i);
            actors.put(name, spawn(program.actors().get(i), name + suffix));
        }
        Map<String, ActorRef<Message>> names = new HashMap<>(actors);
        if (program.has(Verb.AWAIT)) {
            names.put(PROBE, probe());
        }
        program.script().forEach(action -> act(action, names));
        return actors;
    }

    private ActorRef<Message> spawn(Style style, String name) {
        SetUp none = new SetUp(Message.saying("up"));
        return style == Style.CLASSIC
                ? Adapter.toTyped(system.classicSystem().actorOf(ClassicInterpreter.props(this, none), name))
                : spawn(TypedInterpreter.behavior(this, style, none), name, TypedInterpreter.props(style));
    }

    private void act(Action action, Map<String, ActorRef<Message>> names) {
        pause();
        switch (action.verb()) {
            case AWAIT -> log("script", awaitProbe());
            case PUBLISH -> system.eventStream().tell(new EventStream.Publish<>(Message.of(action, names)));
            case STOP -> stop(Objects.requireNonNull(names.get(action.target())));
            case TELL -> Objects.requireNonNull(names.get(action.target())).tell(Message.of(action, names));
            default -> throw new IllegalArgumentException("a script cannot " + action);
        }
    }

    final NucleusCall.@Nullable Targets targets() {
        return targets;
    }

    /** The same in every run, and on every machine. */
    final String nameOf(ActorRef<?> actor) {
        String path = actor.path().toStringWithoutAddress();
        int end = path.indexOf(suffix);
        return path.substring(path.lastIndexOf('/', end) + 1).replace(suffix, "");
    }

    final void log(String actor, String entry) {
        logs().merge(actor, entry, (earlier, later) -> earlier + " " + later);
    }

    final String outcome() {
        return logs().toString();
    }

    private Map<String, String> logs() {
        return LOGS.computeIfAbsent(this, run -> new ConcurrentSkipListMap<>());
    }
}
