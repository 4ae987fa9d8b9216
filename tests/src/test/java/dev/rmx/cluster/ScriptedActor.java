package dev.rmx.cluster;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A plain typed actor, which goes on from each call's answer with the code that was given with the call. */
final class ScriptedActor {
    private final Caller caller;
    private final List<Consumer<Answer<?>>> continuations = new ArrayList<>();
    private boolean stopped;

    private ScriptedActor(Caller caller) {
        this.caller = caller;
    }

    /** Does nothing on a member that has been removed, whose machine would start again. */
    static void spawn(SimulatedCluster.Member on, String name, Consumer<ScriptedActor> script) {
        if (on.survives()) {
            on.machine.spawn(
                    Behaviors.<Answer<?>>setup(
                            context -> new ScriptedActor(Caller.of(context, answer -> answer)).run(script)),
                    name);
        }
    }

    private Behavior<Answer<?>> run(Consumer<ScriptedActor> script) {
        script.accept(this);
        return Behaviors.receiveMessage(answer -> {
            requireNonNull(continuations.set((int) answer.tag(), null), "answered twice")
                    .accept(answer);
            return stopped ? Behaviors.stopped() : Behaviors.same();
        });
    }

    @SuppressWarnings("unchecked")
    <R> void call(Call<R> call, Consumer<Answer<R>> then) {
        continuations.add(answer -> then.accept((Answer<R>) answer));
        call.tell(caller, continuations.size() - 1L);
    }

    void stop() {
        stopped = true;
    }
}
