package dev.rmx.tsc;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.lab.internal.check.Checkers;
import dev.rmx.lab.internal.sim.RandomStrategy;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.internal.job.RootJob;
import dev.rmx.nucleus.internal.object.Kernel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A simulated Nucleus on which a test makes Java calls, and sees the answers and a terminal's output. */
final class Rig {
    final Stage stage;
    final Job root;
    final Caller caller;
    final StringBuilder output = new StringBuilder();

    private final Map<Long, Answer<?>> answers = new HashMap<>();
    private long tags;

    Rig(Stage stage) {
        this.stage = stage;
        root = RootJob.start(stage.kernel(), behavior -> stage.spawn(behavior, "root", Kernel.PROPS));
        Behavior<Answer<?>> inbox = Behaviors.receiveMessage(answer -> {
            answers.put(answer.tag(), answer);
            return Behaviors.same();
        });
        caller = Caller.of(stage.spawn(inbox, "test", Props.empty()));
    }

    /** Runs the test under the checkers, once for each seed. */
    static void run(Simulation simulation, int seeds, Consumer<Rig> test) {
        for (int seed = 0; seed < seeds; seed++) {
            Checkers checkers = new Checkers(false);
            Verdict verdict = simulation.run(Simulation.Rules.DEFAULT, new RandomStrategy(seed), checkers, stage -> {
                test.accept(new Rig(stage));
                return new Verdict(null, "", List.of());
            });
            assertThat(checkers.judge(verdict, "test").failure()).isNull();
        }
    }

    TscTerminal terminal(TscConfig config) {
        return call(
                TscTerminal.create(root, "tty", new MemoryDevice(bytes -> output.append(bytes.utf8String())), config));
    }

    /** Makes a call and lets the system settle. The answer is null for as long as there is none. */
    @SuppressWarnings("unchecked")
    <R> Supplier<Answer<R>> start(Call<R> call) {
        long tag = ++tags;
        call.tell(caller, tag);
        stage.settle();
        return () -> (Answer<R>) answers.get(tag);
    }

    <R> R call(Call<R> call) {
        return start(call).get().get();
    }
}
