package dev.rmx.support;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.lab.internal.check.Checkers;
import dev.rmx.lab.internal.sim.RandomStrategy;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.sim.Watcher;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TaskBody;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.job.RootJob;
import dev.rmx.nucleus.internal.object.Kernel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A Nucleus in the simulation, under all the checkers, for tests of the Java API. */
public final class SimulatedNucleus {
    /** An actor that makes calls and keeps their answers. */
    public final class Client {
        private final List<Answer<?>> answers = new ArrayList<>();
        private final ActorRef<Object> actor;
        public final Caller caller;

        private Client(String name) {
            actor = stage.spawn(
                    Behaviors.receiveMessage(message -> {
                        if (message instanceof Answer<?> answer) {
                            answers.add(answer);
                            return Behaviors.same();
                        }
                        return Behaviors.stopped();
                    }),
                    name,
                    Props.empty());
            caller = Caller.of(actor);
        }

        /** Makes a call; the supplier gives its answer once there is one. */
        @SuppressWarnings("unchecked")
        public <R> Supplier<Optional<Answer<R>>> begin(Call<R> call) {
            long tag = ++tags;
            call.tell(caller, tag);
            return () -> {
                List<Answer<?>> own =
                        answers.stream().filter(answer -> answer.tag() == tag).toList();
                assertThat(own).as("answers to %s", call.describe()).hasSizeLessThan(2);
                return own.stream().findFirst().map(answer -> (Answer<R>) answer);
            };
        }

        public <R> Answer<R> attempt(Call<R> call) {
            Supplier<Optional<Answer<R>>> answer = begin(call);
            stage.settle();
            return answer.get().orElseThrow(() -> new AssertionError("no answer to " + call.describe()));
        }

        public List<Answer<?>> answers() {
            return answers;
        }

        public void stop() {
            actor.tell("stop");
        }
    }

    public final Stage stage;
    public final Job root;
    public final List<Event> events;

    private final Client main;
    private long tags;

    private SimulatedNucleus(Stage stage, List<Event> events) {
        this.stage = stage;
        this.events = events;
        root = RootJob.start(stage.kernel(), behavior -> stage.spawn(behavior, "root", Kernel.PROPS));
        main = new Client("test");
    }

    /** Runs the test under several schedules. */
    public static void run(Consumer<SimulatedNucleus> test) {
        for (int seed = 0; seed < 10; seed++) {
            run(seed, test);
        }
    }

    public static void run(long seed, Consumer<SimulatedNucleus> test) {
        Checkers checkers = new Checkers(false);
        List<Event> events = new ArrayList<>();
        Watcher watcher = event -> {
            events.add(event);
            checkers.on(event);
        };
        Verdict verdict =
                ScenarioRuns.SIMULATION.run(Simulation.Rules.DEFAULT, new RandomStrategy(seed), watcher, stage -> {
                    test.accept(new SimulatedNucleus(stage, events));
                    stage.settle();
                    return checkers.judge(new Verdict(null, "", List.of()), "seed " + seed);
                });
        assertThat(verdict.failure()).isNull();
    }

    /** Runs the test once with no checkers, and keeps no events. */
    public static void runUnchecked(Simulation simulation, Consumer<SimulatedNucleus> test) {
        simulation.run(Simulation.Rules.DEFAULT, new RandomStrategy(1), event -> {}, stage -> {
            test.accept(new SimulatedNucleus(stage, List.of()));
            return stage;
        });
    }

    public Client client(String name) {
        return new Client(name);
    }

    public <R> Supplier<Optional<Answer<R>>> begin(Call<R> call) {
        Supplier<Optional<Answer<R>>> answer = main.begin(call);
        stage.settle();
        return answer;
    }

    public <R> Answer<R> attempt(Call<R> call) {
        return main.attempt(call);
    }

    public <R> R call(Call<R> call) {
        return attempt(call).get();
    }

    /** Starts a task, and runs it until it waits. */
    public Task task(String name, TaskBody body) {
        return call(root.createTask(name, Caller.DEFAULT_PRIORITY, body));
    }

    /** Runs a task that must reach its end with no time passing. */
    public void runTask(TaskBody body) {
        Task task = task("body", body);
        assertThat(events)
                .filteredOn(event ->
                        event instanceof Event.TaskEnded && event.source().equals(task))
                .containsExactly(new Event.TaskEnded(task, null));
    }

    public void pass(Duration time) {
        stage.pass(time.toNanos());
    }

    /** The status of a call that must have been answered. */
    public static <R> Status status(Supplier<Optional<Answer<R>>> answer) {
        return answer.get().orElseThrow().status();
    }
}
