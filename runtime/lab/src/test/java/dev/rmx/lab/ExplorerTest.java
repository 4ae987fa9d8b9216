package dev.rmx.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Behaviors;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.rmx.embed.Rmx;
import dev.rmx.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** Anyone's behaviours, unmodified. */
class ExplorerTest {
    private static final Explorer ALL = Explorer.DEFAULT.withStrategy(Explorer.Strategy.EXHAUSTIVE);
    private static final AtomicInteger ANNOTATED_RUNS = new AtomicInteger();

    private record Ping(ActorRef<String> replyTo) {}

    @AfterAll
    static void theAnnotatedTestRanOnceForEachSchedule() {
        assertThat(ANNOTATED_RUNS.get()).isGreaterThanOrEqualTo(30);
    }

    private static Behavior<String> noting(Lab lab) {
        return Behaviors.receiveMessage(message -> {
            lab.note(message);
            return Behaviors.same();
        });
    }

    @Explore(schedules = 30)
    void oneSendersMessagesKeepTheirOrder(Lab lab) {
        ANNOTATED_RUNS.incrementAndGet();
        Inbox<Integer> inbox = lab.inbox("inbox");
        IntStream.range(0, 5).forEach(inbox.ref()::tell);
        lab.settle();
        assertThat(inbox.messages()).containsExactly(0, 1, 2, 3, 4);
    }

    @Test
    void aCrashNamesItsOutcomeAndIsLoggedOnceHoweverOftenItRecurs() {
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
        root.addAppender(log);
        Behavior<String> brittle = Behaviors.receiveMessage(message -> {
            throw new IllegalStateException("snapped");
        });
        Exploration found =
                Explorer.DEFAULT.explore(lab -> lab.spawn(brittle, "brittle").tell("bend"));
        root.detachAppender(log);
        assertThat(found.outcomes().keySet()).singleElement().asString().contains("brittle", "snapped");
        assertThat(log.list)
                .singleElement()
                .satisfies(event ->
                        assertThat(event.getThrowableProxy().getMessage()).isEqualTo("snapped"));
    }

    @Test
    void pctLetsAStopPassAMessageFromTheSameActor() {
        Exploration found = Explorer.DEFAULT
                .withStrategy(Explorer.Strategy.PCT)
                .withSchedules(20)
                .check(lab -> lab.spawn(
                        Behaviors.setup(context -> {
                            ActorRef<String> child = context.spawn(noting(lab), "child");
                            child.tell("heard");
                            context.stop(child);
                            return Behaviors.empty();
                        }),
                        "parent"));
        assertThat(found.outcomes()).containsOnlyKeys("", "notes \"heard\"");
    }

    @Test
    void anAskRacesItsTimeLimitOnTheVirtualClock() {
        Exploration found = ALL.check(lab -> {
            ActorRef<Ping> slow = lab.spawn(
                    Behaviors.receive((context, ping) -> {
                        context.scheduleOnce(Duration.ofHours(1), ping.replyTo(), "pong");
                        return Behaviors.same();
                    }),
                    "slow");
            lab.spawn(
                    Behaviors.<String>setup(context -> {
                        context.ask(
                                String.class,
                                slow,
                                Duration.ofHours(1),
                                Ping::new,
                                (reply, late) -> reply == null ? "late" : reply);
                        return noting(lab);
                    }),
                    "asker");
            lab.sleep(Duration.ofHours(2));
        });
        assertThat(found.outcomes()).containsOnlyKeys("notes \"pong\"", "notes \"late\"");
    }

    @Test
    void asksAnsweredInOneStepArriveInEitherOrderAndRepeatably() {
        Experiment batch = lab -> {
            List<Ping> waiting = new ArrayList<>();
            ActorRef<Ping> server = lab.spawn(
                    Behaviors.receiveMessage(ping -> {
                        waiting.add(ping);
                        if (waiting.size() == 2) {
                            waiting.forEach(each -> each.replyTo().tell("reply" + waiting.indexOf(each)));
                        }
                        return Behaviors.same();
                    }),
                    "server");
            lab.spawn(
                    Behaviors.<String>setup(context -> {
                        for (int i = 0; i < 2; i++) {
                            context.ask(String.class, server, Duration.ofSeconds(1), Ping::new, (reply, late) -> reply);
                        }
                        return noting(lab);
                    }),
                    "asker");
        };
        Map<String, Long> outcomes =
                Explorer.DEFAULT.withSchedules(100).check(batch).outcomes();
        assertThat(outcomes).containsOnlyKeys("notes \"reply0 reply1\"", "notes \"reply1 reply0\"");
        assertThat(Explorer.DEFAULT.withSchedules(100).check(batch).outcomes()).isEqualTo(outcomes);
    }

