package dev.rmx.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Exploration;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Lab;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;

/** A row of the table in docs/explore.md, with a program that shows it to be true. */
record Feature(
        String name,
        String treatment,
        Explorer explorer,
        Experiment experiment,
        Consumer<Exploration> check,
        boolean isComplete) {
    static final Duration SECOND = Duration.ofSeconds(1);

    private static final Explorer EXHAUSTIVE =
            Explorer.DEFAULT.withStrategy(Explorer.Strategy.EXHAUSTIVE).withSchedules(200);

    /** @param notes each order that Akka allows, with commas between them */
    static Feature searched(String name, String notes, Experiment experiment) {
        assertThat(notes).contains(",");
        return new Feature(name, "searched", EXHAUSTIVE, experiment, hasOnly(notes.split(", ")), true);
    }

    static Feature fixed(String name, String notes, Experiment experiment) {
        return new Feature(name, "fixed order", EXHAUSTIVE, experiment, hasOnly(notes), true);
    }

    static Feature outOfReach(String name, String cause, Experiment experiment) {
        return new Feature(
                name,
                "out of reach",
                EXHAUSTIVE.withSchedules(5),
                experiment,
                found -> assertThat(found.report()).contains(cause),
                false);
    }

    private static Consumer<Exploration> hasOnly(String... notes) {
        return found -> assertThat(found.outcomes().keySet())
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(notes)
                        .map(text -> text.equals("nothing") ? "" : "notes \"" + text + "\"")
                        .toList());
    }

    /** For a program whose exhaustive search is too long for a test. */
    Feature sampled() {
        return new Feature(
                name,
                treatment,
                explorer.withStrategy(Explorer.Strategy.MIX).withSchedules(20),
                experiment,
                check,
                false);
    }

    Feature withEarlyTimeouts() {
        return new Feature(name, treatment, explorer.withEarlyTimeouts(), experiment, check, isComplete);
    }

    Feature withConfig(String config) {
        return new Feature(
                name, treatment, explorer.withConfig(ConfigFactory.parseString(config)), experiment, check, isComplete);
    }

    void verify() {
        Exploration found = explorer.check(lab -> {
            experiment.run(lab);
            lab.sleep(Duration.ofMinutes(1));
        });
        check.accept(found);
        assertThat(found.isComplete()).as(found.report()).isEqualTo(isComplete);
    }

    /** Notes each message, and throws at "fail". */
    static Behavior<String> noting(Lab lab) {
        return Behaviors.receiveMessage(message -> {
            if (message.equals("fail")) {
                throw new UnsupportedOperationException("as it was told to");
            }
            lab.note(message);
            return Behaviors.same();
        });
    }

    /** Spawns an actor that notes each message, after this set-up. */
    static ActorRef<String> actor(Lab lab, Consumer<ActorContext<String>> setUp) {
        return lab.spawn(Behaviors.setup(context -> {
            setUp.accept(context);
            return noting(lab);
        }));
    }

    /** Has an actor of its own do this, in a step that races with all else. */
    static void soon(Lab lab, Runnable action) {
        lab.<Runnable>spawn(Behaviors.receiveMessage(message -> {
                    message.run();
                    return Behaviors.same();
                }))
                .tell(action);
    }

    @Override
    public String toString() {
        return name;
    }
}
