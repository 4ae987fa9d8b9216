package dev.rmx.lab;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.embed.internal.Nucleus;
import dev.rmx.embed.internal.NucleusExtension;
import dev.rmx.lab.internal.scenario.Run;
import dev.rmx.lab.internal.scenario.Script;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.sim.VirtualScheduler;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.TaskBody;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.terminal.Terminal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One schedule's world. Nothing runs until the experiment calls {@link #settle} or another method that says it
 * does, so whatever is spawned, started or sent before that races. Time is virtual. Only {@link #note} may be called
 * from inside an actor or task.
 */
public final class Lab {
    private final Stage stage;
    private final Run.Narrator narrator;
    private final Job root;
    private final List<String> notes = new ArrayList<>();
    private final List<String> running = new ArrayList<>();
    private final Map<String, Bytes> outputs = new TreeMap<>();
    private int questions;

    Lab(Stage stage, Run.Narrator narrator) {
        this.stage = stage;
        this.narrator = narrator;
        stage.expectAsyncStages();
        Observer watcher = requireNonNull(stage.kernel().observer());
        Kernel kernel = stage.kernel().observedBy(event -> {
            if (event instanceof Event.Sent sent) {
                outputs.computeIfAbsent(sent.source().name(), unused -> new Bytes())
                        .add(sent.bytes());
            }
            watcher.on(event);
        });
        Nucleus nucleus = Nucleus.start(stage.system(), kernel, stage::spawn);
        NucleusExtension.get(stage.system()).use(nucleus);
        root = nucleus.root();
    }

    /** The simulated system. {@code Rmx.get} on it gives this schedule's Nucleus. */
    public ActorSystem<?> system() {
        return stage.system();
    }

    public Job rootJob() {
        return root;
    }

    /** Starts any actor. Its setup runs now, and its messages when the experiment next settles. */
    public <T> ActorRef<T> spawn(Behavior<T> behavior, String name) {
        return stage.spawn(behavior, name, Props.empty());
    }

    public <T> Inbox<T> inbox(String name) {
        return new Inbox<>(stage, name);
    }

    /** Starts a straight-line task when the experiment next settles. If it throws, the schedule fails. */
    public void startTask(String name, int priority, TaskBody body) {
        running.add(name);
        root.createTask(name, priority, rq -> {
                    try {
                        body.run(rq);
                    } finally {
                        running.remove(name);
                    }
                })
                .post(Caller.of(root.ref()).named("script"));
    }

    /** From now on, an actor or task that ends by throwing this does not fail the schedule. For tests of recovery. */
    public void allowCrashes(Class<? extends Throwable> kind) {
        stage.allowCrashes(kind);
    }

    /** Runs everything that can run without time passing. */
    public void settle() {
        stage.settle();
    }

    /** Settles, and lets this much time pass. */
    public void sleep(Duration duration) {
        stage.pass(duration.toNanos());
    }

    /** Settles, and lets time pass until every task from {@link #startTask} has ended; fails if they cannot. */
    public void join() {
        if (!runUntil(running::isEmpty)) {
            stage.inspect(() -> {
                throw new StatementFailure("join cannot finish: " + Script.whyStuck(call(root.snapshot()), running));
            });
        }
    }

    /** Makes a call, settles, and lets time pass until it is answered. A failed call throws {@link RmxException}. */
    @SuppressWarnings("unchecked")
    public <R> R call(Call<R> call) {
        Answer<?> answer = this.<Answer<?>>await(
                call.describe(), replyTo -> call.tell(Caller.of(replyTo).named("script")));
        return (R) answer.get();
    }

    /** Sends a request, settles, and lets time pass until it has its reply. */
    public <Q, A> A ask(ActorRef<Q> actor, Function<ActorRef<A>, Q> request) {
        return await("the request to " + actor.path().name(), replyTo -> actor.tell(request.apply(replyTo)));
    }

    /** Settles, and lets time pass until the stage has its result, as from {@code Rmx.ask}. */
    public <R> R await(CompletionStage<R> future) {
        CompletableFuture<R> result = future.toCompletableFuture();
        if (!runUntil(result::isDone)) {
            throw new StatementFailure("never answered: the future that the experiment awaits");
        }
        return result.join();
    }

    /** Adds to this schedule's outcome, by which the search tells results apart. */
    public void note(String text) {
        stage.touch("notes");
        notes.add(text);
        narrator.note(ByteString.fromString(text));
    }

    /** The notes so far. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** All that has left the terminal's line so far, as UTF-8. */
    public String output(Terminal terminal) {
        return outputs.getOrDefault(terminal.name(), new Bytes()).copy().utf8String();
    }

    private <A> A await(String what, Consumer<ActorRef<A>> send) {
        Inbox<A> inbox = inbox("script:" + ++questions);
        send.accept(inbox.ref());
        if (!runUntil(() -> !inbox.messages().isEmpty())) {
            throw new StatementFailure("never answered: " + what);
        }
        return inbox.messages().get(0);
    }

    private boolean runUntil(BooleanSupplier done) {
        stage.settle();
        while (!done.getAsBoolean()) {
            if (!stage.advance(VirtualScheduler.NEVER)) {
                return false;
            }
        }
        return true;
    }

    String outcome() {
        StringJoiner outcome = new StringJoiner("; ");
        outputs.forEach((terminal, bytes) -> outcome.add("output " + terminal + " " + Verdict.brief(bytes.copy())));
        if (!notes.isEmpty()) {
            outcome.add("notes " + Verdict.brief(ByteString.fromString(String.join(" ", notes))));
        }
        return outcome.toString();
    }
}
