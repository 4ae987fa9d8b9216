package dev.rmx.lab;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.util.ByteString;
import dev.rmx.embed.internal.Nucleus;
import dev.rmx.embed.internal.NucleusExtension;
import dev.rmx.lab.internal.scenario.Run;
import dev.rmx.lab.internal.scenario.Script;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.lab.internal.sim.SimStage;
import dev.rmx.lab.internal.sim.Throwables;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.TaskBody;
import dev.rmx.nucleus.internal.event.Observer;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.terminal.Terminal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One schedule's world. Nothing runs until the experiment calls {@link #settle} or another method that says it
 * does, so whatever is spawned, started or sent before that races. Time is virtual. Only {@link #note}, {@link #choose},
 * {@link #random} and {@link #sometimes} may be called from inside an actor or task.
 */
public final class Lab {
    private final SimStage stage;
    private final Waits waits;
    private final Run.Narrator narrator;
    private final Job root;
    private final Results results = new Results();
    private final List<String> running = new ArrayList<>();
    private final Map<String, Machine> machines = new TreeMap<>();
    private final List<Runnable> endings = new ArrayList<>(0);
    private @Nullable Random random;
    private int unnamed;

    Lab(SimStage stage, Run.Narrator narrator) {
        this.stage = stage;
        this.waits = new Waits(stage);
        this.narrator = narrator;
        stage.expectAsyncStages();
        Observer watcher = requireNonNull(stage.kernel().observer());
        Kernel kernel = stage.kernel().observedBy(event -> {
            results.on(event);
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

    /** Starts any actor. Its own setup runs now, and its messages and its children's setups when the experiment next settles. */
    public <T> ActorRef<T> spawn(Behavior<T> behavior, String name) {
        return spawn(behavior, name, Props.empty());
    }

    public <T> ActorRef<T> spawn(Behavior<T> behavior, String name, Props props) {
        return stage.spawn(
                requireNonNull(behavior, "behavior"), requireNonNull(name, "name"), requireNonNull(props, "props"));
    }

    /** The same, under a name that is made up. */
    public <T> ActorRef<T> spawn(Behavior<T> behavior) {
        return spawn(behavior, "actor-" + ++unnamed);
    }

    /** Stops any actor, and runs the simulation only until it has ended. The stop may pass messages sent before it. */
    public void stop(ActorRef<?> actor) {
        stage.stop(actor);
        if (!waits.untilEnded(actor, Probe.DEFAULT_LIMIT)) {
            throw new StatementFailure("never stopped: " + actor.path().name());
        }
    }

    public <T> Probe<T> probe(String name) {
        return new Probe<>(this, stage, waits, requireNonNull(name, "name"));
    }

    public <T> Probe<T> probe() {
        return probe("probe-" + ++unnamed);
    }

    /** The machine of this name, which is made on first use. */
    public Machine machine(String name) {
        return machines.computeIfAbsent(requireNonNull(name, "name"), unused -> new Machine(stage.machine(name)));
    }

    /**
     * Loses the messages between two machines until {@link #heal}. If it lasts 10 seconds, those who watch an actor
     * across it are told that it has ended, as with remoting.
     */
    public void partition(Machine one, Machine other) {
        if (one == other || machines.get(one.name()) != one || machines.get(other.name()) != other) {
            throw new IllegalArgumentException(
                    "a partition needs two machines of this schedule, not " + one + " and " + other);
        }
        one.simulated.partitionFrom(other.simulated);
    }

    /** Ends every partition. */
    public void heal() {
        stage.heal();
    }

    public <T> Inbox<T> inbox(String name) {
        return new Inbox<>(stage, requireNonNull(name, "name"));
    }

    /** Starts a straight-line task when the experiment next settles. If it throws, the schedule fails. */
    public void startTask(String name, int priority, TaskBody body) {
        requireNonNull(body, "body");
        running.add(requireNonNull(name, "name"));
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
        stage.allowCrashes(requireNonNull(kind, "kind"));
    }

    /** Runs everything that can run without time passing. */
    public void settle() {
        stage.settle();
    }

    /** Settles, and lets this much time pass. */
    public void sleep(Duration duration) {
        stage.pass(duration.isNegative() ? 0 : waits.after(duration) - stage.nanos());
    }

    /** Settles, and lets time pass until every task from {@link #startTask} has ended; fails if they cannot. */
    public void join() {
        if (!waits.settleUntilTasksEnd(running::isEmpty)) {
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
        stage.watchCompletion(result);
        if (!waits.settleUntil(result::isDone)) {
            throw new StatementFailure("never answered: the future that the experiment awaits" + waits.howLong());
        }
        return result.join();
    }

    /**
     * Runs the simulation, and lets time pass, only until the condition holds. Other messages stay in flight. It fails
     * if the condition can no longer come true.
     */
    public void runUntil(BooleanSupplier condition) {
        if (!waits.runUntil(requireNonNull(condition, "condition"))) {
            throw new StatementFailure("never true: the condition of runUntil" + waits.howLong());
        }
    }

    /** The same, but it fails once this much time has passed. */
    public void runUntil(Duration within, BooleanSupplier condition) {
        if (!waits.runUntil(requireNonNull(condition, "condition"), true, waits.after(within))) {
            throw new StatementFailure("never true: the condition of runUntil, in " + Throwables.spell(within));
        }
    }

    /** A number from 0 to {@code n - 1}, which the search chooses, shrinks towards 0 and saves. */
    public int choose(int n) {
        if (n < 1) {
            throw new IllegalArgumentException("choose needs at least one number to choose from, not " + n);
        }
        return stage.choose(n);
    }

    /** Numbers that differ between schedules, and repeat in a replay. */
    public Random random() {
        if (random == null) {
            random = new SearchedRandom(stage);
        }
        return random;
    }

    /** The schedule fails unless the condition is true now and after every later step. It must change nothing. */
    public void always(String name, BooleanSupplier condition) {
        stage.always(requireNonNull(name, "name"), requireNonNull(condition, "condition"));
    }

    /** The schedule fails unless the condition is true after some step in this much time, and does not end before. */
    public void eventually(String name, Duration within, BooleanSupplier condition) {
        stage.eventually(
                requireNonNull(name, "name"), within, waits.after(within), requireNonNull(condition, "condition"));
    }

    /** The search fails unless some schedule passes true under this name. It shows that a test reaches its point. */
    public void sometimes(String name, boolean held) {
        stage.sometimes(requireNonNull(name, "name"), held);
    }

    /** Starts a record of calls, which fails the schedule at its end unless they are linearizable on this model. */
    public <S> History<S> history(String name, S model) {
        History<S> history = new History<>(name, model, stage, narrator);
        atEnd(history::check);
        return history;
    }

    /** Adds to this schedule's outcome, by which the search tells results apart. */
    public void note(String text) {
        stage.touch("notes");
        results.notes.add(text);
        narrator.note(ByteString.fromString(text));
    }

    /** The notes so far. */
    public List<String> notes() {
        stage.touchToRead("notes");
        return List.copyOf(results.notes);
    }

    /** All that has left the terminal's line so far, as UTF-8. */
    public String output(Terminal terminal) {
        return results.output(terminal.name());
    }

    private <A> A await(String what, Consumer<ActorRef<A>> send) {
        Inbox<A> inbox = inbox(waits.nameHelper());
        send.accept(inbox.ref());
        if (!waits.settleUntil(() -> !inbox.messages().isEmpty())) {
            throw new StatementFailure("never answered: " + what + waits.howLong());
        }
        return inbox.messages().get(0);
    }

    /** Runs this check when the schedule has ended, if it has not failed by then. It fails by throwing. */
    void atEnd(Runnable check) {
        endings.add(check);
    }

    /** The experiment has returned. */
    void finish() {
        stage.settle();
        while (stage.awaitsProperty()) {
            stage.moveTo(stage.nextDue());
        }
        endings.forEach(Runnable::run);
    }

    String outcome() {
        return results.outcome();
    }
}
