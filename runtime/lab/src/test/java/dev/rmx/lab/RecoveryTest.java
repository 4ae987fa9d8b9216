package dev.rmx.lab;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Routers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Programs that crash on purpose, or lean on Akka's random numbers. */
class RecoveryTest {
    private static final Explorer FEW = Explorer.DEFAULT.withSchedules(20);

    private static Behavior<String> brittle(Lab lab) {
        return Behaviors.receive((context, message) -> {
            if (message.equals("bend")) {
                throw new IllegalStateException("snapped");
            }
            lab.note(context.getSelf().path().name());
            return Behaviors.same();
        });
    }

    private static void watchedCrash(Lab lab) {
        Behavior<String> parent = Behaviors.setup(context -> {
            ActorRef<String> child = context.spawn(brittle(lab), "child");
            context.watch(child);
            child.tell("bend");
            return Behaviors.receive(String.class)
                    .onSignal(ChildFailed.class, failed -> {
                        lab.note("recovered");
                        return Behaviors.same();
                    })
                    .build();
        });
        lab.spawn(parent, "parent");
    }

    @Test
    void backOffWithJitterTakesTheSameTimeInEveryScheduleAndOnAnyThread() {
        Experiment timed = lab -> {
            SupervisorStrategy backOff = SupervisorStrategy.restartWithBackoff(
                            Duration.ofSeconds(1), Duration.ofSeconds(9), 1)
                    .withLoggingEnabled(false);
            ActorRef<String> actor = lab.spawn(Behaviors.supervise(brittle(lab)).onFailure(backOff), "brittle");
            actor.tell("bend");
            actor.tell("again");
            int waited = 0;
            for (; lab.notes().isEmpty(); waited += 10) {
                lab.sleep(Duration.ofMillis(10));
            }
            assertThat(waited).isBetween(1000, 2000);
            lab.note(waited + " ms");
        };
        Map<String, Long> outcomes = FEW.check(timed).outcomes();
        assertThat(outcomes).hasSize(1);
        assertThat(CompletableFuture.supplyAsync(() -> FEW.check(timed).outcomes())
                        .join())
                .isEqualTo(outcomes);
    }

    @Test
    void aRandomRouterScattersItsMessagesAlikeInEverySchedule() {
        Exploration found = FEW.check(lab -> {
            ActorRef<String> pool = lab.spawn(Routers.pool(3, brittle(lab)).withRandomRouting(), "pool");
            for (int i = 0; i < 30; i++) {
                pool.tell("work");
                lab.settle();
            }
            assertThat(lab.notes()).contains("$a", "$b", "$c");
        });
        assertThat(found.outcomes()).hasSize(1);
    }

    @Test
    void anActorThatReplacesAnotherHasChildrenOfItsOwn() {
        FEW.check(lab -> {
            List<ActorRef<String>> children = new ArrayList<>();
            for (int i = 0; i < 2; i++) {
                lab.spawn(
                        Behaviors.setup(context -> {
                            children.add(context.spawn(brittle(lab), "child"));
                            return Behaviors.stopped();
                        }),
                        "parent");
                lab.settle();
            }
            assertThat(children).hasSize(2).doesNotHaveDuplicates();
        });
    }

    @Test
    void onlyAnAllowedCrashPasses() {
        assertThat(FEW.explore(lab -> {
                            lab.allowCrashes(ArithmeticException.class);
                            watchedCrash(lab);
                        })
                        .report())
                .contains("crash: actor parent/child threw IllegalStateException");
        assertThat(FEW.check(lab -> {
                            lab.allowCrashes(RuntimeException.class);
                            watchedCrash(lab);
                        })
                        .outcomes())
                .containsOnlyKeys("notes \"recovered\"");
    }
}
