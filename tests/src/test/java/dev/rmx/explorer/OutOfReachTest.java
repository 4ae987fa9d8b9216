package dev.rmx.explorer;

import static dev.rmx.explorer.Programs.ALL;
import static dev.rmx.explorer.Programs.FEW;
import static dev.rmx.explorer.Programs.notes;
import static dev.rmx.explorer.Programs.noting;
import static dev.rmx.explorer.Programs.once;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Routers;
import akka.pattern.AskTimeoutException;
import akka.pattern.Patterns;
import akka.stream.javadsl.Source;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Exploration;
import dev.rmx.lab.Lab;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import scala.concurrent.Await;
import scala.concurrent.Future;

/** What the search does not control is named, keeps it from claiming to be complete, and fails no correct program. */
class OutOfReachTest {
    private static Exploration passesIncomplete(Experiment experiment) {
        Exploration found = ALL.withSchedules(8).check(experiment);
        assertThat(found.isComplete()).isFalse();
        return found;
    }

    private static void heartbeat(Lab lab) {
        lab.spawn(Behaviors.<String>withTimers(timers -> {
            timers.startTimerWithFixedDelay("beat", ofSeconds(10));
            return Behaviors.ignore();
        }));
    }

    @Test
    void aPoolOfTheProgramsOwnIsWaitedFor() {
        ExecutorService pool = Executors.newSingleThreadExecutor(job -> new Thread(job, "db-1"));
        try {
            Exploration found = passesIncomplete(lab -> {
                CompletableFuture<String> row = new CompletableFuture<>();
                once(lab, "a", context -> pool.submit(() -> row.complete("row")));
                lab.note(lab.await(row));
            });
            assertThat(found.report()).contains("a thread outside the simulation (db)");
            assertThat(notes(found)).containsExactly("row");
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void aMessageFromAnotherThreadIsDeliveredAndNamed() {
        Exploration found = passesIncomplete(lab -> {
            ActorRef<String> log = lab.spawn(noting(lab), "log");
            Thread thread = new Thread(() -> log.tell("x"), "feeder-7");
            thread.start();
            thread.join();
        });
        assertThat(notes(found)).containsExactly("x");
        assertThat(found.report()).contains("a thread outside the simulation (feeder)", "A replay may differ");
    }

    @Test
    void anActorThatBlocksOnAFutureGetsItsResult() {
        Exploration found = passesIncomplete(lab -> once(
                lab,
                "a",
                context -> lab.note(CompletableFuture.supplyAsync(() -> "done").join())));
        assertThat(notes(found)).containsExactly("done");
        assertThat(found.report()).contains("blocks on a future");
    }

    @Test
    void anExperimentThatBlocksOnAnAskGetsItsReply() {
        Exploration found = passesIncomplete(lab -> {
            ActorRef<ActorRef<String>> server = lab.spawn(Programs.replying("reply"));
            lab.note(AskPattern.<ActorRef<String>, String>ask(
                            server,
                            replyTo -> replyTo,
                            ofSeconds(1),
                            lab.system().scheduler())
                    .toCompletableFuture()
                    .join());
            Future<Object> unanswered = Patterns.ask(Adapter.toClassic(lab.spawn(Behaviors.ignore())), "x", 60_000);
            assertThatThrownBy(() -> Await.result(unanswered, scala.concurrent.duration.Duration.Inf()))
                    .isInstanceOf(AskTimeoutException.class);
        });
        assertThat(notes(found)).containsExactly("reply");
        assertThat(found.report()).contains("Use lab.await");
    }

    @Test
    void unseededRandomNumbersAreNamedEvenIfNoStepShowsThem() {
        assertThat(passesIncomplete(lab -> once(lab, "a", context -> lab.note("" + (new Random().nextInt(10) < 10))))
                        .report())
                .contains("new Random()", "lab.random()");
    }

    @Test
    void aRandomRouterIsNamed() {
        assertThat(passesIncomplete(
                                lab -> lab.spawn(Routers.pool(2, noting(lab)).withRandomRouting())
                                        .tell("x"))
                        .report())
                .contains("ThreadLocalRandom");
    }

    @Test
    void aSubscriptionAfterASendIsNamed() {
        assertThat(passesIncomplete(lab -> {
                            ActorRef<String> worker = lab.spawn(noting(lab));
                            once(lab, "a", context -> {
                                worker.tell("start");
                                lab.system()
                                        .classicSystem()
                                        .eventStream()
                                        .subscribe(Adapter.toClassic(context.getSelf()), String.class);
                            });
                        })
                        .report())
                .contains("Subscribe before sending");
    }

    @Test
    void aFailureThatDoesNotRepeatIsStillReported() {
        AtomicInteger runs = new AtomicInteger();
        assertThat(FEW.explore(lab -> assertThat(runs.incrementAndGet())
                                .as("the third run")
                                .isNotEqualTo(3))
                        .report())
                .contains("the third run", "not deterministic");
    }

    @Test
    void anExhaustiveSearchOfAProgramThatChangesGoesOnSampling() {
        AtomicInteger runs = new AtomicInteger();
        Exploration found = passesIncomplete(lab -> {
            for (int i = runs.incrementAndGet() % 2; i < 3; i++) {
                once(lab, "a" + i, context -> lab.note("x"));
            }
        });
        assertThat(found.schedules()).isEqualTo(8);
        assertThat(found.report()).contains("not deterministic");
    }

    @Test
    void aStreamOperatorOnTheWallClockIsNamed() {
        assertThat(passesIncomplete(lab ->
                                Source.range(1, 3).throttle(1, ofSeconds(1)).run(lab.system()))
                        .report())
                .contains("Throttle reads the wall clock");
    }

    @Test
    void aWaitBesideAHeartbeatEndsButNotBeforeALongTimer() {
        assertThat(FEW.explore(lab -> {
                            heartbeat(lab);
                            lab.<ActorRef<String>, String>ask(
                                    lab.spawn(Behaviors.ignore(), "deaf"), replyTo -> replyTo);
                        })
                        .report())
                .containsPattern("never answered: the request to deaf, in \\w+ of virtual time");
        FEW.withSchedules(1).check(lab -> {
            heartbeat(lab);
            lab.<ActorRef<String>, String>ask(
                    lab.spawn(Programs.handling(
                            (context, replyTo) -> context.scheduleOnce(Duration.ofHours(4), replyTo, "x"))),
                    replyTo -> replyTo);
        });
    }

    @Test
    void akkasOwnProbePointsToOurs() {
        assertThat(FEW.explore(lab -> {
                            TestProbe<String> probe = TestProbe.create(lab.system());
                            probe.ref().tell("x");
                            probe.expectMessage(Duration.ofMillis(1), "x");
                        })
                        .report())
                .contains("lab.probe");
    }

    @Test
    void anInterruptEndsTheSearch() {
        assertThatThrownBy(() -> FEW.explore(lab -> Thread.currentThread().interrupt()))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
