package dev.rmx.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Exploration;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Lab;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Parts of the small programs that these tests search. */
final class Programs {
    static final Explorer ALL = Explorer.DEFAULT.withStrategy(Explorer.Strategy.EXHAUSTIVE);
    static final Explorer FEW = Explorer.DEFAULT.withSchedules(10);

    private Programs() {}

    /** The notes of each outcome of a search that must pass and be complete. */
    static Set<String> everyOutcome(Experiment experiment) {
        return everyOutcome(ALL, experiment);
    }

    static Set<String> everyOutcome(Explorer explorer, Experiment experiment) {
        Exploration found = explorer.check(experiment);
        assertThat(found.isComplete()).as(found.report()).isTrue();
        return notes(found);
    }

    static Set<String> notes(Exploration found) {
        return found.outcomes().keySet().stream()
                .map(outcome -> outcome.replaceAll("^notes \"|\"$", ""))
                .collect(Collectors.toSet());
    }

    static <T> Behavior<T> handling(BiConsumer<ActorContext<T>, T> handler) {
        return Behaviors.receive((context, message) -> {
            handler.accept(context, message);
            return Behaviors.same();
        });
    }

    static <T> Behavior<T> noting(Lab lab) {
        return handling((context, message) -> lab.note(String.valueOf(message)));
    }

    /** Does one thing in a step of its own, and notes whatever it is sent after that. */
    static Behavior<String> once(Lab lab, Consumer<ActorContext<String>> action) {
        return Behaviors.setup(context -> {
            context.getSelf().tell("go");
            return Behaviors.receiveMessage(go -> {
                action.accept(context);
                return noting(lab);
            });
        });
    }

    static ActorRef<String> once(Lab lab, String name, Consumer<ActorContext<String>> action) {
        return lab.spawn(once(lab, action), name);
    }

    static Behavior<ActorRef<String>> replying(String reply) {
        return handling((context, replyTo) -> replyTo.tell(reply));
    }
}