    @Test
    void aDeathNoticeNeverOvertakesWhatTheDeadActorSent() {
        Exploration found = ALL.check(lab -> lab.spawn(
                Behaviors.<String>setup(context -> {
                    ActorRef<String> child = context.spawn(
                            Behaviors.<String>receiveMessage(go -> {
                                context.getSelf().tell("last words");
                                return Behaviors.stopped();
                            }),
                            "child");
                    context.watchWith(child, "gone");
                    child.tell("go");
                    return noting(lab);
                }),
                "parent"));
        assertThat(found.outcomes()).containsOnlyKeys("notes \"last words gone\"");
    }

    @Test
    void aSupervisedFailureRestartsWithBackoffAndAnUnsupervisedOneIsAFinding() {
        Function<Lab, Behavior<String>> fragile = lab -> Behaviors.receiveMessage(message -> {
            lab.note(String.valueOf(1 / message.length()));
            return Behaviors.same();
        });
        SupervisorStrategy backoff = SupervisorStrategy.restartWithBackoff(
                        Duration.ofSeconds(1), Duration.ofSeconds(9), 0)
                .withLoggingEnabled(false);
        assertThat(ALL.check(lab -> {
                            ActorRef<String> actor = lab.spawn(
                                    Behaviors.supervise(fragile.apply(lab)).onFailure(backoff), "fragile");
                            List.of("", "x").forEach(actor::tell);
                            lab.settle();
                            assertThat(lab.notes()).isEmpty();
                            lab.sleep(Duration.ofSeconds(1));
                        })
                        .outcomes())
                .containsOnlyKeys("notes \"1\"");
        assertThat(ALL.explore(lab -> lab.spawn(fragile.apply(lab), "fragile").tell(""))
                        .report())
                .containsPattern(
                        "crash: actor fragile threw ArithmeticException \\(ExplorerTest.java:\\d+\\): / by zero");
    }

    @Test
    void recurringTimersFollowTheClock() {
        assertThat(ALL.check(lab -> {
                            lab.spawn(
                                    Behaviors.<String>withTimers(timers -> {
                                        timers.startTimerAtFixedRate("rate", Duration.ofSeconds(2));
                                        timers.startTimerWithFixedDelay("delay", Duration.ofSeconds(5));
                                        return noting(lab);
                                    }),
                                    "ticker");
                            lab.sleep(Duration.ofSeconds(6));
                        })
                        .outcomes())
                .containsOnlyKeys("notes \"rate rate delay rate\"");
    }

    @Test
    void eachScheduleHasItsOwnExtensionWithTheDeclaredTerminals() {
        Config config = ConfigFactory.parseString("rmx.terminals.tty { driver = handler, line = console }");
        Exploration found = Explorer.DEFAULT
                .withSchedules(20)
                .withConfig(config)
                .check(lab -> {
                    Rmx rmx = Rmx.get(lab.system());
                    Terminal tty = lab.await(rmx.terminal("tty"));
                    lab.await(rmx.ask(lab.call(tty.connect(rmx.rootJob(), "c")).print("hi\n")));
                });
        assertThat(found.outcomes()).containsExactly(Map.entry("output tty \"hi\\r\\n\"", 20L));
    }

    @Test
    void aFailureThrowsItsReportAndReplaysFromAFile(@TempDir Path folder) throws IOException {
        Experiment race = lab -> {
            ActorRef<String> log = lab.spawn(noting(lab), "log");
            for (String name : List.of("ann", "bob")) {
                lab.spawn(
                                Behaviors.<Ping>receiveMessage(ping -> {
                                    ping.replyTo().tell(name);
                                    return Behaviors.same();
                                }),
                                name)
                        .tell(new Ping(log));
            }
            lab.settle();
            assertThat(lab.notes()).containsExactly("ann", "bob");
        };
        assertThatThrownBy(() -> Explorer.DEFAULT.check(race))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("gets Ping[replyTo=log]");
        Exploration found = Explorer.DEFAULT.explore(race);
        assertThat(found.report()).isEqualTo(Explorer.DEFAULT.explore(race).report());
        found.save(folder.resolve("race"));
        assertThatThrownBy(() -> Explorer.DEFAULT.replay(folder.resolve("race"), race))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("gets bob from bob");
        assertThatThrownBy(() -> Explorer.DEFAULT.replay(folder.resolve("race"), lab -> {}))
                .hasMessageStartingWith("step 1 differs");
    }

    @Test
    void aProgramThatIsNotDeterministicIsToldSo() {
        AtomicInteger runs = new AtomicInteger();
        assertThat(Explorer.DEFAULT
                        .withSchedules(5)
                        .explore(lab -> lab.spawn(noting(lab), "run" + runs.incrementAndGet())
                                .tell("x"))
                        .report())
                .contains("the program is not deterministic");
    }

    @Test
    void aScheduleLeavesNoThreadBehind() {
        List<Thread> threads = new ArrayList<>();
        Explorer.DEFAULT
                .withSchedules(10)
                .check(lab -> lab.startTask("sleeper", 1, rq -> {
                    threads.add(Thread.currentThread());
                    rq.sleep(Duration.ofDays(1));
                }));
        assertThat(threads).isNotEmpty().allSatisfy(thread -> {
            thread.join(10_000);
            assertThat(thread.isAlive()).isFalse();
        });
    }
}
